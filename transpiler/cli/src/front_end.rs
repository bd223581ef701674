//! Sets the driver up as the options say, and reports what it finds.

use std::io;
use std::path::Path;

use scm2rs_driver::{ImageStore, Session, Translator};
use scm2rs_expander::files::FileLoader;
use scm2rs_expander::{Diagnostic, Program};
use scm2rs_ir::Span;
use scm2rs_kernel::{Cx, Instance, port};

use crate::arguments::{MessageFormat, SourceOptions};
use crate::cache::Cache;
use crate::report::{Reported, Reporter};

pub fn own_folder(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

pub fn file_loader(options: &SourceOptions, file: &Path) -> FileLoader {
    let loader = FileLoader::new(&options.library_folders, Some(own_folder(file)));
    FileLoader { encoding: options.encoding, ..loader }
}

/// Without a cache, libraries are expanded each time.
pub fn session(
    cx: &mut Cx,
    options: &SourceOptions,
    file: &Path,
    cache: Option<&Cache>,
) -> Session {
    let images = cache.map(|cache| Box::new(cache.clone()) as Box<dyn ImageStore>);
    let session = Session::new(cx, file_loader(options, file), options.dialect, images);
    scm2rs::__private::register_standard(&session.expander);
    session
}

pub fn require_program(program: &Program, file: &Path) -> Result<(), Diagnostic> {
    if program.has_body || program.defined.is_empty() {
        return Ok(());
    }
    let message = format!("{} defines a library, but has no program to run", file.display());
    let help = "import the library from a program, or try it with `scm2rs check`";
    Err(Diagnostic::error(message, Span::NONE).with_help(help))
}

/// A file that has been expanded in order to be translated, not run.
pub struct Expansion<'a> {
    pub file: &'a Path,
    pub options: &'a SourceOptions,
    pub program: Program,
    pub session: Session,
    format: MessageFormat,
    _instance: Instance,
}

impl<'a> Expansion<'a> {
    pub fn new(
        options: &'a SourceOptions,
        file: &'a Path,
        cache: Option<&Cache>,
        format: MessageFormat,
    ) -> Result<Expansion<'a>, Reported> {
        let mut instance = Instance::default();
        // Stdin and stdout belong to the program, not to its macros.
        port::set_stdin(&mut instance, io::empty());
        port::set_stdout(&mut instance, io::stderr());
        let session = session(&mut instance, options, file, cache);
        let program = session.expand(&mut instance, file);
        let _ = port::flush_all(&mut instance);
        let program = program.map_err(|errors| Reporter::new(&session, format).show(&errors))?;
        Ok(Expansion { file, options, program, session, format, _instance: instance })
    }

    /// Does `work`, then reports its warnings and its error.
    pub fn translate<T>(
        &self,
        optimise: bool,
        work: impl FnOnce(&mut Translator, &Expansion) -> Result<T, Diagnostic>,
    ) -> Result<T, Reported> {
        let mut translator = Translator::new(&self.session.expander, optimise);
        let outcome = work(&mut translator, self);
        let mut reporter = Reporter::new(&self.session, self.format);
        reporter.show(&translator.take_warnings());
        outcome.map_err(|error| reporter.show(&[error]))
    }
}

impl ImageStore for Cache {
    fn image(&self, key: u64) -> Option<Vec<u8>> {
        self.record(self.key(("image", key)))
    }

    fn set_image(&self, key: u64, image: &[u8]) {
        self.set_record(self.key(("image", key)), image);
    }
}
