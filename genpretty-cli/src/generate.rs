//! Shell completions and the manual page, which are made from the definition of the command line.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::Result;

pub(crate) fn completions(mut command: Command, shell: Shell) -> Result<ExitCode> {
    // The generator panics if it cannot write, as to a closed pipe.
    let mut script = Vec::new();
    let name = command.get_name().to_owned();
    clap_complete::generate(shell, &mut command, name, &mut script);
    print(&script)
}

/// One page, with a section for each subcommand.
pub(crate) fn manual(command: Command) -> Result<ExitCode> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let man = Man::new(command.clone()).title("GENPRETTY");
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    write_after_help(&command, &mut page)?;
    man.render_options_section(&mut page)?;
    write_subcommands(&command, &mut page)?;
    print(&page)
}

fn write_subcommands(parent: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    for command in parent.get_subcommands().filter(|command| !command.is_hide_set()) {
        let heading = command.get_bin_name().unwrap_or(command.get_name()).to_uppercase();
        Roff::new().control("SH", [&*heading]).to_writer(page)?;
        let man = Man::new(command.clone());
        let mut sections = Vec::new();
        man.render_synopsis_section(&mut sections)?;
        man.render_description_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        for line in String::from_utf8_lossy(&sections).lines() {
            // The subcommand is a section of the page, so its own sections become paragraphs.
            writeln!(page, "{}", if line.starts_with(".SH ") { ".PP" } else { line })?;
        }
        write_after_help(command, page)?;
        write_subcommands(command, page)?;
    }
    Ok(())
}

/// Writes the text that follows the options in `--help`. A paragraph with an indented line, such as
/// an example or a table, keeps its line breaks. Roff would otherwise run the lines together.
fn write_after_help(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let Some(help) = command.get_after_long_help().or(command.get_after_help()) else {
        return Ok(());
    };
    let mut roff = Roff::new();
    for paragraph in help.to_string().split("\n\n") {
        let is_laid_out = paragraph.lines().any(|line| line.starts_with(' '));
        roff.control("PP", []).control(if is_laid_out { "nf" } else { "fi" }, []);
        paragraph.lines().for_each(|line| _ = roff.text([roman(line)]));
    }
    roff.control("fi", []).to_writer(page)
}

fn print(bytes: &[u8]) -> Result<ExitCode> {
    let mut out = io::stdout().lock();
    out.write_all(bytes)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
