//! Labels, and the prefixes of labels that stages are addressed to.

use std::fmt;
use std::sync::Arc;

use super::bytes;

/// The number of a class of equal views: a node of the quotient.
pub(crate) type Class = u32;

/// A class followed by bits.
///
/// In phase 1 there are no bits. Afterwards a late agent has the one bit 1, and any other has 0 and
/// then one bit for each of its phase-1 stages. A *pattern* is a prefix of a label.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label {
    class: Class,
    bits: Option<Arc<[bool]>>,
}

impl Label {
    pub(super) fn of_class(class: Class) -> Self {
        Self { class, bits: None }
    }

    pub(super) fn late(class: Class) -> Self {
        Self {
            class,
            bits: Some(Arc::new([true])),
        }
    }

    /// The label of an agent that is not late and has `confirmed` these of its phase-1 stages.
    pub(super) fn not_late(class: Class, confirmed: impl Iterator<Item = bool>) -> Self {
        Self {
            class,
            bits: Some(std::iter::once(false).chain(confirmed).collect()),
        }
    }

    pub(crate) fn class(&self) -> Class {
        self.class
    }

    pub(super) fn bits(&self) -> &[bool] {
        self.bits.as_deref().unwrap_or_default()
    }

    pub(super) fn bytes(&self) -> usize {
        self.bits
            .as_ref()
            .map_or(0, |bits| bytes::shared::<bool>(bits.len()))
    }

    /// The pattern of all labels that first differ from this one at bit `position`.
    pub(super) fn flipped_at(&self, position: usize) -> Self {
        let mut bits = self.bits()[..=position].to_vec();
        bits[position] = !bits[position];
        Self {
            class: self.class,
            bits: Some(bits.into()),
        }
    }

    pub(crate) fn fits(&self, pattern: &Self) -> bool {
        self.class == pattern.class && self.bits().starts_with(pattern.bits())
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.class)?;
        match self.bits() {
            [] => Ok(()),
            [true] => f.write_str(":late"),
            bits => {
                let digit = |&bit: &bool| if bit { '1' } else { '0' };
                let digits: String = bits.iter().map(digit).collect();
                write!(f, ":{digits}")
            }
        }
    }
}
