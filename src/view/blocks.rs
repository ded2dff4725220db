//! A partition of the nodes that splits in time proportional to the part that is picked out, and
//! remembers in which round any two nodes were separated.

use std::ops::Range;

use crate::graph::Node;

/// Room for so many blocks is taken at once, so that a small graph needs one allocation.
const INITIAL_BLOCKS: usize = 64;

#[derive(Debug, Clone, Copy, Default)]
struct BlockPosition {
    block: u32,
    /// Where the node stands in `members`.
    index: u32,
}

#[derive(Debug, Clone, Copy)]
struct BlockRange {
    start: u32,
    end: u32,
    /// The picked members stand in `start..start + picked`.
    picked: u32,
    /// The block that this one was split from, and when.
    parent: u32,
    round: u32,
}

/// Blocks are numbered as they are made, and a split gives the new number to the smaller part.
#[derive(Debug)]
pub(super) struct Blocks {
    /// The nodes, block by block. A split only permutes the range of its block.
    members: Vec<Node>,
    positions: Vec<BlockPosition>,
    blocks: Vec<BlockRange>,
    /// The blocks that have picked members.
    touched: Vec<u32>,
}

impl Blocks {
    /// The partition of round 1: `members` lists all nodes, and `together` tells whether the one at
    /// an index shares a block with the one before it.
    pub(super) fn new(members: Vec<Node>, together: impl Fn(usize) -> bool) -> Self {
        let mut positions = vec![BlockPosition::default(); members.len()];
        let mut blocks: Vec<BlockRange> = Vec::with_capacity(members.len().min(INITIAL_BLOCKS));
        for (index, &node) in (0..).zip(&members) {
            match blocks.last_mut() {
                Some(block) if together(index as usize) => block.end += 1,
                _ => blocks.push(BlockRange {
                    start: index,
                    end: index + 1,
                    picked: 0,
                    parent: 0,
                    round: 1,
                }),
            }
            positions[node as usize] = BlockPosition {
                block: blocks.len() as u32 - 1,
                index,
            };
        }
        Self {
            members,
            positions,
            blocks,
            touched: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn block_of(&self, node: Node) -> u32 {
        self.positions[node as usize].block
    }

    /// Where `block` stands now. The range keeps these nodes through later splits.
    pub(super) fn range(&self, block: usize) -> Range<u32> {
        self.blocks[block].start..self.blocks[block].end
    }

    pub(super) fn members(&self, range: Range<u32>) -> &[Node] {
        &self.members[range.start as usize..range.end as usize]
    }

    /// Picks `node`, at most once between two splits.
    #[inline]
    pub(super) fn pick(&mut self, node: Node) {
        let position = self.positions[node as usize];
        let block = &mut self.blocks[position.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.picked == 0 {
            self.touched.push(position.block);
        }
        let front = block.start + block.picked;
        block.picked += 1;
        let displaced = std::mem::replace(&mut self.members[front as usize], node);
        self.members[position.index as usize] = displaced;
        self.positions[displaced as usize].index = position.index;
        self.positions[node as usize].index = front;
    }

    /// Separates the picked nodes from the others in every block. The new numbers do not depend on
    /// the order of picking.
    pub(super) fn split(&mut self, round: u32) {
        self.touched.retain(|&number| {
            let block = &mut self.blocks[number as usize];
            // A block that is picked whole does not split.
            if block.picked == block.end - block.start {
                block.picked = 0;
            }
            block.picked > 0
        });
        self.touched.sort_unstable();
        for parent in self.touched.drain(..) {
            let number = self.blocks.len() as u32;
            let block = &mut self.blocks[parent as usize];
            let middle = block.start + std::mem::take(&mut block.picked);
            let mut new = BlockRange {
                parent,
                round,
                ..*block
            };
            if middle - block.start <= block.end - middle {
                new.end = middle;
                block.start = middle;
            } else {
                new.start = middle;
                block.end = middle;
            }
            for &node in &self.members[new.start as usize..new.end as usize] {
                self.positions[node as usize].block = number;
            }
            self.blocks.push(new);
        }
    }

    /// The round of the latest split.
    pub(super) fn last_round(&self) -> u32 {
        self.blocks.last().map_or(1, |block| block.round)
    }

    /// The round that separated two nodes, if one did. O(log n), as a block is at most half its
    /// parent.
    pub(super) fn separated_in(&self, one: Node, other: Node) -> Option<u32> {
        let mut one = self.block_of(one);
        let mut other = self.block_of(other);
        let mut round = None;
        while one != other {
            let younger = self.blocks[one.max(other) as usize];
            one = one.min(other);
            other = younger.parent;
            round = Some(younger.round);
        }
        round
    }
}
