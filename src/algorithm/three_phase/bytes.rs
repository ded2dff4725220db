//! The memory that values take, by their lengths and the allocator's overhead.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// What an allocator adds to a block for its header and its rounding.
const BLOCK_OVERHEAD: usize = 24;
/// The two counts of an `Arc`.
const ARC_HEADER: usize = 16;
/// A number of up to this many bits needs no block.
const INLINE_BITS: usize = 128;

/// A block of `count` values.
pub(crate) const fn block<T>(count: usize) -> usize {
    if count == 0 {
        0
    } else {
        count
            .saturating_mul(size_of::<T>())
            .saturating_add(BLOCK_OVERHEAD)
    }
}

/// A block of `count` values behind an `Arc`.
pub(crate) const fn shared<T>(count: usize) -> usize {
    block::<T>(count) + ARC_HEADER
}

/// The entries of a B-tree, whose nodes are at least 5/11 full, or of a hash table, which is 7/16
/// full.
pub(crate) const fn entries<T>(count: usize) -> usize {
    block::<T>(count * 5 / 2)
}

/// The block of a number of `bits`. dashu leaves an eighth and two words for it to grow into.
pub(crate) const fn digits(bits: usize) -> usize {
    if bits <= INLINE_BITS {
        0
    } else {
        block::<u64>(bits.div_ceil(64) * 9 / 8 + 2)
    }
}

/// The block of `number`.
pub(crate) fn number(number: &UBig) -> usize {
    digits(number.bit_len())
}
