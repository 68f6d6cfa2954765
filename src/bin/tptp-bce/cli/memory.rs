//! The system's allocator, with huge pages for large blocks and a clean end when memory runs out.
//!
//! Rust's own answer to that is to abort, which would leave a piped prover with empty input.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

use super::failure::out_of_memory;

pub struct Allocator;

#[inline]
fn checked(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    #[cfg(target_os = "linux")]
    if size >= HUGE {
        advise_huge_pages(block, size);
    }
    block
}

/// Has every large block mapped on its own. Left to itself, glibc raises that threshold as it goes,
/// and then copies growing arrays and keeps the holes. It also grows the heap in large steps and
/// keeps the room of freed blocks, or each included file and each share would get new pages.
pub fn map_large_blocks() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it sets parameters of the allocator, before there is a second thread.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 1 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 8 << 20);
        libc::mallopt(libc::M_TOP_PAD, 2 << 20);
    }
}

/// Blocks of this size span enough huge pages to gain more than their rounding costs.
const HUGE: usize = 4 << 20;

/// The arenas and their tables are read at random, so with small pages they mostly wait for
/// address translation. A refusal changes nothing.
#[cfg(target_os = "linux")]
#[cold]
fn advise_huge_pages(block: *mut u8, size: usize) {
    const PAGE: usize = 4096;
    let start = block.map_addr(|address| address & !(PAGE - 1));
    // SAFETY: this advice leaves the contents of the pages as they are.
    unsafe { libc::madvise(start.cast(), size + block.addr() % PAGE, libc::MADV_HUGEPAGE) };
}

// SAFETY: every method passes its arguments to `System` unchanged and returns what that returned.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
