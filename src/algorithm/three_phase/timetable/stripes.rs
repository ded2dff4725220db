//! The recurrence of Initialization on long numbers: in place, in the cache, and on several
//! threads.
//!
//! A number is cut into *limbs* of 40 bits, each in a word of 64. The recurrence is linear, so it
//! runs on each limb by itself, and the spare bits put off all carries for a *burst* of several
//! levels. A *stripe* is eight limbs of every node's number, which vector instructions add at once.
//! It needs nothing but the carries from the stripe below, so each stripe works a few bursts behind
//! that one, side by side with it.

use std::ops::Range;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::threads;
use crate::Result;
use crate::algorithm::three_phase::{Budget, Task, bytes};
use crate::graph::Node;

const TASK: Task = Task::Initialization;
const LIMB_BYTES: usize = 5;
const LIMB_BITS: usize = 8 * LIMB_BYTES;
const LIMBS_PER_LINE: usize = 8;
const LINE_BITS: usize = LIMB_BITS * LIMBS_PER_LINE;
/// A limb that grows by less than this factor still fits its word.
const MAX_GROWTH: u64 = 1 << (63 - LIMB_BITS);
/// How many bursts a stripe runs once it is in the cache.
const BURSTS_PER_BATCH: u64 = 8;
/// The work of a level, besides one unit for each line that it reads.
const WORK_PER_LEVEL: usize = 4;

/// Some limbs of one number, the lowest first. They fill a cache line, and may be negative.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
struct Line([i64; LIMBS_PER_LINE]);

/// The nodes of a core, renumbered by degree so that nodes in a row take the same instructions.
struct Recurrence {
    /// The nodes in their new order.
    nodes: Vec<Node>,
    /// Each degree, and how many nodes have it.
    groups: Vec<(usize, usize)>,
    /// The neighbours of each node in turn.
    neighbours: Vec<u32>,
}

/// Some levels on their way up through the stripes.
struct LevelBatch {
    levels: u64,
    /// For each burst, each of the two counts and each node, the carry out of the stripe below.
    carries: Vec<i32>,
}

struct Stripe {
    older: Vec<Line>,
    newer: Vec<Line>,
    /// The levels that it runs next.
    batch: Option<LevelBatch>,
}

/// Takes the counts of the core, whose nodes are those with two or more entries in `rows`, `levels`
/// deeper.
pub(super) fn deepen(
    rows: &[Vec<Node>],
    older: &mut [UBig],
    newer: &mut [UBig],
    levels: u64,
    budget: &mut Budget,
) -> Result<()> {
    let recurrence = Recurrence::new(rows);
    let nodes = &recurrence.nodes;
    // At the end the numbers are there twice, as stripes and whole.
    let bytes_per_stripe = 2 * bytes::block::<Line>(nodes.len())
        + bytes::block::<i32>(recurrence.carries_per_batch())
        + 2 * rows.len() * bytes::digits(LINE_BITS);
    let bits = newer.iter().map(UBig::bit_len).max().unwrap_or(0);
    let count = bits.div_ceil(LINE_BITS);
    budget.allow_bytes(count * bytes_per_stripe, TASK)?;

    let mut stripes: Vec<Stripe> = (0..count).map(|_| Stripe::zero(nodes.len())).collect();
    for (index, &node) in nodes.iter().enumerate() {
        budget.check_cancelled()?;
        let lines = stripes.iter_mut().map(|stripe| &mut stripe.older[index]);
        cut(&older[node as usize], lines);
        let lines = stripes.iter_mut().map(|stripe| &mut stripe.newer[index]);
        cut(&newer[node as usize], lines);
    }
    run_batches(&recurrence, &mut stripes, levels, bytes_per_stripe, budget)?;
    for (index, &node) in nodes.iter().enumerate() {
        budget.check_cancelled()?;
        older[node as usize] = join(stripes.iter().map(|stripe| &stripe.older[index]));
        newer[node as usize] = join(stripes.iter().map(|stripe| &stripe.newer[index]));
    }
    Ok(())
}

/// Sends `levels` up through the stripes, batch by batch, until the last has left the top.
fn run_batches(
    recurrence: &Recurrence,
    stripes: &mut Vec<Stripe>,
    mut levels: u64,
    bytes_per_stripe: usize,
    budget: &mut Budget,
) -> Result<()> {
    let nodes = recurrence.nodes.len();
    let burst = recurrence.longest_burst();
    let level_work = recurrence.neighbours.len() + nodes + WORK_PER_LEVEL;
    loop {
        // Each batch moves up a stripe, and a new one enters at the bottom.
        let mut rising = None;
        if levels > 0 {
            let batch = LevelBatch {
                levels: levels.min(burst * BURSTS_PER_BATCH),
                carries: vec![0; recurrence.carries_per_batch()],
            };
            levels -= batch.levels;
            rising = Some(batch);
        }
        for stripe in stripes.iter_mut() {
            std::mem::swap(&mut stripe.batch, &mut rising);
        }
        // A carry out of the top stripe needs a new one.
        if let Some(batch) = rising
            && batch.carries.iter().any(|&carry| carry != 0)
        {
            budget.allow_bytes((stripes.len() + 1) * bytes_per_stripe, TASK)?;
            stripes.push(Stripe {
                batch: Some(batch),
                ..Stripe::zero(nodes)
            });
        }
        let batches = stripes.iter().filter_map(|stripe| stripe.batch.as_ref());
        let due: u64 = batches.map(|batch| batch.levels).sum();
        if due == 0 {
            return Ok(());
        }
        let work = due as usize * level_work;
        budget.spend(work, TASK)?;
        let work_to_come = levels.saturating_mul((stripes.len() * level_work) as u64);
        budget.foresee(work_to_come, TASK)?;
        threads::try_for_each(stripes.iter_mut(), work, |stripe| {
            stripe.run(recurrence, burst);
            budget.check_cancelled()
        })?;
    }
}

/// The work that [`deepen`] is certain to take over these `levels`.
///
/// In a graph without leaves, the number of walks that never turn back grows with each edge by at
/// least the geometric mean of degree - 1 over all ports (Alon, Hoory and Linial's bound).
pub(super) fn min_work(rows: &[Vec<Node>], levels: Range<u64>) -> u64 {
    let degrees = || rows.iter().map(Vec::len).filter(|&degree| degree > 1);
    let ports: usize = degrees().sum();
    let bits_of_node = |degree: usize| degree as f64 * libm::log2(degree as f64 - 1.0);
    let bits_per_level = degrees().map(bits_of_node).sum::<f64>() / ports as f64;
    let mean_bits = bits_per_level * (levels.start + levels.end) as f64 / 2.0;
    let mean_stripes = (mean_bits / LINE_BITS as f64) as u64;
    let stripes = mean_stripes.saturating_sub(1).max(1);
    let level_work = (ports + degrees().count() + WORK_PER_LEVEL) as u64;
    level_work
        .saturating_mul(levels.end - levels.start)
        .saturating_mul(stripes)
}

impl Recurrence {
    fn new(rows: &[Vec<Node>]) -> Self {
        let row = |node: Node| &rows[node as usize];
        // Depth first, neighbours come close together, and so do their lines in the cache.
        let mut nodes = Vec::new();
        let mut seen = vec![false; rows.len()];
        let mut pending = Vec::from_iter((0..rows.len() as Node).find(|&node| row(node).len() > 1));
        while let Some(node) = pending.pop() {
            if !seen[node as usize] {
                seen[node as usize] = true;
                nodes.push(node);
                pending.extend(row(node));
            }
        }
        nodes.sort_by_key(|&node| row(node).len());
        let mut number = vec![0; rows.len()];
        for (new, &node) in (0..).zip(&nodes) {
            number[node as usize] = new;
        }
        let groups = nodes.chunk_by(|&one, &other| row(one).len() == row(other).len());
        let groups = groups
            .map(|group| (row(group[0]).len(), group.len()))
            .collect();
        let neighbours = nodes
            .iter()
            .flat_map(|&node| row(node))
            .map(|&far| number[far as usize])
            .collect();
        Self {
            nodes,
            groups,
            neighbours,
        }
    }

    fn carries_per_batch(&self) -> usize {
        2 * self.nodes.len() * BURSTS_PER_BATCH as usize
    }

    /// The most levels in which no limb can outgrow its word, even if the subtraction adds to it.
    fn longest_burst(&self) -> u64 {
        let mut older = vec![1u64; self.nodes.len()];
        let mut newer = older.clone();
        let mut degrees = Vec::new();
        for &(degree, nodes) in &self.groups {
            degrees.extend(std::iter::repeat_n(degree, nodes));
        }
        let mut levels = 0;
        while newer.iter().all(|&growth| growth < MAX_GROWTH) {
            let mut neighbours = self.neighbours.iter();
            for (older, &degree) in older.iter_mut().zip(&degrees) {
                let row = neighbours.by_ref().take(degree);
                let sum: u64 = row.map(|&far| newer[far as usize]).sum();
                *older = sum + (degree as u64 - 1) * *older;
            }
            std::mem::swap(&mut older, &mut newer);
            levels += 1;
        }
        // One level always fits: a degree is below the bound of an election.
        levels - 1
    }

    /// Overwrites `older` with the level after `newer`.
    fn step(&self, mut older: &mut [Line], newer: &[Line]) {
        let mut neighbours = &self.neighbours[..];
        for &(degree, nodes) in &self.groups {
            let (lines, rows);
            (lines, older) = older.split_at_mut(nodes);
            (rows, neighbours) = neighbours.split_at(nodes * degree);
            // With a constant degree the compiler unrolls the sum and needs no multiplication.
            match degree {
                2 => step_group(2, lines, rows, newer),
                3 => step_group(3, lines, rows, newer),
                4 => step_group(4, lines, rows, newer),
                5 => step_group(5, lines, rows, newer),
                _ => step_group(degree, lines, rows, newer),
            }
        }
    }
}

#[inline(always)]
fn step_group(degree: usize, older: &mut [Line], rows: &[u32], newer: &[Line]) {
    for (older, row) in older.iter_mut().zip(rows.chunks_exact(degree)) {
        let before = older.0;
        let mut sum = before;
        for &far in row {
            let term = &newer[far as usize].0;
            for limb in 0..LIMBS_PER_LINE {
                sum[limb] += term[limb] - before[limb];
            }
        }
        older.0 = sum;
    }
}

impl Stripe {
    fn zero(nodes: usize) -> Self {
        Self {
            older: vec![Line::default(); nodes],
            newer: vec![Line::default(); nodes],
            batch: None,
        }
    }

    /// Runs the levels of its batch, and leaves its own carries in it.
    fn run(&mut self, recurrence: &Recurrence, burst: u64) {
        let Some(LevelBatch { levels, carries }) = &mut self.batch else {
            return;
        };
        let starts = (0..*levels).step_by(burst as usize);
        for (start, carries) in starts.zip(carries.chunks_exact_mut(2 * self.older.len())) {
            for _ in start..(start + burst).min(*levels) {
                recurrence.step(&mut self.older, &self.newer);
                std::mem::swap(&mut self.older, &mut self.newer);
            }
            let (of_older, of_newer) = carries.split_at_mut(self.older.len());
            carry(&mut self.older, of_older);
            carry(&mut self.newer, of_newer);
        }
    }
}

/// Moves what each limb has in excess to the next, taking one of `carries` in and leaving one in
/// its place.
///
/// It rounds to the nearest, so that a small negative limb sends no borrow up through all the
/// stripes.
fn carry(lines: &mut [Line], carries: &mut [i32]) {
    const HALF: i64 = 1 << (LIMB_BITS - 1);
    const MASK: i64 = (1 << LIMB_BITS) - 1;
    // Vectors have no signed shift. Flipping the sign bit first adds this much to each excess.
    const BIAS: i64 = MAX_GROWTH as i64;
    for (Line(limbs), carry) in lines.iter_mut().zip(carries) {
        let rounded = limbs.map(|limb| (limb + HALF) ^ i64::MIN);
        let mut excess = [i64::from(*carry) + BIAS; LIMBS_PER_LINE + 1];
        for limb in 0..LIMBS_PER_LINE {
            excess[limb + 1] = (rounded[limb] as u64 >> LIMB_BITS) as i64;
        }
        for limb in 0..LIMBS_PER_LINE {
            limbs[limb] = (rounded[limb] & MASK) + excess[limb] - (HALF + BIAS);
        }
        *carry = (excess[LIMBS_PER_LINE] - BIAS) as i32;
    }
}

/// Writes `number` into the limbs of `lines`.
fn cut<'a>(number: &UBig, lines: impl Iterator<Item = &'a mut Line>) {
    let limbs = lines.flat_map(|line| &mut line.0);
    for (limb, bytes) in limbs.zip(number.to_le_bytes().chunks(LIMB_BYTES)) {
        let mut word = [0; size_of::<i64>()];
        word[..bytes.len()].copy_from_slice(bytes);
        *limb = i64::from_le_bytes(word);
    }
}

/// The number whose limbs these `lines` hold.
fn join<'a>(lines: impl Iterator<Item = &'a Line>) -> UBig {
    let mut bytes = Vec::new();
    let mut carry = 0;
    for limb in lines.flat_map(|line| line.0) {
        carry += limb;
        bytes.extend_from_slice(&carry.to_le_bytes()[..LIMB_BYTES]);
        carry >>= LIMB_BITS;
    }
    UBig::from_le_bytes(&bytes)
}
