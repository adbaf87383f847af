//! What parsing allocates, and how time and memory grow with the input.

use crate::generated;
use crate::json::{Tree, by_hand};
use crate::race::{is_chosen, median, seconds};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::env;
use std::process::Command;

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

pub fn peak_bytes<T>(work: impl FnOnce() -> T) -> isize {
    usage(work).2
}

/// The variable that makes this program time one parse and do no more: a task, a file and its number of copies.
const ONE_PARSE: &str = "LL1_BENCH_ONE_PARSE";

/// A title, and what parses an input and gives the seconds.
type Task = (&'static str, fn(&str) -> f64);

const TASKS: [Task; 3] = [
    ("Time to recognise", |input| seconds(|| generated::json_recognise::parse_value(input).unwrap())),
    ("Time to build the tree", |input| seconds(|| generated::json_tree::parse_value(input).unwrap())),
    ("The same for the hand-written parser", |input| seconds(|| by_hand::parse::<Tree>(input).unwrap())),
];

fn repeated(text: &str, copies: usize) -> String {
    format!("[{}]", vec![text; copies].join(","))
}

/// Does what [`seconds_in_new_process`] asks, if this is that process.
pub fn serve_one_parse(files: &[(String, String)]) -> bool {
    let Ok(request) = env::var(ONE_PARSE) else { return false };
    let numbers: Vec<usize> = request.split(' ').map(|number| number.parse().unwrap()).collect();
    print!("{}", TASKS[numbers[0]].1(&repeated(&files[numbers[1]].1, numbers[2])));
    true
}

/// In one process, the small parse would reuse pages that the allocator kept from the large one,
/// and only the large one would pay the kernel for its memory.
fn seconds_in_new_process(task: usize, file: usize, copies: usize) -> f64 {
    let mut this_program = Command::new(env::current_exe().unwrap());
    let output = this_program.env(ONE_PARSE, format!("{task} {file} {copies}")).output().unwrap();
    String::from_utf8(output.stdout).unwrap().parse().unwrap()
}

pub fn report(files: &[(String, String)]) {
    if !is_chosen("Memory") {
        return;
    }
    let row = |title: &str, cell: &dyn Fn(usize, &str) -> String| {
        let cells: Vec<_> = files.iter().enumerate().map(|(file, (_, text))| cell(file, text)).collect();
        println!("| {title} | {} |", cells.join(" | "));
    };
    let for_tree = |input: &str| usage(|| generated::json_tree::parse_value(input).unwrap());
    println!("\n## Memory, and growth from 10 copies of a file to 100\n");
    row("", &|file, _| files[file].0.clone());
    println!("|---|{}", "---|".repeat(files.len()));
    row("Allocations to recognise", &|_, text| {
        usage(|| generated::json_recognise::parse_value(text).unwrap()).0.to_string()
    });
    row("Allocations for the tree, to the hand-written parser's", &|_, text| {
        format!("{:.2}", for_tree(text).0 as f64 / usage(|| by_hand::parse::<Tree>(text)).0 as f64)
    });
    row("Peak memory", &|_, text| {
        format!("{:.1}", for_tree(&repeated(text, 100)).2 as f64 / for_tree(&repeated(text, 10)).2 as f64)
    });
    for (task, (title, _)) in TASKS.iter().enumerate() {
        // Both sizes are past the caches, so that this measures the parser.
        let growth = |file| seconds_in_new_process(task, file, 100) / seconds_in_new_process(task, file, 10);
        row(title, &|file, _| format!("{:.1}", median((0..7).map(|_| growth(file)).collect())));
    }
}
