//! Times parsers in interleaved rounds, and prints their speeds as ratios to the first.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 41;

pub struct Entrant<'a, T> {
    name: &'static str,
    parse: Box<dyn Fn(&'a str) -> Option<T> + 'a>,
}

pub fn entrant<'a, T>(name: &'static str, parse: impl Fn(&'a str) -> Option<T> + 'a) -> Entrant<'a, T> {
    Entrant { name, parse: Box::new(parse) }
}

pub struct Race<'a> {
    pub title: &'a str,
    /// Each input's name and text.
    pub files: &'a [(String, String)],
}

/// Whether the command line asks for this part: it does unless it names others.
pub fn is_chosen(title: &str) -> bool {
    std::env::args().len() == 1 || std::env::args().skip(1).any(|filter| title.contains(&filter))
}

/// The seconds that `work` takes. Dropping its result is not counted.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

impl<'a> Race<'a> {
    pub fn run<T: PartialEq + Debug>(&self, entrants: &[Entrant<'a, T>]) {
        if !is_chosen(self.title) {
            return;
        }
        let names: Vec<_> = self.files.iter().map(|(name, _)| name.as_str()).collect();
        println!("\n## {}\n\n| | {} | mean |\n|---|{}", self.title, names.join(" | "), "---|".repeat(names.len() + 1));
        let times: Vec<_> = self.files.iter().map(|(_, text)| round_times(text, entrants)).collect();
        for (index, entrant) in entrants.iter().enumerate() {
            let ratios: Vec<_> = times
                .iter()
                .map(|times| median(times[0].iter().zip(&times[index]).map(|(first, own)| first / own).collect()))
                .collect();
            let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
            let cells: Vec<_> = ratios.iter().chain([&mean]).map(|ratio| format!("{ratio:.2}")).collect();
            println!("| {} | {} |", entrant.name, cells.join(" | "));
        }
        let speeds: Vec<_> = self
            .files
            .iter()
            .zip(&times)
            .map(|((_, text), times)| format!("{:.0}", text.len() as f64 / median(times[0].clone()) / 1e6))
            .collect();
        println!("\n1.00 is {} MB/s.", speeds.join(", "));
    }
}

/// Each entrant's time in each round. Ratios are taken within a round, as the machine's speed drifts.
fn round_times<'a, T: PartialEq + Debug>(text: &'a str, entrants: &[Entrant<'a, T>]) -> Vec<Vec<f64>> {
    let expected = (entrants[0].parse)(text);
    for entrant in entrants {
        assert!(expected.is_some() && (entrant.parse)(text) == expected, "{} gives another result", entrant.name);
    }
    drop(expected);
    let mut times = vec![Vec::new(); entrants.len()];
    for round in 0..ROUNDS {
        for index in (0..entrants.len()).map(|index| (index + round) % entrants.len()) {
            // The first run leaves the allocator and the caches as this entrant likes them, and not as the last did.
            let run = || seconds(|| (entrants[index].parse)(black_box(text)));
            run();
            times[index].push(run());
        }
    }
    times
}

/// A tree that is only kept, so that dropping it is not timed.
pub struct Opaque<'a>(#[allow(dead_code)] Box<dyn Send + 'a>);

impl<'a> Opaque<'a> {
    pub fn new(tree: impl Send + 'a) -> Self {
        Self(Box::new(tree))
    }
}

impl PartialEq for Opaque<'_> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl std::fmt::Debug for Opaque<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a tree")
    }
}
