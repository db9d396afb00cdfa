//! Cuts a failing recipe down while it still fails in the same way.

use crate::recipe::{Recipe, Step};

/// The most candidates that are tried.
const BUDGET: usize = 2500;

pub fn shrink(mut recipe: Recipe, mut fails: impl FnMut(&Recipe) -> bool) -> Recipe {
    let mut budget = BUDGET;
    let mut fails = |recipe: &Recipe| {
        budget = budget.saturating_sub(1);
        budget > 0 && fails(recipe)
    };
    // Dropping one step can free another, such as a scissor once the draw that it spared is gone.
    loop {
        let before = recipe.clone();
        recipe.steps =
            minimise(&recipe.steps, |steps| fails(&Recipe { steps: steps.to_vec(), ..before.clone() }));
        for n in 0..recipe.steps.len() {
            let Step::Draw(draw) = recipe.steps[n].clone() else { continue };
            let with = |recipe: &Recipe, vertices: &[_]| {
                let mut recipe = recipe.clone();
                recipe.steps[n] =
                    Step::Draw(crate::recipe::Draw { vertices: vertices.to_vec(), ..draw.clone() });
                recipe
            };
            recipe = with(&recipe, &minimise(&draw.vertices, |vertices| fails(&with(&recipe, vertices))));
        }
        if recipe.program() == before.program() {
            return recipe;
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
