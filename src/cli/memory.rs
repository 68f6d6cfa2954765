//! The system's allocator, with a clean end when memory runs out.
//!
//! Rust's own answer is to abort, which would leave a piped prover with empty input.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

use super::failure::out_of_memory;

pub struct Allocator;

#[inline]
fn checked(block: *mut u8, _size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    block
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
