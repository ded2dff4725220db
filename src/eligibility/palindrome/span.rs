//! The general method: a list of palindromes whose matrices span, over GF(2), those of all.
//!
//! A palindrome permutes a fibre, and whether it hits from one agent but not from another is linear
//! in its 0/1 matrix. Growing it by an edge at both ends is linear too. So it is enough to grow and
//! test those that are independent of the ones before: at most k(k+1)/2 for each class, with fibres
//! of k nodes.

use super::Finding;
use super::budget::{Budget, Exhausted};
use super::problem::Problem;
use super::visits::{Origin, Visits};
use crate::graph::Node;

pub(super) fn search(problem: &Problem, budget: &mut Budget) -> Result<Finding, Exhausted> {
    let (graph, size) = (problem.graph, problem.fibre_size());
    let bits = size.checked_mul(size + 1).ok_or(Exhausted)? / 2;
    budget.spend(
        problem
            .class_count()
            .saturating_mul(bits.saturating_mul(size_of::<u32>())),
    )?;
    let mut span = Span {
        problem,
        bases: (0..problem.class_count())
            .map(|_| Basis::new(bits))
            .collect(),
        visits: Visits::new(),
        stored: Vec::new(),
    };
    for class in 0..problem.class_count() {
        let fibre = problem.fibre(class);
        for &port in problem.middles(fibre[0]) {
            let ends: Vec<Node> = fibre
                .iter()
                .map(|&node| graph.cross(node, port).node)
                .collect();
            span.offer(&ends, Origin::middle(port), budget)?;
        }
    }
    let (mut index, mut any_hits, mut grown) = (0, false, vec![0; size]);
    while let Some(class) = span.visits.get(index) {
        let ends = span.stored[index * size..][..size].to_vec();
        if class as usize == problem.class(problem.homes[0]) {
            let hits = || {
                problem
                    .homes
                    .iter()
                    .map(|&home| problem.is_home(ends[problem.rank(home)]))
            };
            let count = hits().filter(|&hit| hit).count();
            if count % problem.homes.len() != 0 {
                return Ok(problem.witness(span.visits.grown_palindrome(index), hits()));
            }
            any_hits |= count > 0;
        }
        for (step, _) in graph.steps(ends[0]) {
            if span.visits.turns_back(index, step) {
                continue;
            }
            for (&start, &end) in problem.fibre(class as usize).iter().zip(&ends) {
                grown[problem.rank(graph.cross(start, step.exit).node)] =
                    graph.cross(end, step.exit).node;
            }
            span.offer(&grown, Origin::after(index, step), budget)?;
        }
        index += 1;
    }
    Ok(Finding::Clear { hits: any_hits })
}

struct Span<'a> {
    problem: &'a Problem<'a>,
    bases: Vec<Basis>,
    /// The class of each palindrome in the list.
    visits: Visits<u32>,
    /// For each palindrome in the list, its end from each node of its fibre.
    stored: Vec<Node>,
}

impl Span<'_> {
    /// Lists the palindrome with these `ends` if it is independent of those listed for its class.
    fn offer(
        &mut self,
        ends: &[Node],
        origin: Origin,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let class = self.problem.class(ends[0]);
        // The matrix is symmetric, so its lower triangle stands for it.
        let cells = ends.iter().map(|&end| self.problem.rank(end)).enumerate();
        let ones = cells
            .filter(|(row, column)| column <= row)
            .map(|(row, column)| row * (row + 1) / 2 + column);
        budget.spend(2 * ends.len())?;
        if self.bases[class].insert(ones, budget)? {
            self.visits
                .store(class as u32, origin, size_of_val(ends), budget)?;
            self.stored.extend_from_slice(ends);
        }
        Ok(())
    }
}

/// Independent vectors over GF(2), no two with the same lowest set bit.
struct Basis {
    words: usize,
    rows: Vec<u64>,
    /// For each bit, one more than the index of the row that starts with it, or 0.
    pivots: Vec<u32>,
}

impl Basis {
    fn new(bits: usize) -> Self {
        Self {
            words: bits.div_ceil(64),
            rows: Vec::new(),
            pivots: vec![0; bits],
        }
    }

    /// Adds the vector with these `ones` and tells whether it was independent.
    fn insert(
        &mut self,
        ones: impl Iterator<Item = usize>,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        budget.spend(self.words)?;
        let mut vector = vec![0u64; self.words];
        for bit in ones {
            vector[bit / 64] |= 1 << (bit % 64);
        }
        for word in 0..self.words {
            while vector[word] != 0 {
                let pivot = &mut self.pivots[64 * word + vector[word].trailing_zeros() as usize];
                if *pivot == 0 {
                    budget.spend(size_of_val(&vector[..]))?;
                    self.rows.extend(vector);
                    *pivot = (self.rows.len() / self.words) as u32;
                    return Ok(true);
                }
                // Eight words are added in about the time of one step.
                budget.spend(2 + (self.words - word) / 8)?;
                let row = &self.rows[(*pivot as usize - 1) * self.words..][..self.words];
                for (sum, term) in vector[word..].iter_mut().zip(&row[word..]) {
                    *sum ^= term;
                }
            }
        }
        Ok(false)
    }
}
