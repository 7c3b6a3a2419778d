use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

use super::*;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes on to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_warm_paper_step_allocates_nothing() {
    let mut run = Run::on_target("paw", 2000, &preset("paper-paw", &[])).unwrap();
    run.advance(1000).unwrap();
    let before = ALLOCATIONS.get();
    run.finish().unwrap();
    assert!(before > 0);
    assert_eq!(ALLOCATIONS.get(), before);
}
