//! The list of municipalities under their areas.

use super::pane::Pane;
use super::scrolled;
use crate::analysis::spread::pool;
use crate::dataset::{Slice, Tier, UnitId, prefectures};
use crate::text::catalogue::screen as say;
use crate::text::line::{Line, Tone};
use crate::text::number::range_within;
use crate::text::width::{clip, right, width};
use crate::tui::model::listing::Group;
use crate::tui::model::state::{Mode, State};
use crate::words;

/// The cells of deaths, of each ratio, and of the flag.
const EVENTS: usize = 7;
const RATIO: usize = 6;
const FLAG: usize = 3;
const NUMBERS: usize = EVENTS + 2 * RATIO + FLAG;

pub fn draw(state: &State, pane: &mut Pane) {
    let (words, listing, total) = (state.words(), &state.listing, pane.width());
    let has_numbers = total >= 36;
    let names = if has_numbers { total - NUMBERS } else { total };
    let grouping = if state.data().has_areas {
        say::by_area()
    } else if state.data().has_prefectures {
        say::by_prefecture()
    } else if state.data().tier != Tier::Municipality {
        words::unit(state.data().tier)
    } else {
        say::ungrouped()
    };
    let titles =
        [right(&(words.events)(), EVENTS), right(words.raw, RATIO), right(words.smooth, RATIO)]
            .concat();
    let is_typing = matches!(state.mode, Mode::Search) && state.search.is_on();
    pane.line(
        Line::new(format!(" {grouping}"), Tone::Faint)
            .pad(names)
            .faint(if has_numbers && !is_typing { titles } else { String::new() }),
    );
    if listing.entries.is_empty() {
        let text = if state.kept.is_some() { say::no_matches() } else { say::computing("") };
        return pane.line(Line::new(format!(" {text}"), Tone::Faint));
    }
    let cursor = listing.cursor(state.selected);
    let top = scrolled(&state.viewport.list_top, cursor, listing.entries.len(), pane.height());
    for (at, entry) in listing.entries.iter().enumerate().skip(top).take(pane.height()) {
        let line = match entry.unit {
            None => heading(state, &listing.groups[entry.group], names, has_numbers && !is_typing),
            Some(unit) if !has_numbers => name(state, unit, total - FLAG).join(signs(state, unit)),
            Some(unit) if is_typing => name(state, unit, names).join(matched(state, unit)),
            Some(unit) => name(state, unit, names).join(numbers(state, unit)),
        };
        pane.row(line.pad(total), Some(at) == cursor);
    }
}

pub fn heading(state: &State, group: &Group, names: usize, has_numbers: bool) -> Line {
    let data = state.data();
    let (prefecture, area) = (data.group(group.key.0), data.group(group.key.1));
    let text = match (prefecture, area) {
        ("", "") => say::all_units(),
        (_, "") => prefecture.to_owned(),
        _ => format!("{} {area}", prefectures::short(prefecture)).trim().to_owned(),
    };
    let rows =
        || state.estimates().rows.iter().filter(|row| data.place(row.place).heading() == group.key);
    let (listed, all) = (group.units.len(), rows().count());
    let arrow = if group.is_folded { "▸" } else { "▾" };
    let size = if listed < all { format!(" ({listed}/{all})") } else { format!(" ({listed})") };
    let label = |cells: usize| {
        if width(&text) + 1 + size.len() <= cells {
            Line::new(arrow, Tone::Accent).add(&text, Tone::Strong).faint(&size)
        } else {
            Line::new(arrow, Tone::Accent).join(squeeze(Line::new(&text, Tone::Strong), cells - 1))
        }
    };
    if !has_numbers {
        return label(names);
    }
    // The area's figures would not be the sum of the rows below them.
    if listed < all && !group.is_folded {
        return label(names + EVENTS + RATIO);
    }
    let pooled = pool(data, rows());
    let events = words::events_within(pooled.events, EVENTS + 2);
    let ratio = match pooled.range {
        Some(range) => range_within(range, RATIO - 1),
        None => state.words().value_within(pooled.value, RATIO - 1),
    };
    let ratio = right(&ratio, RATIO);
    // A long name takes the place of the count, and then that of the deaths.
    let events =
        if 1 + width(&text) + width(&events) < names + EVENTS { events } else { String::new() };
    let room = names + EVENTS - width(&events);
    let line = label(room - 1).pad(room).faint(events + &ratio);
    match group.is_folded.then(|| state.row_of_heading(group.place())).flatten() {
        Some(row) => line
            .add(
                right(&state.words().value_within(row.smooth_value(), RATIO - 1), RATIO),
                Tone::Accent,
            )
            .plain(" ")
            .join(words::flag(row.verdict)),
        None => line,
    }
}

/// The pointer, the mark and the name, exactly `cells` wide.
pub fn name(state: &State, unit: UnitId, cells: usize) -> Line {
    let pointer = if unit == state.selected { ">" } else { " " };
    marked_name(state, state.slice, unit, pointer, cells)
}

pub fn marked_name(state: &State, slice: Slice, unit: UnitId, pointer: &str, cells: usize) -> Line {
    let mark = match state.marks.note((slice, unit)).is_some() {
        true => "*",
        false if state.marks.rows().any(|mark| mark.1 == unit) => "·",
        false => " ",
    };
    let marked = state.search.is_on().then(|| state.matched_fields(unit));
    let marked = marked.and_then(|fields| fields.into_iter().find(|(is_name, _)| *is_name));
    let label =
        marked.map_or_else(|| clip(state.data().unit(unit).label(), 200).into(), |(_, line)| line);
    Line::new(pointer, Tone::Plain)
        .add(mark, Tone::Strong)
        .join(squeeze(label, cells.saturating_sub(2)))
        .pad(cells)
}

/// Cuts from the middle: the wards of a city differ only at the end of their names.
pub fn squeeze(line: Line, cells: usize) -> Line {
    if line.width() <= cells {
        return line;
    }
    let all: Vec<(char, Tone)> =
        line.parts.iter().flat_map(|(text, tone)| text.chars().map(|c| (c, *tone))).collect();
    let fitting = |chars: &mut dyn Iterator<Item = &(char, Tone)>, room: usize| {
        let mut used = 0;
        chars
            .take_while(|(c, _)| {
                used += width(c.encode_utf8(&mut [0; 4]));
                used <= room
            })
            .count()
    };
    let kept = fitting(&mut all.iter().rev(), cells / 2 + 1).min(cells.saturating_sub(1));
    // 西淀川区 and 東淀川区 differ where the ward begins, so it stays whole if it can.
    let is_ward = matches!(all.last(), Some(('区', _)));
    let ward = all.iter().rev().position(|(c, _)| is_ward && *c == '市');
    let room = fitting(&mut all.iter().rev(), cells.saturating_sub(1));
    let kept = kept.max(ward.filter(|&ward| ward <= room).unwrap_or(0));
    let tail = Line::from_cells(all[all.len() - kept..].iter().copied());
    let head = fitting(&mut all.iter(), cells.saturating_sub(tail.width() + 1));
    Line::from_cells(all[..head].iter().copied()).faint("…").join(tail).clip(cells)
}

fn numbers(state: &State, unit: UnitId) -> Line {
    let Some(row) = state.estimates().of(unit) else {
        return Line::new(right(&say::no_row(), EVENTS + RATIO), Tone::Faint);
    };
    let (words, events) = (state.words(), words::events_within(row.events.bounds(), EVENTS - 1));
    Line::from(right(&events, EVENTS) + &right(&words.raw_within(row, RATIO - 1), RATIO))
        .add(right(&words.value_within(row.smooth_value(), RATIO - 1), RATIO), Tone::Accent)
        .join(signs(state, unit))
}

/// The finding and the verdict.
fn signs(state: &State, unit: UnitId) -> Line {
    words::star(state.finding(unit))
        .join(words::flag(state.estimates().of(unit).and_then(|row| row.verdict)))
}

/// What the search matched, where it was not the name.
fn matched(state: &State, unit: UnitId) -> Line {
    let others = state.matched_fields(unit).into_iter().filter(|(is_name, _)| !is_name);
    others.fold(Line::default(), |line, (_, field)| line.plain(" ").join(field))
}

#[test]
fn a_squeezed_name_keeps_its_ward_whole_where_that_fits() {
    for (name, cells, want) in [
        ("大阪市西淀川区", 12, "大…西淀川区"),
        ("大阪市東淀川区", 9, "…東淀川区"),
        ("さいたま市西区", 10, "さ…市西区"),
        ("横浜市保土ケ谷区", 10, "横…ケ谷区"),
        ("かすみがうら市", 10, "か…うら市"),
        ("山梨 市川三郷町", 10, "山…三郷町"),
    ] {
        let line = squeeze(name.to_owned().into(), cells);
        assert_eq!(String::from_iter(line.parts.iter().map(|part| &*part.0)), want);
    }
}
