//! Whole numbers.

use std::ops::Rem;

/// The greatest common divisor of two unsigned integers.
pub(crate) fn gcd<T: Copy + Default + PartialEq + Rem<Output = T>>(mut one: T, mut other: T) -> T {
    while other != T::default() {
        (one, other) = (other, one % other);
    }
    one
}
