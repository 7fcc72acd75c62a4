//! The targets that docs/hierarchy.md sets for the model.

#[path = "../../../benches/country/mod.rs"]
mod country;
mod japan;
#[path = "../../../benches/country/risks.rs"]
mod risks;
mod simulated;
#[path = "../../../benches/country/split.rs"]
mod split;

fn unpacked(path: &str) -> String {
    std::io::read_to_string(flate2::read::GzDecoder::new(std::fs::File::open(path).unwrap()))
        .unwrap()
}
