//! A scratch folder of Scheme files, and assertions on what the command does there.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;
use walkdir::WalkDir;

use crate::support::{self, Finished};

pub struct Project {
    folder: TempDir,
    cache: Option<PathBuf>,
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Project {
        let project = Project { folder: support::scratch_folder(), cache: None };
        for (name, text) in files {
            project.write(name, text);
        }
        project
    }

    /// With a `main.sps` that prints [`Project::unique_text`], so that no cache has seen it.
    pub fn unseen() -> Project {
        let project = Project::new(&[]);
        project.write("main.sps", format!("(import (rnrs)) (display {:?})", project.unique_text()));
        project
    }

    /// Uses the folder `cache` of this project in place of the shared cache.
    pub fn with_own_cache(self) -> Project {
        Project { cache: Some(self.path("cache")), ..self }
    }

    pub fn unique_text(&self) -> String {
        self.folder.path().file_name().unwrap().display().to_string()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        support::read(&self.path(name))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = support::scm2rs(self.folder.path());
        command.args(arguments).envs(self.cache.iter().map(|cache| ("SCM2RS_CACHE", cache)));
        command
    }

    pub fn scm2rs(&self, arguments: &[&str]) -> Finished {
        support::finish(&mut self.command(arguments))
    }

    pub fn without_cargo(&self, arguments: &[&str]) -> Finished {
        support::finish(self.command(arguments).env("PATH", self.path("nowhere")))
    }

    /// The `run` commands with these arguments: compiled, then interpreted.
    pub fn both_commands(&self, arguments: &[&str]) -> [Command; 2] {
        [&["run"][..], &["run", "--interpret"]].map(|run| self.command(&[run, arguments].concat()))
    }

    pub fn run_both(&self, arguments: &[&str]) -> [Finished; 2] {
        self.both_commands(arguments).map(|mut command| support::finish(&mut command))
    }

    #[track_caller]
    pub fn assert_both_print(&self, arguments: &[&str], expected: &str) {
        for finished in self.run_both(arguments) {
            finished.assert_prints(expected);
        }
    }

    /// Every file in the cache that this project uses.
    pub fn cached_files(&self) -> Vec<PathBuf> {
        let command = self.command(&[]);
        let (_, cache) = command.get_envs().find(|(name, _)| *name == "SCM2RS_CACHE").unwrap();
        files_under(Path::new(cache.unwrap()))
    }
}

pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder).into_iter().flatten();
    entries.filter(|entry| entry.file_type().is_file()).map(|entry| entry.into_path()).collect()
}

impl Finished {
    /// Success, with nothing on stderr.
    #[track_caller]
    pub fn assert_prints(&self, expected: &str) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (Some(0), expected, ""));
    }

    #[track_caller]
    pub fn assert_ends(&self, status: i32, on_stderr: &[&str]) {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        for text in on_stderr {
            assert!(self.stderr.contains(text), "{text:?} is not in:\n{}", self.stderr);
        }
    }
}
