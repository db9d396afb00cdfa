//! Chooses each waveform's clock.

use gxsim_files::{Error, error};

use super::header::{Header, Var};
use super::map::{NameMap, Rule};
use super::options::DiffOptions;

const USUAL_NAMES: [&str; 5] = ["clk", "clock", "clk_i", "i_clk", "aclk"];

/// The clocks that the option names, or else the map, or else those with a usual name. The option must name B's,
/// and names A's too if A has such a signal.
pub fn find<'a>(
    a: &'a Header,
    b: &'a Header,
    map: &NameMap,
    options: &DiffOptions,
) -> Result<[&'a Var; 2], Error> {
    let mut rules = map.rules.iter().filter_map(|(place, rule)| match rule {
        Rule::Clock(ours, theirs) => Some((*place, [ours, theirs])),
        _ => None,
    });
    let rule = rules.next();
    if let Some((place, _)) = rules.next() {
        return Err(map.locate("a map can have only one clock".into(), place));
    }
    let by_rule = |side: usize, header: &'a Header| {
        rule.map(|(place, names)| header.find(names[side]).map_err(|error| map.locate(error, place)))
    };
    let theirs = match &options.clock {
        Some(name) => b.get(name).or_else(|| by_leaf(b, &[name])).ok_or_else(|| b.lacks(name))?,
        None => by_rule(1, b).unwrap_or_else(|| by_usual_name(b, "with --clock or in a --map file"))?,
    };
    let namesake = || a.get(&theirs.name).or_else(|| by_leaf(a, &[theirs.leaf()]));
    let ours = match (by_rule(0, a), options.clock.as_ref().and_then(|_| namesake())) {
        (Some(ours), _) => ours?,
        (None, Some(ours)) => ours,
        (None, None) => by_usual_name(a, "in a --map file, as `clock A_NAME = B_NAME`")?,
    };
    match [ours, theirs].into_iter().find(|clock| !clock.is_bit()) {
        Some(wide) => Err(error!("{} cannot be a clock, as it has {} bits", wide.name, wide.width)),
        None => Ok([ours, theirs]),
    }
}

/// The scopes that stand for each other, where one file has the clock below scopes that the other lacks: nothing
/// and `TOP`, for `tb.clk` and Verilator's `TOP.tb.clk`.
pub fn implied_scopes<'a>(headers: [&'a Header; 2], clocks: [&Var; 2]) -> Option<[&'a str; 2]> {
    if headers[1].get(&clocks[0].name).is_some() {
        return None;
    }
    let above = |side: usize| {
        let end = format!(".{}", clocks[1 - side].name);
        headers[side].vars.iter().filter(|var| var.is_alias_of(clocks[side])).find_map(|var| {
            let (scope, rest) = var.name.split_at_checked(var.name.len().checked_sub(end.len())?)?;
            rest.eq_ignore_ascii_case(&end).then_some(scope)
        })
    };
    above(1).map(|theirs| ["", theirs]).or_else(|| above(0).map(|ours| [ours, ""]))
}

fn by_usual_name<'a>(header: &'a Header, how: &str) -> Result<&'a Var, Error> {
    by_leaf(header, &USUAL_NAMES).ok_or_else(|| {
        error!("cannot tell which signal of {} is the clock; name it {how}", header.path.display())
    })
}

/// The one nearest the top. Two that are equally near could be different clocks, so neither is chosen.
fn by_leaf<'a>(header: &'a Header, leaves: &[&str]) -> Option<&'a Var> {
    let fits = |var: &&Var| var.is_bit() && leaves.iter().any(|leaf| leaf.eq_ignore_ascii_case(var.leaf()));
    let depth = |var: &Var| var.name.matches('.').count();
    let fitting = || header.vars.iter().filter(fits);
    let top = fitting().min_by_key(|var| depth(var))?;
    fitting().all(|var| depth(var) > depth(top) || var.is_alias_of(top)).then_some(top)
}
