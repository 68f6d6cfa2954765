//! Recursion as deep as the input asks for.

#[cfg(not(target_family = "wasm"))]
pub use segments::deeper;

/// WebAssembly keeps its call stack out of a program's reach, so the host's limit holds.
#[cfg(target_family = "wasm")]
pub fn deeper<R>(level: impl FnOnce() -> R) -> R {
    level()
}

#[cfg(not(target_family = "wasm"))]
mod segments {
    use std::cell::Cell;

    use corosensei::stack::{DefaultStack, Stack};

    /// A level may use this much stack before it comes back here. Unoptimised, one needs 80 kB.
    const RESERVE: usize = 256 << 10;
    const SEGMENT: usize = 8 << 20;
    /// A thread is trusted to have this much stack, and a level's, below its first recursion.
    const TRUSTED: usize = 32 << 10;

    /// The addresses at which a level may start.
    #[derive(Clone, Copy)]
    struct Room {
        start: usize,
        size: usize,
    }

    thread_local! {
        static ROOM: Cell<Room> = const { Cell::new(Room { start: 0, size: 0 }) };
        /// The segment that was left last, since a recursion may cross one border again and again.
        static SPARE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
    }

    /// Runs one level of a recursion over input, on a new segment of stack if this one is nearly
    /// full. Every recursion whose depth the input decides goes through here.
    ///
    /// If there is no memory for a segment, it panics with the system's [`std::io::Error`].
    #[inline]
    pub fn deeper<R>(level: impl FnOnce() -> R) -> R {
        let marker = 0u8;
        let here = (&raw const marker).addr();
        if ROOM.get().size == 0 {
            ROOM.set(Room { start: here, size: TRUSTED });
        }
        let room = ROOM.get();
        if room.start.abs_diff(here) < room.size { level() } else { on_new_segment(level) }
    }

    #[cold]
    #[inline(never)]
    fn on_new_segment<R>(level: impl FnOnce() -> R) -> R {
        let segment = SPARE.take().map_or_else(|| DefaultStack::new(SEGMENT), Ok);
        let mut segment = segment.unwrap_or_else(|error| std::panic::panic_any(error));
        let room = Room { start: segment.base().get(), size: SEGMENT - RESERVE };

        let _outer = Outer(ROOM.replace(room));
        let result = corosensei::on_stack(&mut segment, level);
        SPARE.set(Some(segment));
        result
    }

    /// The room to go back to, even if a panic unwinds.
    struct Outer(Room);

    impl Drop for Outer {
        fn drop(&mut self) {
            ROOM.set(self.0);
        }
    }
}
