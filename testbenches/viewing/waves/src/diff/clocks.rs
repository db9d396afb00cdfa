//! Chooses each waveform's clock.

use gxsim_files::{Error, error};

use super::DiffOptions;
use super::map::{NameMap, Rule};
use super::source::{Header, Var};

const USUAL_NAMES: [&str; 5] = ["clk", "clock", "clk_i", "i_clk", "aclk"];

/// The clocks that the options name, or else the map, or else those with a usual name.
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
    let clock = |side: usize, header: &'a Header, option: &Option<String>| {
        let clock = match (option, rule) {
            (Some(name), _) => header.find(name)?,
            (None, Some((place, names))) => {
                header.find(names[side]).map_err(|error| map.locate(error, place))?
            }
            (None, None) => by_usual_name(header)?,
        };
        match clock.width {
            1 => Ok(clock),
            width => Err(error!("{} cannot be a clock, as it has {width} bits", clock.name)),
        }
    };
    Ok([clock(0, a, &options.clock_a)?, clock(1, b, &options.clock_b)?])
}

/// The one nearest the top. Two that are equally near could be different clocks, so neither is chosen.
fn by_usual_name(header: &Header) -> Result<&Var, Error> {
    let is_usual = |var: &&Var| {
        let leaf = var.name.rsplit('.').next().unwrap_or(&var.name);
        var.width == 1 && USUAL_NAMES.iter().any(|name| name.eq_ignore_ascii_case(leaf))
    };
    let depth = |var: &Var| var.name.matches('.').count();
    let usual = || header.vars.iter().filter(is_usual);
    let top = usual().min_by_key(|var| depth(var));
    top.filter(|top| usual().all(|var| depth(var) > depth(top) || var.code == top.code)).ok_or_else(|| {
        let path = header.path.display();
        error!("cannot tell which signal of {path} is the clock; name it with --clock or in a --map file")
    })
}
