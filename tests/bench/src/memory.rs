//! What parsing allocates, and how time and memory grow with the input.

use crate::generated;
use crate::json::{Tree, by_hand};
use crate::race::{is_chosen, median, seconds};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// The number of allocations, the bytes in use, and their peak.
#[derive(Clone, Copy, Default)]
struct Usage(usize, isize, isize);

thread_local!(static USAGE: Cell<Option<Usage>> = const { Cell::new(None) });

struct Counting;

fn note(allocations: usize, bytes: isize) {
    if let Some(Usage(count, used, peak)) = USAGE.get() {
        USAGE.set(Some(Usage(count + allocations, used + bytes, peak.max(used + bytes))));
    }
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(1, layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        note(0, -(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        note(1, size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn usage<T>(work: impl FnOnce() -> T) -> Usage {
    USAGE.set(Some(Usage::default()));
    let _result = std::hint::black_box(work());
    USAGE.take().unwrap_or_default()
}

pub fn report(files: &[(String, String)]) {
    if !is_chosen("Memory") {
        return;
    }
    println!(
        "\n## Memory and scaling\n\n| | allocations to recognise | allocations for the tree, to logos's | at 10x: time to recognise | time for the tree | the same for logos | peak memory |\n|---|---|---|---|---|---|---|"
    );
    for (name, text) in files {
        let recognise = |input| generated::json_recognise::parse_value(input).unwrap();
        let build = |input| generated::json_tree::parse_value(input).unwrap();
        // Both sizes are past the caches, so that this measures the parser.
        let [small, large] = [10, 100].map(|copies| format!("[{}]", vec![text.as_str(); copies].join(",")));
        let growth = |time: &dyn Fn(bool) -> f64| median((0..7).map(|_| time(true) / time(false)).collect());
        let sized = |is_large| if is_large { large.as_str() } else { small.as_str() };
        println!(
            "| {name} | {} | {:.2} | {:.1} | {:.1} | {:.1} | {:.1} |",
            usage(|| recognise(text)).0,
            usage(|| build(text)).0 as f64 / usage(|| by_hand::parse::<Tree>(text)).0 as f64,
            growth(&|is_large| seconds(|| recognise(sized(is_large)))),
            growth(&|is_large| seconds(|| build(sized(is_large)))),
            growth(&|is_large| seconds(|| by_hand::parse::<Tree>(sized(is_large)))),
            usage(|| build(&large)).2 as f64 / usage(|| build(&small)).2 as f64,
        );
    }
}
