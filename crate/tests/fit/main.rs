//! Whole runs, through the public interface.
#![cfg(not(target_arch = "wasm32"))]

mod allocation;
mod hard_data;
mod learned;
mod paper;
mod pinned;
mod settings;
mod streaming;

use newton_smith::{Mixture, Point, Run, Settings, analysis::Density};

type Changes<'a> = &'a [(&'a str, &'a str)];

fn preset(name: &str, changes: Changes) -> Settings {
    Settings::preset(name)
        .unwrap()
        .with(changes.iter().copied())
        .unwrap()
}

fn finished(mut run: Run) -> Run {
    run.finish().unwrap();
    run
}

fn fit(points: &[Point], changes: Changes) -> Mixture {
    finished(Run::new(points, &preset("auto", changes)).unwrap()).mixture()
}

/// Equal round Gaussians.
fn blobs(centres: &[Point], deviation: f64) -> Mixture {
    let variance = deviation * deviation;
    Mixture {
        weights: vec![1.0 / centres.len() as f64; centres.len()],
        means: centres.to_vec(),
        covariances: vec![[[variance, 0.0], [0.0, variance]]; centres.len()],
    }
}

fn draws(law: &Mixture, count: usize, seed: u64) -> Vec<Point> {
    Density::new(law).unwrap().sample(count, seed)
}

fn mean_log_density(mixture: &Mixture, points: &[Point]) -> f64 {
    let density = Density::new(mixture).unwrap();
    points
        .iter()
        .map(|point| density.log_density(*point))
        .sum::<f64>()
        / points.len() as f64
}

/// KL from `law` to `fit`, by Monte Carlo.
fn kl(law: &Mixture, fit: &Mixture) -> f64 {
    let points = draws(law, 5000, 99);
    mean_log_density(law, &points) - mean_log_density(fit, &points)
}

fn clusters(mixture: &Mixture) -> usize {
    Density::new(mixture).unwrap().clusters().len()
}
