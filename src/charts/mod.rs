//! Each chart once, as data. The terminal and the report's SVG both draw from these.

pub mod bars;
pub mod causes;
pub mod compare;
pub mod forest;
pub mod map;
pub mod plot;
pub mod scale;
pub mod scene;
pub mod size;
pub mod trend;
