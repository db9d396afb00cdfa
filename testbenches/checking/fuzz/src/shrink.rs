//! Cuts a failing script down while it still fails in the same way.

use crate::script::{Script, Step};

/// The most candidates that are tried.
const BUDGET: usize = 2500;

pub fn shrink(mut script: Script, mut fails: impl FnMut(&Script) -> bool) -> Script {
    let mut budget = BUDGET;
    let mut fails = |script: &Script| {
        budget = budget.saturating_sub(1);
        budget > 0 && fails(script)
    };
    // Dropping one step can free another, such as a scissor once the draw that it spared is gone.
    loop {
        let before = script.clone();
        script.steps =
            minimise(&script.steps, |steps| fails(&Script { steps: steps.to_vec(), ..before.clone() }));
        for n in 0..script.steps.len() {
            let Step::Draw(draw) = script.steps[n].clone() else { continue };
            let with = |script: &Script, vertices: &[_]| {
                let mut script = script.clone();
                script.steps[n] =
                    Step::Draw(crate::script::Draw { vertices: vertices.to_vec(), ..draw.clone() });
                script
            };
            script = with(&script, &minimise(&draw.vertices, |vertices| fails(&with(&script, vertices))));
        }
        if script.program() == before.program() {
            return script;
        }
    }
}

/// Drops ever shorter runs of items, from the end first, for as long as what is left fails.
fn minimise<T: Clone>(items: &[T], mut fails: impl FnMut(&[T]) -> bool) -> Vec<T> {
    let (mut items, mut run) = (items.to_vec(), items.len());
    while run > 0 {
        let mut end = items.len();
        while end > 0 {
            let start = end.saturating_sub(run);
            let candidate = [&items[..start], &items[end..]].concat();
            if fails(&candidate) {
                items = candidate;
            }
            end = start;
        }
        run = if run <= 4 { run - 1 } else { (run / 2).max(4) };
    }
    items
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_what_the_failure_needs_is_left() {
        let items: Vec<u32> = (0..200).collect();
        let needed = [3, 77, 78, 199];
        assert_eq!(super::minimise(&items, |left| needed.iter().all(|item| left.contains(item))), needed);
    }
}
