//! The length of the paper's Initialization.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::Result;
use crate::algorithm::three_phase::Budget;
use crate::graph::PortGraph;

const TASK: &str = "counting the moves of Initialization";

/// How deep Initialization explores under the bound n: 3(n-1).
pub(in crate::algorithm::three_phase) fn depth(bound: u64) -> u64 {
    3 * (bound - 1)
}

/// For each class, the half-edges of a depth-first walk to `depth` that never leaves by the port it
/// just came in by.
///
/// Let S(d, v) count the walks from v of at most d edges that never turn back. Then
/// S(d, v) = the sum of S(d-1, u) over v's neighbours - (degree(v) - 1) S(d-2, v),
/// and the depth-first walk crosses one edge twice for each such walk but the empty one.
pub(super) fn lengths(quotient: &PortGraph, depth: u64, budget: &mut Budget) -> Result<Vec<UBig>> {
    if depth == 0 || quotient.port_count() == 0 {
        return Ok(vec![UBig::ZERO; quotient.node_count()]);
    }
    let operations = (quotient.port_count() + 2 * quotient.node_count()) as u64;
    let work = |bits: u64| operations * (bits / 32 + 24);
    let mut older = vec![UBig::ONE; quotient.node_count()];
    let mut newer: Vec<UBig> = quotient.nodes().map(|class| UBig::from(1 + quotient.degree(class))).collect();
    let mut sum = UBig::ZERO;
    let mut milestone = None;
    for reached in 2..=depth {
        for (class, older) in quotient.nodes().zip(&mut older) {
            let ends = quotient.ends(class);
            sum.clone_from(&newer[ends[0].node as usize]);
            for far in &ends[1..] {
                sum += &newer[far.node as usize];
            }
            if ends.len() != 2 {
                *older *= ends.len() - 1;
            }
            sum -= &*older;
            std::mem::swap(older, &mut sum);
        }
        std::mem::swap(&mut older, &mut newer);
        if older == newer {
            break; // The view is a finite tree, and this is all of it.
        }
        let bits = newer[0].bit_len() as u64;
        budget.spend(work(bits) as usize, TASK)?;
        if reached >= 32 && reached.is_power_of_two() {
            // The counts will gain bits about as fast as they have since the last power of two.
            let left = depth - reached;
            let mean_bits = bits + (bits - milestone.unwrap_or(bits)) * left / reached;
            budget.foresee(work(mean_bits).saturating_mul(left), TASK)?;
            milestone = Some(bits);
        }
    }
    Ok(newer.into_iter().map(|walks| (walks - UBig::ONE) << 2).collect())
}
