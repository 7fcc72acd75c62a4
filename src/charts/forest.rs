//! A forest plot: one labelled error bar to a line, all on one axis.

use crate::charts::bars::{Bar, Ruler};
use crate::text::line::{Line, Tone, table};

pub struct Forest {
    pub header: Vec<Line>,
    /// So many columns of text are aligned to the left.
    pub left: usize,
    pub trees: Vec<Tree>,
    pub reference: Option<f64>,
}

pub struct Tree {
    pub cells: Vec<Line>,
    pub bar: Bar,
    pub tone: Tone,
    /// A raw value to show beside the bar.
    pub raw: Option<f64>,
}

impl Forest {
    /// The axis that holds every bar.
    pub fn ruler(&self, cells: usize) -> Ruler {
        let trees = || self.trees.iter();
        Ruler::holding(
            trees().map(|tree| tree.bar),
            trees().filter_map(|tree| tree.raw),
            self.reference,
            cells,
        )
    }

    /// As text: the header, then a line for each tree.
    pub fn lines(&self, width: usize) -> Vec<Line> {
        let cells = self.trees.iter().map(|tree| tree.cells.clone());
        let rows = table([self.header.clone()].into_iter().chain(cells).collect(), self.left);
        let cells = width.saturating_sub(rows[0].width() + 2);
        if cells < 8 {
            return rows;
        }
        let ruler = self.ruler(cells);
        let bars = self.trees.iter().map(|tree| ruler.bar_beside(tree.bar, tree.raw, tree.tone));
        rows.into_iter()
            .zip([ruler.labels()].into_iter().chain(bars))
            .map(|(row, bar)| row.plain("  ").join(bar))
            .collect()
    }
}
