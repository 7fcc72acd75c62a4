//! The columns that say what a row is about.

use super::surest;
use crate::input::header::Column;
use crate::input::role::{Rank, Role};
use crate::problem::Problem;

/// The surest column for each role.
pub fn choose(columns: &[&Column]) -> Result<Vec<(Role, Column)>, Problem> {
    let is_estat = columns.iter().any(|column| column.roles().any(|(role, _)| role == Role::Item));
    let mut found: Vec<(Role, Rank, &Column)> = Vec::new();
    for &column in columns {
        match column.roles().next() {
            Some((role, rank)) if !role.is_measure() => found.push((role, rank, column)),
            // Elsewhere this would be the code of a medical area.
            _ if is_estat && column.is_named("area_code") => found.push((Role::Code, 2, column)),
            _ => {}
        }
    }
    found.sort_by_key(|&(role, ..)| role as u8);
    let choose = |rivals: &[(Role, Rank, &Column)]| {
        let role = rivals[0].0;
        let &(.., column) = surest(role, rivals, |&(_, rank, column)| (rank, column))?;
        Ok((role, column.clone()))
    };
    found.chunk_by(|a, b| a.0 == b.0).map(choose).collect()
}
