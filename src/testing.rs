//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

use crate::dataset::Dataset;
use crate::input::{self, Loaded, Options, Source};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2018), failure_persistence: None, ..Config::default() }
}

pub fn load(bytes: impl Into<Vec<u8>>) -> Loaded {
    input::load(vec![Source::from_bytes("test", bytes)], &Options::default())
}

pub fn dataset(sources: Vec<Source>) -> Dataset {
    let loaded = input::load(sources, &Options::default());
    loaded.dataset.unwrap_or_else(|| panic!("{:?}", loaded.log.errors))
}

/// A file of the project, or of the reference data beside it.
pub fn file(path: &str) -> Source {
    Source::from_path(&std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}
