//! Exact counts of any size.

use std::fmt;
use std::str::FromStr;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::wording::power_of_ten;
use crate::{Error, Result};

/// The longest count that is read, in bits. No route within the limits comes near it.
const MAX_BITS: usize = 1 << 30;

/// A number of edges, half-edges or ticks. Routes double with each stage, so it may have many
/// thousands of digits.
///
/// ```
/// use anelect::Count;
///
/// let count = Count::from(3).times_power_of_two(218);
/// assert_eq!(count.abbreviated(), "1.3e66");
/// assert_eq!("3*2^218".parse::<Count>()?, count);
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) UBig);

impl Count {
    /// The count, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The count with these bytes, the least significant first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self(UBig::from_le_bytes(bytes))
    }

    /// The count's bytes, the least significant first. They take far less time than its digits.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_le_bytes().into()
    }

    /// The number of binary digits; 0 for zero.
    pub fn bits(&self) -> usize {
        self.0.bit_len()
    }

    /// The count times 2 to the power `exponent`.
    #[must_use]
    pub fn times_power_of_two(&self, exponent: usize) -> Self {
        Self(&self.0 << exponent)
    }

    /// The decimal logarithm, rounded to six places and equal on every machine; 0 for zero.
    pub fn log10(&self) -> f64 {
        let dropped = self.bits().saturating_sub(64);
        let top = u64::try_from(&self.0 >> dropped).unwrap_or(u64::MAX).max(1);
        let log = libm::log10(top as f64) + dropped as f64 * std::f64::consts::LOG10_2;
        (log * 1e6).round() / 1e6
    }

    /// All the decimal digits, unless there are more than `max_digits`.
    pub fn decimal(&self, max_digits: usize) -> Option<String> {
        // A digit holds less than four bits, so a count that is far too long is never written out.
        if self.bits() / 4 > max_digits {
            return None;
        }
        let digits = self.to_string();
        (digits.len() <= max_digits).then_some(digits)
    }

    /// The digits up to 999,999,999, and beyond that two of them with an exponent, as in `1.0e66`.
    pub fn abbreviated(&self) -> String {
        self.decimal(9)
            .unwrap_or_else(|| power_of_ten(self.log10()))
    }

    /// The shortest exact spelling that [`FromStr`] reads: digits, or `M*2^E`.
    pub(crate) fn compact(&self) -> String {
        match self.0.trailing_zeros() {
            Some(zeros) if zeros >= 64 => format!("{}*2^{zeros}", &self.0 >> zeros),
            _ => self.to_string(),
        }
    }
}

impl From<u64> for Count {
    fn from(count: u64) -> Self {
        Self(count.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads decimal digits, or `M*2^E`.
impl FromStr for Count {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (digits, exponent) = text.split_once("*2^").unwrap_or((text, "0"));
        let (Ok(mantissa), Ok(exponent)) = (digits.parse::<UBig>(), exponent.parse::<usize>())
        else {
            return Err(Error::input(format!(
                "{text:.40} is no count; write digits, or M*2^E"
            )));
        };
        if exponent > MAX_BITS {
            return Err(Error::input(format!(
                "the exponent {exponent} is past {MAX_BITS}"
            )));
        }
        Ok(Self(mantissa << exponent))
    }
}

impl<'a> std::iter::Sum<&'a Count> for Count {
    fn sum<I: Iterator<Item = &'a Count>>(counts: I) -> Self {
        Self(counts.fold(UBig::ZERO, |sum, count| sum + &count.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn abbreviations_round_to_two_digits() {
        let short = |digits: &str| digits.parse::<Count>().unwrap().abbreviated();
        assert_eq!(short("0"), "0");
        assert_eq!(short("999999999"), "999999999");
        assert_eq!(short("1000000000"), "1.0e9");
        assert_eq!(short("9970000000"), "1.0e10");
        assert_eq!(short(&format!("126{}", "0".repeat(400))), "1.3e402");
    }

    #[test]
    fn decimal_stops_exactly_at_the_limit() {
        let count: Count = "9".repeat(1000).parse().unwrap();
        assert_eq!(count.decimal(1000).unwrap().len(), 1000);
        assert_eq!(count.decimal(999), None);
    }
}
