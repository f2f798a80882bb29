//! Gives each instance its zeroed memory at the cost of the pages that the last one touched.
//!
//! A module built from Rust has a mebibyte, of which a call touches a few pages. Clearing all of it, or mapping it
//! anew, would take several times as long as the rest of a short call. So each thread keeps one mapping, and as Wasmi
//! takes its memory from the global allocator, that is where the mapping is handed out.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

/// One page of WebAssembly's.
const SMALLEST: usize = 64 << 10;
/// Twice the limit on memory, since a vector doubles its room as it grows.
const LARGEST: usize = 128 << 20;
/// Pages beyond this are given back to the system after each call.
const KEPT: usize = 4 << 20;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Idle,
    Offered,
    Lent,
}

/// All zeros, unless it is lent.
struct Mapping {
    start: Cell<*mut u8>,
    state: Cell<State>,
}

thread_local! {
    static MAPPING: Mapping = const { Mapping { start: Cell::new(ptr::null_mut()), state: Cell::new(State::Idle) } };
}

impl Mapping {
    fn lend(&self) -> Option<*mut u8> {
        if self.state.get() != State::Offered {
            return None;
        }
        if self.start.get().is_null() {
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
            let start =
                unsafe { libc::mmap(ptr::null_mut(), LARGEST, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) };
            if start == libc::MAP_FAILED {
                return None;
            }
            unsafe { libc::madvise(start, LARGEST, libc::MADV_NOHUGEPAGE) };
            self.start.set(start.cast());
        }
        self.state.set(State::Lent);
        Some(self.start.get())
    }

    /// Pages in memory are overwritten, so that they stay there. The others may be in swap, and are discarded.
    fn take_back(&self, size: usize) {
        let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let mut flags = [0_u8; KEPT / 4096];
        let flags = &mut flags[..size.min(KEPT).div_ceil(page)];
        unsafe { libc::mincore(self.start.get().cast(), flags.len() * page, flags.as_mut_ptr()) };
        let mut offset = 0;
        for run in flags.chunk_by(|a, b| a & 1 == b & 1) {
            self.clear(offset, run.len() * page, run[0] & 1 == 1);
            offset += run.len() * page;
        }
        if offset < size {
            self.clear(offset, size - offset, false);
        }
        self.state.set(State::Idle);
    }

    fn clear(&self, offset: usize, size: usize, resident: bool) {
        unsafe {
            let start = self.start.get().add(offset);
            if resident || libc::madvise(start.cast(), size, libc::MADV_DONTNEED) != 0 {
                start.write_bytes(0, size);
            }
        }
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        if !self.start.get().is_null() {
            unsafe { libc::munmap(self.start.get().cast(), LARGEST) };
        }
    }
}

/// The memory of an instance that `work` makes may be this thread's mapping, so this thread must free it.
pub fn offer<T>(work: impl FnOnce() -> T) -> T {
    struct Offer;
    fn change(from: State, to: State) {
        MAPPING.with(|mapping| mapping.state.set(if mapping.state.get() == from { to } else { mapping.state.get() }));
    }
    impl Drop for Offer {
        fn drop(&mut self) {
            change(State::Offered, State::Idle);
        }
    }
    change(State::Idle, State::Offered);
    let _offer = Offer;
    work()
}

fn is_mapping(block: *mut u8, layout: Layout) -> bool {
    layout.size() >= SMALLEST && MAPPING.try_with(|mapping| mapping.start.get() == block) == Ok(true)
}

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let fits = layout.align() == 1 && (SMALLEST..=LARGEST).contains(&layout.size());
        let lent = if fits { MAPPING.try_with(Mapping::lend).ok().flatten() } else { None };
        lent.unwrap_or_else(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !is_mapping(block, layout) {
            return unsafe { System.realloc(block, layout, size) };
        }
        // A memory never shrinks, and stays within its limit.
        if (layout.size()..=LARGEST).contains(&size) { block } else { ptr::null_mut() }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if is_mapping(block, layout) {
            MAPPING.with(|mapping| mapping.take_back(layout.size()));
        } else {
            unsafe { System.dealloc(block, layout) }
        }
    }
}
