//! The command line. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{Args, Parser, ValueEnum, ValueHint};
use scm2rs_expander::Dialect;
use scm2rs_expander::files::Encoding;

const ENVIRONMENT: &str = "\
Environment:
  SCM2RS_PATH       Folders to search for libraries, after those given by -L
  SCM2RS_CACHE      The cache folder [default: the platform's]
  SCM2RS_MAX_CACHE  The size that the cache is kept below [default: 2G]
  SCM2RS_MAX_HEAP   The heap limit of a running program [default: 4G, or a third of the memory]
  SCM2RS_HISTORY    The file that the REPL keeps its history in; empty for none";

/// Runs and builds R6RS and R7RS Scheme programs by translating them to Rust
#[derive(Parser)]
#[command(name = "scm2rs", version, after_help = ENVIRONMENT)]
pub enum Command {
    /// Compile a program and run it; an unchanged one starts from the cache
    Run {
        #[command(flatten)]
        options: CompileOptions,
        /// Use the evaluator, which needs no cargo
        #[arg(long, conflicts_with = "unoptimised")]
        interpret: bool,
        /// The program's file, then its arguments
        #[arg(required = true, trailing_var_arg = true, value_names = ["FILE", "ARGS"], num_args = 1.., value_hint = ValueHint::AnyPath)]
        command_line: Vec<OsString>,
    },
    /// Compile a program to a standalone executable
    Build {
        #[command(flatten)]
        options: CompileOptions,
        file: PathBuf,
        /// Where to put the executable
        #[arg(short, long, value_name = "EXE")]
        output: PathBuf,
    },
    /// Make a Cargo crate from libraries, or a binary crate from a program
    Crate(CrateOptions),
    /// Print the Rust for a program or a library, or an earlier stage
    Emit {
        #[command(flatten)]
        options: CompileOptions,
        file: PathBuf,
        /// Print the program as it is after this stage
        #[arg(long, value_parser = PossibleValuesParser::new(scm2rs_codegen::STAGES))]
        stage: Option<String>,
    },
    /// Report the errors and warnings in programs and libraries; needs no cargo
    Check {
        #[command(flatten)]
        options: SourceOptions,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[arg(long, value_name = "FORMAT", default_value = "human")]
        message_format: MessageFormat,
    },
    /// Evaluate what you type; needs no cargo
    Repl {
        #[command(flatten)]
        options: SourceOptions,
    },
    /// Empty the cache
    Clean,
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Compile many programs into the cache with one run of cargo, for the test suite
    #[command(hide = true)]
    Precompile {
        #[command(flatten)]
        options: CompileOptions,
        files: Vec<PathBuf>,
    },
}

#[derive(Args)]
pub struct SourceOptions {
    /// Search this folder for libraries; repeatable; then SCM2RS_PATH, then the file's own folder
    #[arg(short = 'L', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub library_folders: Vec<PathBuf>,
    /// What a script without an import form sees
    #[arg(long, default_value_t, value_parser = dialects())]
    pub dialect: Dialect,
    /// For source that is neither UTF-8 nor marked by a BOM, such as latin1 or shift_jis
    #[arg(long)]
    pub encoding: Option<Encoding>,
}

#[derive(Args)]
pub struct CompileOptions {
    #[command(flatten)]
    pub source: SourceOptions,
    /// Turn off our optimiser and rustc's: a quicker build of a slower program
    #[arg(long, alias = "unoptimized")]
    pub unoptimised: bool,
}

#[derive(Args)]
pub struct CrateOptions {
    #[command(flatten)]
    pub source: SourceOptions,
    /// Files of libraries and folders of those, or else one program
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The crate's folder
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub output: PathBuf,
    /// The crate's name [default: that of its folder]
    #[arg(long)]
    pub name: Option<String>,
    /// Use the runtime of another generated crate, a checkout or a git URL, not a copy
    #[arg(long, value_name = "PATH|URL")]
    pub runtime: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MessageFormat {
    /// With excerpts, on stderr
    Human,
    /// One object a line, on stdout
    Json,
}

/// Exits on wrong usage.
pub fn parse() -> Command {
    Command::try_parse().unwrap_or_else(|mut error| {
        if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
            && Path::new(word).is_file()
        {
            let tip = format!("to run this file, use 'scm2rs run {word}'");
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
        }
        error.exit()
    })
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::ALL.map(Dialect::name)).try_map(|name| name.parse())
}
