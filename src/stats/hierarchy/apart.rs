//! Setting apart the shapes that stand out, so that they move nothing else.

use super::Test;
use super::family::{Shape, Subject};
use super::leave_out::Predictions;
use super::window::{Apart, Window};
use crate::stats::Level;

/// A round takes what has at least this share of the largest extremity in its area. The rest may
/// stand out only because that one pulls at the area.
const SHARE_OF_LARGEST: f64 = 0.5;
/// What comes back after so many changes stays apart, which ends any cycle.
const MOST_CHANGES: u8 = 5;

type Tested<'a> = (&'a Subject, Test);

/// Takes one round: sets apart the most extreme, and releases what no longer stands out. Tells
/// whether anything has changed.
pub fn revise(window: &mut Window, found: &Predictions, level: Level) -> bool {
    let (mut candidates, mut changed) = (Vec::new(), Vec::new());
    for (subject, test) in
        found.periods.tested().chain(found.places.tested()).chain(found.trends.tested())
    {
        let apart = *apart(window, subject);
        match (apart.is_set(), test.is_significant(level)) {
            (false, true) if !is_last_ordinary_row(window, subject) => {
                candidates.push((subject, test))
            }
            (true, false) if apart.changes < MOST_CHANGES => changed.push(subject),
            _ => {}
        }
    }
    // Each shape shows in the tests of the others, so only the one that explains most is believed.
    candidates
        .sort_by(|(a, _), (b, _)| a.unit.cmp(&b.unit).then(b.squared_z.total_cmp(&a.squared_z)));
    candidates.dedup_by_key(|(subject, _)| subject.unit);
    changed.extend(candidates.chunk_by(|a, b| a.0.area == b.0.area).flat_map(most_extreme));
    for subject in &changed {
        apart(window, subject).changes += 1;
        if let Shape::Trend(trend) = &subject.shape {
            window.units[subject.unit].shape.clone_from(&trend.shape);
        }
    }
    !changed.is_empty()
}

fn apart<'a>(window: &'a mut Window, subject: &Subject) -> &'a mut Apart {
    match subject.shape {
        Shape::Period(row, _) => &mut window.rows[row].apart,
        Shape::Place(_) => &mut window.units[subject.unit].level,
        Shape::Trend(_) => &mut window.units[subject.unit].trend,
    }
}

/// Such a row is all that speaks for its unit, and is left to the unit's test.
fn is_last_ordinary_row(window: &Window, subject: &Subject) -> bool {
    matches!(subject.shape, Shape::Period(..))
        && window.rows_of(subject.unit).iter().filter(|row| row.is_ordinary()).count() == 1
}

/// Of one area's candidates. An outlier makes its neighbours look extreme on the other side of the
/// same shape, so those wait.
fn most_extreme<'a>(candidates: &[Tested<'a>]) -> impl Iterator<Item = &'a Subject> {
    let extremity = |subject: &Subject| match &subject.shape {
        Shape::Period(_, prediction) | Shape::Place(prediction) => prediction.extremity(),
        Shape::Trend(_) => subject.squared_z,
    };
    let are_alike = |a: &Subject, b: &Subject| match (&a.shape, &b.shape) {
        (Shape::Trend(_), other) | (other, Shape::Trend(_)) => matches!(other, Shape::Trend(_)),
        _ => true,
    };
    let extremities: Vec<f64> = candidates.iter().map(|(subject, _)| extremity(subject)).collect();
    let (mut largest, mut at) = (0.0, 0);
    for (other, &extremity) in extremities.iter().enumerate() {
        if extremity > largest {
            (largest, at) = (extremity, other);
        }
    }
    let (first, side) = (candidates[at].0, candidates[at].1.is_high);
    let is_taken = move |&(&(subject, test), extremity): &(&Tested, f64)| {
        extremity >= SHARE_OF_LARGEST * largest && test.is_high == side && are_alike(subject, first)
    };
    candidates.iter().zip(extremities).filter(is_taken).map(|(candidate, _)| candidate.0)
}
