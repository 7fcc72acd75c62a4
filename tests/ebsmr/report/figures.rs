//! Figures as files.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::{MARKUP, marked_up};
use crate::support::Folder;

/// The names of its elements, and all its text, as a strict reader of XML finds them.
fn parse(svg: &str) -> (Vec<String>, String) {
    let (mut reader, mut names, mut text) = (Reader::from_str(svg), Vec::new(), String::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => names.push(format!("{:?}", tag.name())),
            Event::Text(part) => text += part.trim(),
            Event::GeneralRef(name) => {
                text += &quick_xml::escape::unescape(&format!("&{};", &*name)).unwrap()
            }
            Event::Eof => return (names, text),
            _ => {}
        }
    }
}

#[test]
fn each_figure_of_a_report_stands_alone() {
    let folder = Folder::new();
    let page = folder.run("report --figures out/figures").ok().to_owned();
    let files = Vec::from_iter(std::fs::read_dir(folder.path("out/figures")).unwrap());
    assert_eq!(files.len(), page.matches("<figure").count());
    for file in files {
        let svg = std::fs::read_to_string(file.unwrap().path()).unwrap();
        assert!(svg.contains("class=\"title\"") && svg.contains("class=\"key\""));
        let text = parse(&svg).1;
        assert!(text.contains("Simulated data") && text.contains("demo-simulated.csv"), "{text}");
        let inside = svg.replace("url(#", "").replace("http://www.w3.org/2000/svg", "");
        assert!(
            ["url(", "href", "http", "@import", "var("].iter().all(|word| !inside.contains(word))
        );
    }
    assert!(parse(&folder.read("out/figures/figure-2-map.svg")).1.contains("115 and over"));
}

#[test]
fn markup_in_a_figure_stays_text() {
    let folder = marked_up();
    folder.run("report --workspace hunt.toml --figures out").ok();
    for file in std::fs::read_dir(folder.path("out")).unwrap() {
        let (names, _) = parse(&std::fs::read_to_string(file.unwrap().path()).unwrap());
        assert!(!names.iter().any(|name| name.contains("img") || name.contains("script")));
    }
    let text = parse(&folder.read("out/section-1-trend.svg")).1;
    assert!(text.replace(' ', "").contains(&MARKUP.replace(' ', "")), "{text}");
}
