/// A run of whole years, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Years {
    pub first: i32,
    pub last: i32,
}

impl Years {
    pub fn single(year: i32) -> Self {
        Self { first: year, last: year }
    }

    pub fn count(self) -> i32 {
        self.last - self.first + 1
    }

    pub fn holds(self, other: Self) -> bool {
        self.first <= other.first && other.last <= self.last
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Period {
    /// `None` for a label that is not a date.
    pub years: Option<Years>,
    pub label: String,
}

impl From<Years> for Period {
    fn from(years: Years) -> Self {
        let label = match years.count() {
            1 => years.first.to_string(),
            _ => format!("{}-{}", years.first, years.last),
        };
        Self { label, years: Some(years) }
    }
}
