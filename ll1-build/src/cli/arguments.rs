//! The command line.

use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::{Path, PathBuf};

/// Try a grammar, see why it conflicts and watch it parse, without compiling anything.
#[derive(Parser)]
#[command(
    name = "ll1",
    version,
    after_help = "Exit status: 0 for success, 1 for a fault in the grammar or the input, 2 for wrong usage."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub tool: Tool,
}

#[derive(Subcommand)]
pub(super) enum Tool {
    #[command(flatten)]
    OnGrammar(Command),
    /// Format grammar files in place
    Fmt {
        /// The .ll1 files; `-` formats standard input to standard output
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Write nothing; print what would change, and fail if anything would
        #[arg(long)]
        check: bool,
    },
    /// Turn a grammar for lalrpop, yacc, bison or ANTLR 4 into a .ll1 file
    Import {
        /// A .lalrpop, .y, .yy, .ypp or .g4 file
        file: PathBuf,
        /// Write to this file, not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// The features that lalrpop's `#[cfg]` finds enabled
        #[arg(long, value_delimiter = ',')]
        features: Vec<String>,
    },
    /// Serve a local page that parses an input as you type
    Play {
        /// The .ll1 file
        grammar: PathBuf,
        /// Listen on this port of 127.0.0.1, not on any free one
        #[arg(long)]
        port: Option<u16>,
    },
    /// Run the language server, over standard input and output
    Lsp {
        /// Has no effect; some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Analyses grammars for `lsp`
    #[command(hide = true)]
    LspWorker,
    /// Runs grammars for `play`
    #[command(hide = true)]
    PlayWorker,
}

/// Those that start by checking one grammar.
#[derive(Subcommand)]
pub(super) enum Command {
    /// Report a grammar's faults, or what makes it deterministic
    Check {
        /// The .ll1 file
        grammar: PathBuf,
    },
    /// Print nullable, FIRST, FOLLOW and PREDICT of the grammar as written
    Sets {
        /// The .ll1 file
        grammar: PathBuf,
        /// Print JSON
        #[arg(long, conflicts_with = "why")]
        json: bool,
        /// Show how a token gets into a rule's sets; `$` is the end of input
        #[arg(long, num_args = 2, value_names = ["RULE", "TOKEN"], allow_hyphen_values = true)]
        #[arg(action = clap::ArgAction::Set)]
        why: Option<Vec<String>>,
    },
    /// Print the parse table of the grammar as written; `!` marks a conflict
    Table {
        /// The .ll1 file
        grammar: PathBuf,
        /// How to print it
        #[arg(long, value_enum, default_value_t = Format::Text)]
        format: Format,
    },
    /// Print the grammar after left-recursion removal and factoring, without actions
    Transform {
        /// The .ll1 file
        grammar: PathBuf,
        /// Show each rewrite, in comments
        #[arg(long)]
        steps: bool,
    },
    /// Parse an input without running actions, and print its concrete tree
    Parse(ParseOptions),
    /// Compare the trees and errors of named inputs with those that corpus files expect
    Test {
        /// The .ll1 file
        grammar: PathBuf,
        /// Corpus files, or folders of them
        #[arg(required = true)]
        corpus: Vec<PathBuf>,
        /// Write the results into the files, where they differ
        #[arg(long)]
        update: bool,
    },
    /// Print random sentences of the language, one to a line
    Sample(SampleOptions),
    /// Print the types that `%ast` generates
    Ast {
        /// The .ll1 file
        grammar: PathBuf,
    },
    /// Write the parser that the build script would
    Generate {
        /// The .ll1 file
        grammar: PathBuf,
        /// Write to this file, not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Write nothing, and fail if the file is not up to date
        #[arg(long, requires = "output")]
        check: bool,
    },
    /// Write one HTML page with diagrams, sets, the table, rewrites and conflicts
    Report {
        /// The .ll1 file
        grammar: PathBuf,
        /// Write to this file, not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
}

#[derive(Args)]
pub(super) struct ParseOptions {
    /// The .ll1 file
    pub grammar: PathBuf,
    /// The input; standard input if it is `-` or left out
    pub file: Option<PathBuf>,
    /// Start from this rule, not from the first `pub` one
    #[arg(long)]
    pub rule: Option<String>,
    /// Take every token that the rule can, and let any text follow
    #[arg(long, conflicts_with = "tokens")]
    pub prefix: bool,
    /// Print the tokens, and do not parse
    #[arg(long, conflicts_with_all = ["trace", "derivation", "method"])]
    pub tokens: bool,
    /// Print the driver's stack, remaining input and action at each step
    #[arg(long, conflicts_with_all = ["derivation", "method"])]
    pub trace: bool,
    /// Print a derivation in place of the tree
    #[arg(long, value_enum)]
    pub derivation: Option<Derivation>,
    /// How to parse; all but the first take any grammar
    #[arg(long, value_enum, default_value_t = Method::Predictive)]
    pub method: Method,
    /// The most trees that `general` prints
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=100))]
    pub limit: u16,
    /// The most steps that `backtrack` and `breadth-first` take
    #[arg(long, default_value_t = 1_000_000, value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    pub max_steps: u32,
}

#[derive(Args)]
pub(super) struct SampleOptions {
    /// The .ll1 file
    pub grammar: PathBuf,
    /// Start from this rule, not from the first `pub` one
    #[arg(long)]
    pub rule: Option<String>,
    /// How many sentences
    #[arg(short = 'n', long, default_value_t = 10)]
    pub count: u32,
    /// The same seed gives the same sentences
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The most tokens that a sentence has beyond the shortest
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    pub size: u32,
    /// Print each as a JSON string, for languages whose sentences hold line ends
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Format {
    Text,
    Markdown,
    Csv,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Derivation {
    Leftmost,
    Rightmost,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Method {
    /// The parser that would be generated
    Predictive,
    /// Earley's parser, which finds every tree
    General,
    /// Depth-first search with backtracking
    Backtrack,
    /// Breadth-first search
    BreadthFirst,
}

impl Command {
    pub fn grammar(&self) -> &Path {
        match self {
            Self::Check { grammar }
            | Self::Sets { grammar, .. }
            | Self::Table { grammar, .. }
            | Self::Transform { grammar, .. }
            | Self::Parse(ParseOptions { grammar, .. })
            | Self::Sample(SampleOptions { grammar, .. })
            | Self::Test { grammar, .. }
            | Self::Ast { grammar }
            | Self::Generate { grammar, .. }
            | Self::Report { grammar, .. } => grammar,
        }
    }
}
