//! Counting an agent's memory. The count decides where a run meets its limit, so it depends on the
//! sizes of the types in this folder and on how their vectors grow.

/// The bytes that a vector has on the heap.
pub(super) fn heap_bytes<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}
