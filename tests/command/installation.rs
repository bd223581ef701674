//! An installed command needs neither the checkout nor, after its first run, the network.
//!
//! Both tests install the last commit, and take some minutes.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::project::{Project, files_under};
use crate::support::{self, finish};

#[track_caller]
fn succeed(folder: &Path, program: &str, arguments: &[&str]) {
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments).env_remove("CARGO_TARGET_DIR");
    finish(&mut command).assert_ends(0, &[]);
}

fn cloned() -> Project {
    let project = Project::unseen();
    let repository = support::repository();
    succeed(&project.path(""), "git", &["clone", repository.to_str().unwrap(), "checkout"]);
    project
}

fn assert_works_alone(project: &Project) {
    let installed = |arguments: &[&str]| {
        let mut command = Command::new(project.path("bin/scm2rs"));
        command.current_dir(project.path("")).env("SCM2RS_CACHE", project.path("cache"));
        command.args(arguments);
        command
    };
    finish(&mut installed(&["run", "main.sps"])).assert_prints(&project.unique_text());
    project.write("eval.scm", "(display (eval '(+ 1 2) (interaction-environment)))");
    let mut build = installed(&["build", "eval.scm", "-o", "built"]);
    finish(build.env("CARGO_NET_OFFLINE", "true")).assert_prints("");
    finish(&mut Command::new(project.path("built"))).assert_prints("3");

    finish(&mut installed(&["crate", "main.sps", "-o", "generated"])).assert_prints("");
    succeed(&project.path("generated"), "cargo", &["build", "--offline"]);
    let generated = project.path("generated/target/debug/generated");
    finish(&mut Command::new(generated)).assert_prints(&project.unique_text());
}

#[test]
#[ignore = "builds the command and the runtime from nothing"]
fn from_a_git_url() {
    let project = cloned();
    let url = format!("file://{}", project.path("checkout").display());
    let install = ["install", "--debug", "--locked", "--root", ".", "--git", &url, "scm2rs-cli"];
    succeed(&project.path(""), "cargo", &install);
    fs::remove_dir_all(project.path("checkout")).unwrap();
    assert_works_alone(&project);
}

#[test]
#[ignore = "builds the command and the runtime from nothing"]
fn from_packaged_archives() {
    let project = cloned();
    let checkout = project.path("checkout");
    succeed(&checkout, "cargo", &["package", "--workspace", "--no-verify"]);

    // The unpacked archives stand in for a registry, and the checkout is gone before the build.
    let unpacked = project.path("unpacked");
    fs::create_dir(&unpacked).unwrap();
    let mut archives = files_under(&checkout.join("target/package"));
    archives.retain(|file| file.parent().unwrap().ends_with("package"));
    archives.retain(|file| file.extension().is_some_and(|extension| extension == "crate"));
    let mut patches = String::from("[patch.crates-io]\n");
    for archive in &archives {
        succeed(&unpacked, "tar", &["xzf", archive.to_str().unwrap()]);
        let folder = archive.file_stem().unwrap().to_str().unwrap();
        let (name, _version) = folder.rsplit_once('-').unwrap();
        patches += &format!("{name} = {{ path = {:?} }}\n", unpacked.join(folder));
    }
    project.write("patches.toml", patches);
    fs::remove_dir_all(&checkout).unwrap();

    let command = format!("unpacked/scm2rs-cli-{}", env!("CARGO_PKG_VERSION"));
    let install =
        ["install", "--debug", "--config", "patches.toml", "--root", ".", "--path", &command];
    succeed(&project.path(""), "cargo", &install);
    fs::remove_dir_all(unpacked).unwrap();
    assert_works_alone(&project);
}
