//! Reads a trigger.

use gxsim_files::{Error, did_you_mean, error, nearest, parse_number};
use gxsim_regs::{Field, Found, fields, look_up};
use gxsim_spec::registers::{RegisterInfo, Space};
use gxsim_waves::{Catalogue, TOP, Watcher};

use super::words::Words;
use super::{Condition, Event, Trigger};
use crate::taps::{TAPS, Tap};

const KEYWORDS: [&str; 5] = ["draw", "frame", "pixel", "write", "mismatch"];
const EVENT: &str = "`draw N`, `frame N`, `pixel X,Y`, `write REGISTER`, `SIGNAL == VALUE` or `mismatch`";
const EQUALS: &[&str] = &["=", "=="];
/// What may stand between a keyword and its argument.
const JOINS: &[&str] = &["=", "==", ":"];
/// The rasteriser's coordinates have ten bits.
const MOST_COORDINATE: u64 = 1023;

/// Reads a trigger over the signals of a catalogue.
pub fn parse(text: &str, catalogue: &Catalogue) -> Result<Trigger, Error> {
    let mut words = Words::new(text);
    if words.skip(&["mismatch"]) {
        return if words.sees(&[""]) { Ok(Trigger::Mismatch) } else { Err(words.expected("nothing more")) };
    }
    let mut events = vec![event(&mut words, catalogue)?];
    while words.skip(&["then"]) {
        events.push(event(&mut words, catalogue)?);
    }
    if words.sees(&[""]) { Ok(Trigger::Events(events)) } else { Err(words.expected("`then` or the end")) }
}

fn event(words: &mut Words, catalogue: &Catalogue) -> Result<Event, Error> {
    if !words.sees(&KEYWORDS) {
        let mut conditions = vec![condition(words, catalogue)?];
        while words.skip(&["&&", "and"]) {
            conditions.push(condition(words, catalogue)?);
        }
        return Ok(Event::Signals(conditions));
    }
    let keyword = words.take();
    words.skip(JOINS);
    match keyword.to_ascii_lowercase().as_str() {
        "frame" => Ok(Event::Frame(number(words, "a frame's number", u32::MAX.into())? as usize)),
        "draw" => {
            Ok(Event::Draw { number: number(words, "a draw's number", u64::MAX - 1)?, tap: tap(words, &[])? })
        }
        "pixel" => pixel(words),
        "write" => write(words),
        _ => Err(words.error(keyword, "`mismatch` must stand alone")),
    }
}

fn number(words: &mut Words, what: &str, most: u64) -> Result<u64, Error> {
    let number: u64 = parse_number(words.peek()).ok_or_else(|| words.expected(what))?;
    let word = words.take();
    if number <= most { Ok(number) } else { Err(words.error(word, format!("{what} is at most {most}"))) }
}

fn pixel(words: &mut Words) -> Result<Event, Error> {
    let bracket = words.skip(&["("]);
    let x = number(words, "the pixel's x", MOST_COORDINATE)? as u32;
    words.skip(&[","]);
    let y = number(words, "the pixel's y", MOST_COORDINATE)? as u32;
    if bracket && !words.skip(&[")"]) { Err(words.expected("`)`")) } else { Ok(Event::Pixel { x, y }) }
}

/// `at BLOCK`, which the writes must reach. Without it, the parser.
fn tap(words: &mut Words, writes: &[(Space, u32)]) -> Result<usize, Error> {
    if !words.skip(&["at"]) {
        return Ok(0);
    }
    let word = words.word("a block")?;
    let name = word.to_ascii_lowercase();
    let name = name.strip_prefix(TOP).and_then(|rest| rest.strip_prefix('.')).unwrap_or(&name);
    let Some(tap) = TAPS.iter().position(|tap| tap.path() == name) else {
        let names = TAPS.iter().map(Tap::path).collect::<Vec<_>>().join(", ");
        return Err(words.error(word, format!("nothing can be watched at `{word}`; the blocks are {names}")));
    };
    match writes.iter().find(|(space, _)| !TAPS[tap].spaces.contains(space)) {
        Some((space, _)) => Err(words.error(word, format!("{} writes do not reach {name}", space.name()))),
        None => Ok(tap),
    }
}

fn write(words: &mut Words) -> Result<Event, Error> {
    let name = words.word("a register")?;
    let (register, targets) = register(name).map_err(|cause| words.error(name, cause))?;
    let (mut mask, mut bits) = (0, 0);
    if words.skip(EQUALS) {
        let most = u32::MAX >> (32 - gxsim_regs::word_bits(targets[0].0));
        (mask, bits) = (u32::MAX, number(words, "the register's value", most.into())? as u32);
    }
    while mask != u32::MAX && !words.sees(&["", "at", "then"]) {
        let (word, all) = (words.word("a field")?, register.map(fields).unwrap_or_default());
        let Some(&field) = all.iter().find(|field| field.name().eq_ignore_ascii_case(word)) else {
            let hint = did_you_mean(word, all.iter().map(|field| field.name()));
            return Err(words.error(word, format!("{name} has no field `{word}`{hint}")));
        };
        if !words.skip(EQUALS) {
            return Err(words.expected("`=`"));
        }
        (mask, bits) = (mask | field.mask(), field.set(bits, field_value(words, field)?));
    }
    Ok(Event::Write { tap: tap(words, &targets)?, targets, mask, bits })
}

/// A register's row of the table, unless it is a word of XF's memories, and its addresses.
type Target = (Option<&'static RegisterInfo>, Vec<(Space, u32)>);

fn register(name: &str) -> Result<Target, Error> {
    let mut found = look_up(name)?;
    found.retain(|found| !matches!(found, Found::Register(info, _) if info.space == Space::Mmio));
    match found[..] {
        [] => Err(error!("`{name}` is the CPU's to write; trigger on the signal gx.cpu.access_address")),
        [Found::XfWord(address, _)] => Ok((None, vec![(Space::Xf, address)])),
        [Found::Register(info, instance)] => {
            let addresses = instance.map_or(info.addresses, |n| &info.addresses[n..=n]);
            Ok((Some(info), addresses.iter().map(|&address| (info.space, address)).collect()))
        }
        _ => {
            let spell = |found: &Found| match found {
                Found::Register(info, _) => format!("{}.{}", info.space.name(), info.name),
                Found::XfWord(address, _) => format!("xf.{address:#x}"),
            };
            Err(error!("`{name}` may be {}", found.iter().map(spell).collect::<Vec<_>>().join(" or ")))
        }
    }
}

fn field_value(words: &mut Words, field: Field) -> Result<u32, Error> {
    let (word, labels) = (words.peek(), field.labels());
    let is_it = |label: &str| label.eq_ignore_ascii_case(&word.replace('_', ""));
    if let Some(&(value, _)) = labels.iter().find(|(_, label)| is_it(label)) {
        words.take();
        return Ok(value);
    } else if !labels.is_empty() && !word.is_empty() && parse_number::<u64>(word).is_none() {
        let hint = did_you_mean(word, labels.iter().map(|&(_, label)| label));
        return Err(words.error(word, format!("`{word}` is not a value of {}{hint}", field.name())));
    }
    Ok(number(words, "the field's value", field.get(u32::MAX).into())? as u32)
}

fn condition(words: &mut Words, catalogue: &Catalogue) -> Result<Condition, Error> {
    let name = words.word(EVENT)?;
    let watcher = Watcher::new(catalogue, name).map_err(|error| match nearest(name, KEYWORDS).first() {
        _ if name.contains('.') => words.error(name, error),
        Some(keyword) => words.error(name, format!("there is no event `{name}`; did you mean `{keyword}`?")),
        None => words.error(name, format!("expected {EVENT}, but {error}")),
    })?;
    let equal = !words.skip(&["!="]);
    if equal && !words.skip(EQUALS) {
        let is_flag = watcher.signal().width == 1;
        return if is_flag {
            Ok(Condition { watcher, value: 1, equal })
        } else {
            Err(words.expected("`==` or `!=`"))
        };
    }
    let word = words.word("a value")?;
    let value = watcher.parse_value(word).map_err(|error| words.error(word, error))?;
    Ok(Condition { watcher, value, equal })
}
