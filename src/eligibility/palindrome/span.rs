//! The general method: a list of palindromes whose matrices span, over GF(2), those of all.
//!
//! A palindrome permutes a fibre, and whether it hits from one agent but not from another is linear
//! in its 0/1 matrix. Growing it by an edge at both ends is linear too. So it is enough to grow and
//! test those that are independent of the ones before: at most k(k+1)/2 for each class, with fibres
//! of k nodes.

use super::budget::{Interrupted, PalindromeBudget, SearchResult};
use super::problem::{Conclusion, Problem};
use super::visits::{VisitOrigin, Visits};
use crate::graph::Node;

const BITS_PER_WORD: usize = u64::BITS as usize;
/// Adding one vector to another costs so many steps, and one more for so many words.
const STEPS_PER_ADDITION: usize = 2;
const WORDS_PER_STEP: usize = 8;

pub(super) fn search(problem: &Problem, budget: &mut PalindromeBudget) -> SearchResult<Conclusion> {
    let graph = problem.graph;
    let size = problem.fibre_size();
    let mut span = Span::of_middles(problem, budget)?;
    let mut any_hits = false;
    let mut grown = vec![0; size];
    let mut index = 0;
    while let Some(class) = span.visits.get(index) {
        let ends = span.stored[index * size..][..size].to_vec();
        if class as usize == problem.class(problem.homes[0]) {
            let hits_from = |&home: &Node| problem.is_home(ends[problem.rank(home)]);
            let hits = problem.homes.iter().map(hits_from);
            let count = hits.clone().filter(|&hit| hit).count();
            if 0 < count && count < problem.homes.len() {
                return Ok(problem.witness(span.visits.grown_palindrome(index), hits));
            }
            any_hits |= count > 0;
        }
        for (step, _) in graph.steps(ends[0]) {
            if span.visits.turns_back(index, step) {
                continue;
            }
            let across = |node: Node| graph.cross(node, step.exit).node;
            for (&start, &end) in problem.fibre(class as usize).iter().zip(&ends) {
                grown[problem.rank(across(start))] = across(end);
            }
            span.add_if_independent(&grown, VisitOrigin::after(index, step), budget)?;
        }
        index += 1;
    }
    Ok(Conclusion::NoWitness { any_hits })
}

struct Span<'a> {
    problem: &'a Problem<'a>,
    bases: Vec<Basis>,
    /// The class of each palindrome in the list.
    visits: Visits<u32>,
    /// For each palindrome in the list, its end from each node of its fibre.
    stored: Vec<Node>,
}

impl<'a> Span<'a> {
    /// The list of the palindromes of one edge.
    fn of_middles(problem: &'a Problem, budget: &mut PalindromeBudget) -> SearchResult<Self> {
        let classes = problem.class_count();
        let size = problem.fibre_size();
        let bits = size.checked_mul(size + 1).ok_or(Interrupted::Exhausted)? / 2;
        let bytes_of_pivots = bits.saturating_mul(size_of::<u32>());
        budget.spend(classes.saturating_mul(bytes_of_pivots))?;
        let mut span = Self {
            problem,
            bases: (0..classes).map(|_| Basis::new(bits)).collect(),
            visits: Visits::new(),
            stored: Vec::new(),
        };
        for class in 0..classes {
            let fibre = problem.fibre(class);
            for &port in problem.middles(fibre[0]) {
                let across = |&node: &Node| problem.graph.cross(node, port).node;
                let ends: Vec<Node> = fibre.iter().map(across).collect();
                span.add_if_independent(&ends, VisitOrigin::middle(port), budget)?;
            }
        }
        Ok(span)
    }

    /// Lists the palindrome with these `ends` if it is independent of those listed for its class.
    fn add_if_independent(
        &mut self,
        ends: &[Node],
        origin: VisitOrigin,
        budget: &mut PalindromeBudget,
    ) -> SearchResult<()> {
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
            words: bits.div_ceil(BITS_PER_WORD),
            rows: Vec::new(),
            pivots: vec![0; bits],
        }
    }

    /// Adds the vector with these `ones` and tells whether it was independent.
    fn insert(
        &mut self,
        ones: impl Iterator<Item = usize>,
        budget: &mut PalindromeBudget,
    ) -> SearchResult<bool> {
        budget.spend(self.words)?;
        let mut vector = vec![0u64; self.words];
        for bit in ones {
            vector[bit / BITS_PER_WORD] |= 1 << (bit % BITS_PER_WORD);
        }
        for word in 0..self.words {
            while vector[word] != 0 {
                let lowest_bit = BITS_PER_WORD * word + vector[word].trailing_zeros() as usize;
                let pivot = &mut self.pivots[lowest_bit];
                if *pivot == 0 {
                    budget.spend(size_of_val(&vector[..]))?;
                    self.rows.extend(vector);
                    *pivot = (self.rows.len() / self.words) as u32;
                    return Ok(true);
                }
                budget.spend(STEPS_PER_ADDITION + (self.words - word) / WORDS_PER_STEP)?;
                let row = &self.rows[(*pivot as usize - 1) * self.words..][..self.words];
                for (sum, term) in vector[word..].iter_mut().zip(&row[word..]) {
                    *sum ^= term;
                }
            }
        }
        Ok(false)
    }
}
