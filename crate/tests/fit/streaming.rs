use newton_smith::Stream;

use super::*;

fn stream(changes: Changes) -> Stream {
    Stream::new(&preset("auto", &[&[("runs", "2")], changes].concat())).unwrap()
}

#[test]
fn a_stream_learns_the_law_however_its_points_are_grouped() {
    let law = blobs(&[[0.0, 0.0], [4.0, 1.0], [1.0, 5.0]], 0.8);
    let points = draws(&law, 20_000, 1);
    let [whole, pieces] = [20_000, 37].map(|size| {
        let mut stream = stream(&[]);
        points
            .chunks(size)
            .for_each(|chunk| stream.push(chunk).unwrap());
        stream.mixture().unwrap()
    });
    assert_eq!(whole, pieces);
    assert!(kl(&law, &whole) < 0.02, "{}", kl(&law, &whole));
}

#[test]
fn a_floor_on_the_step_follows_a_drift() {
    let law = |time: u32| {
        blobs(
            &[
                [0.1 * f64::from(time), 0.0],
                [0.0, 4.0 + 0.05 * f64::from(time)],
            ],
            0.5,
        )
    };
    let [lagging, following] = ["0", "0.005"].map(|floor| {
        let mut stream = stream(&[("stepFloor", floor)]);
        (0..=100).for_each(|time| stream.push(&draws(&law(time), 400, time.into())).unwrap());
        kl(&law(100), &stream.mixture().unwrap())
    });
    assert!(
        following < 0.1 && lagging > 3.0 * following,
        "{following} and {lagging}"
    );
}

#[test]
fn a_stream_answers_early_and_takes_none_of_a_bad_batch() {
    let mut stream = stream(&[]);
    assert_eq!(
        stream.mixture().unwrap_err().to_string(),
        "there are no points to fit"
    );
    stream.push(&[[1.0, 2.0], [2.0, 0.0]]).unwrap();
    assert!(
        stream
            .push(&[[0.0, 0.0], [f64::NAN, 0.0]])
            .unwrap_err()
            .to_string()
            .starts_with("point 2 has the x value NaN")
    );
    assert_eq!(stream.count(), 2);
    assert_eq!(stream.mixture().unwrap().validate(), Ok(()));
}

#[test]
fn a_stream_recovers_from_misleading_first_points_and_says_so() {
    let later = draws(&two_blobs(), 60_000, 1);
    let narrow = draws(&blobs(&[[1.0, 1.0]], 1e-4), 500, 2);
    let coarse = later[..500]
        .iter()
        .map(|point| point.map(|v| 10.0 * (v / 10.0).round()));
    for first in [
        vec![[1.0, 1.0]; 500],
        vec![[4e6, -3e5]; 500],
        narrow,
        coarse.collect(),
    ] {
        let mut stream = stream(&[]);
        stream.push(&first).unwrap();
        stream.push(&later).unwrap();
        let found = kl(&two_blobs(), &stream.mixture().unwrap());
        assert!(found < 0.05, "{found} after {:?}", first[0]);
        assert!(
            stream
                .notes()
                .iter()
                .any(|note| note.contains("started again"))
        );
    }
}

#[test]
fn a_steady_stream_has_only_the_notes_on_its_settings() {
    let mut stream = stream(&[("bandwidth", "0.4")]);
    for size in [100, 20_000] {
        stream.push(&draws(&two_blobs(), size, 3)).unwrap();
        assert_eq!(
            stream.notes(),
            ["The setting bandwidth has no effect. Learned shapes have no single bandwidth."]
        );
    }
}

#[test]
fn a_stream_sets_aside_a_stand_in_that_comes_late() {
    let mut points = draws(&two_blobs(), 20_000, 4);
    points
        .iter_mut()
        .skip(5000)
        .step_by(5)
        .for_each(|point| point[0] = -999.0);
    let mut stream = stream(&[]);
    stream.push(&points).unwrap();
    let mixture = stream.mixture().unwrap();
    assert!((mass(&mixture, |[x, _]| (x + 999.0).abs() < 0.1) - 0.15).abs() < 0.03);
    assert!(kl(&two_blobs(), &mixture) < 0.03 - f64::ln(0.83));
    assert!(stream.notes()[0].contains("x = -999"));
}

#[test]
fn a_stream_follows_its_weights_whatever_their_scale() {
    let points = draws(&two_blobs(), 6000, 5);
    for unit in [1.0, 1e9, 1e-3] {
        let weights: Vec<f64> = points
            .iter()
            .map(|p| if p[0] > 2.5 { 4.0 * unit } else { unit })
            .collect();
        let mut stream = stream(&[]);
        stream
            .push_observations(&weighted(&points, &weights))
            .unwrap();
        assert!((mass(&stream.mixture().unwrap(), |[x, _]| x > 2.5) - 0.8).abs() < 0.04);
    }
}
