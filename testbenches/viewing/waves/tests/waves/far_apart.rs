//! A comparison by transaction in which each side is far ahead on one link.

use std::fmt::Write;

use gxsim_waves::diff::{DiffOptions, Mode, diff};

/// Link `first` counts to 500, and then the other does. `q` is wrong at the count `wrong`.
fn one_link_after_the_other(first: char, wrong: u32) -> String {
    let mut text = "$scope module t $end $var wire 1 c clk $end\n".to_owned();
    for link in ['p', 'q'] {
        writeln!(text, "$var wire 1 {link} {link}_valid $end $var wire 1 {link} {link}_ready $end").unwrap();
        writeln!(text, "$var wire 16 {link}n {link}_n $end").unwrap();
    }
    text += "$upscope $end $enddefinitions $end\n";
    for clock in 0..1000 {
        let (n, p) = (clock % 500, u32::from((clock < 500) == (first == 'p')));
        let (time, q, qn) = (2 * clock, 1 - p, n + u32::from(n == wrong));
        writeln!(text, "#{time} 0c {p}p {q}q b{n:b} pn b{qn:b} qn #{} 1c", time + 1).unwrap();
    }
    text
}

#[test]
fn links_too_far_apart_to_buffer_are_compared_one_at_a_time() {
    let folder = tempfile::tempdir().unwrap();
    let [a, b] = ["a", "b"].map(|name| folder.path().join(name));
    let most_waiting_bytes = Some(4 << 10);
    let options =
        DiffOptions { a, b, mode: Mode::ByTransaction, most_waiting_bytes, ..DiffOptions::default() };
    std::fs::write(&options.a, one_link_after_the_other('p', 999)).unwrap();
    std::fs::write(&options.b, one_link_after_the_other('q', 999)).unwrap();
    let verdict = diff(&options).unwrap();
    assert_eq!((verdict.is_match(), verdict.compared), (true, 1000));

    std::fs::write(&options.b, one_link_after_the_other('q', 400)).unwrap();
    let divergence = diff(&options).unwrap().divergence.unwrap();
    assert_eq!(divergence.moments.map(|moment| moment.clock), [900, 400]);
}
