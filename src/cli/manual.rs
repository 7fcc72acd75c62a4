//! The manual page and the completions, both made from the arguments.

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::outcome::{Outcome, print, written};
use crate::text::catalogue::cli as say;

pub fn completions(mut command: Command, shell: Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "ebsmr", &mut script);
    print(&script)
}

pub fn man(command: Command) -> Outcome {
    written(
        render(command).and_then(|page| std::io::Write::write_all(&mut std::io::stdout(), &page)),
        say::standard_output(),
    )
}

/// One page, with each command's own options, since no page is installed for each.
fn render(command: Command) -> std::io::Result<Vec<u8>> {
    let mut page = Vec::new();
    let main = Man::new(command.clone());
    for section in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ] {
        section(&main, &mut page)?;
    }
    for subcommand in command.get_subcommands() {
        let name = format!("ebsmr {}", subcommand.get_name());
        let part = Man::new(subcommand.clone().bin_name(&name).disable_help_flag(true));
        let mut text = Vec::new();
        for section in [
            Man::render_synopsis_section,
            Man::render_description_section,
            Man::render_options_section,
        ] {
            section(&part, &mut text)?;
        }
        page.extend(format!(".SH \"{}\"\n", name.to_uppercase()).bytes());
        let body = String::from_utf8_lossy(&text);
        page.extend(
            body.lines()
                .flat_map(|line| [if line.starts_with(".SH") { ".PP" } else { line }, "\n"])
                .flat_map(str::bytes),
        );
    }
    page.extend(
        format!(
            ".SH EXAMPLES\n.nf\n{}\n.fi\n",
            say::examples().split_once('\n').unwrap_or_default().1.replace('-', "\\-")
        )
        .bytes(),
    );
    Ok(page)
}
