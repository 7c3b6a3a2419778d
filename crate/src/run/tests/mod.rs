//! Tests that look inside a step. Those that need only the public interface are in `tests/fit`.

mod forces;
mod timeline;

use crate::{Run, Settings};

fn paw(n: usize, changes: &[(&str, &str)]) -> Run {
    let settings = Settings::preset("paper-paw")
        .unwrap()
        .with(changes.iter().copied())
        .unwrap();
    Run::on_target("paw", n, &settings).unwrap()
}
