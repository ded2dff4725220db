//! What the agents say of their memories in the frames of one clip.

use crate::adversary::Scene;
use crate::render::page::clip::ShownMemory;
use crate::wording::shorten;

/// The most bytes of memories that are planned for one page.
pub(super) const MAX_MEMORY_BYTES: usize = 600_000;
/// What a memory takes in the page besides its text.
const BYTES_PER_MEMORY: usize = 12;
/// However many agents there are, a memory keeps this many characters.
const MIN_LENGTH: usize = 16;

#[derive(Default)]
pub(super) struct ClipMemories {
    /// Each agent's, in the last frame.
    pub(super) present: Vec<Option<String>>,
    changes: Vec<ShownMemory>,
    frames: usize,
}

impl ClipMemories {
    /// Takes in the next frame.
    pub(super) fn watch(&mut self, scene: Scene<'_>) {
        self.present.resize(scene.agent_count(), None);
        for (agent, known) in self.present.iter_mut().enumerate() {
            let memory = scene.memory(agent);
            if memory != *known || (self.frames == 0 && memory.is_some()) {
                let shown = ShownMemory(agent, self.frames, memory.clone());
                self.changes.push(shown);
                *known = memory;
            }
        }
        self.frames += 1;
    }

    /// Ends the clip. Returns every change and `true` if they fit in `max_bytes`, and otherwise only
    /// the last frame, shortened.
    pub(super) fn take(&mut self, max_bytes: usize) -> (Vec<ShownMemory>, bool) {
        let changes = std::mem::take(&mut self.changes);
        let last_frame = std::mem::take(&mut self.frames) - 1;
        let bytes =
            |shown: &ShownMemory| BYTES_PER_MEMORY + shown.2.as_ref().map_or(0, String::len);
        if changes.iter().map(bytes).sum::<usize>() <= max_bytes {
            return (changes, true);
        }
        let max_length = (max_bytes / self.present.len()).max(MIN_LENGTH);
        let last = self.present.iter().enumerate().map(|(agent, memory)| {
            let memory = memory.as_ref().map(|text| shorten(text, max_length));
            ShownMemory(agent, last_frame, memory)
        });
        (last.collect(), false)
    }
}
