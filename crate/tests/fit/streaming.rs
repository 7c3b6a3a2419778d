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
