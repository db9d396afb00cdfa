//! IP-XACT (IEEE 1685) of 2009, 2014 and 2022.
//!
//! A register of CP, XF or BP has the byte address 4 times its number, in a block that is named after its space. A
//! memory-mapped one has its own.

use gxsim_files::{Error, error};
use gxsim_spec::registers::Space;
use quick_xml::events::Event;
use roxmltree::{Document, Node};

use super::row::{Cell, Column, Row, Rows};
use crate::export::{MMIO_BASE, REGISTER_BYTES};
use crate::number::{bare, marked, space_in_name};

const MOST_DEPTH: usize = 100;
const MOST_INSTANCES: u64 = 4096;
/// What may hold registers, and the element that has its address.
const CONTAINERS: [(&str, &str); 7] = [
    ("memoryMaps", ""),
    ("memoryMap", ""),
    ("bank", "baseAddress"),
    ("addressBlock", "baseAddress"),
    ("registerFile", "addressOffset"),
    ("addressSpaces", ""),
    ("localMemoryMap", ""),
];

/// Where the children of an element are.
#[derive(Clone)]
struct Site {
    /// The innermost space that a container is named after.
    space: Option<Space>,
    /// In bytes, for each instance of an array: from the start of that container, or from 0 if it is memory-mapped.
    starts: Vec<u64>,
    unit_bytes: u64,
    /// The containers' names.
    path: String,
}

pub(super) fn read(text: &str, rows: &mut Rows) -> Result<(), Error> {
    check_depth(text)?;
    let document =
        Document::parse(text.trim_start()).map_err(|cause| error!("not well-formed XML: {cause}"))?;
    let root = document.root_element();
    if root.tag_name().name() != "component" {
        return Err(error!(
            "this is XML, but not an IP-XACT component: its top element is `{}`",
            root.tag_name().name()
        ));
    }
    let space = value(root, "name").and_then(space_in_name);
    descend(root, &Site { space, starts: vec![0], unit_bytes: 1, path: String::new() }, rows)
}

/// The parser recurses.
fn check_depth(text: &str) -> Result<(), Error> {
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(text), 0usize);
    loop {
        match reader
            .read_event()
            .map_err(|cause| error!("not well-formed XML, at byte {}: {cause}", reader.error_position()))?
        {
            Event::Start(_) if depth == MOST_DEPTH => {
                return Err(error!("elements may be nested {MOST_DEPTH} deep at most"));
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn children<'a, 'input>(
    node: Node<'a, 'input>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |child| child.is_element() && child.tag_name().name() == name)
}

fn value<'a>(node: Node<'a, '_>, name: &'static str) -> Option<&'a str> {
    Some(children(node, name).next()?.text()?.trim())
}

/// `'h40`, `32'd64`, `0x40`, `#40` or `64`.
fn literal(text: &str) -> Option<u32> {
    text.strip_prefix('#').map_or_else(|| marked(text).or_else(|| bare(text, 10)), |digits| bare(digits, 16))
}

fn number(node: Node, name: &'static str, path: &str) -> Result<Option<u64>, Error> {
    let read = |text: &str| {
        let shown: String = text.chars().take(60).collect();
        literal(text)
            .map(u64::from)
            .ok_or_else(|| error!("{path}: its {name}, `{shown}`, is not a plain number of 32 bits"))
    };
    value(node, name).map(read).transpose()
}

impl Site {
    /// The site of a child, which may be an array.
    fn enter(&self, node: Node, address: &'static str) -> Result<Self, Error> {
        let name: String = value(node, "name").unwrap_or_default().chars().take(60).collect();
        let path = [self.path.as_str(), &name].join(".").trim_matches('.').to_owned();
        let unit_bytes =
            number(node, "addressUnitBits", &path)?.map_or(self.unit_bytes, |bits| bits / 8).min(8);
        let offset = number(node, address, &path)?.unwrap_or(0) * unit_bytes;
        let named = space_in_name(&name).filter(|_| node.tag_name().name() != "register");
        let is_new_space = named.is_some_and(|space| space != Space::Mmio && self.space != named);
        let firsts =
            if is_new_space { vec![0] } else { self.starts.iter().map(|start| start + offset).collect() };

        let array = children(node, "array").next().unwrap_or(node);
        let dimension = |dim: Node| {
            dim.text().and_then(|text| literal(text.trim())).map(|length| u64::from(length).max(1))
        };
        let count = children(array, "dim").try_fold(1u64, |count, dim| count.checked_mul(dimension(dim)?));
        let count = count.filter(|count| count.saturating_mul(firsts.len() as u64) <= MOST_INSTANCES);
        let count = count.ok_or_else(|| {
            error!("{path}: an array's length must be a plain number, {MOST_INSTANCES} at most in all")
        })?;
        let size = number(node, "size", &path)?.map(|bits| bits.div_ceil(8));
        let stride = number(array, "stride", &path)?.or(number(node, "range", &path).unwrap_or(None));
        let stride = stride.map(|units| units * unit_bytes).or(size).unwrap_or(0);
        let starts = firsts.iter().flat_map(|first| (0..count).map(move |n| first + n * stride)).collect();
        Ok(Self { space: named.or(self.space), starts, unit_bytes, path })
    }

    /// A register's space, and its addresses there.
    fn addresses(&self) -> Result<(Space, String), Error> {
        let (path, base) = (&self.path, u64::from(MMIO_BASE));
        let space = self.space.or((self.starts[0] >= base).then_some(Space::Mmio));
        let space = space.ok_or_else(|| {
            error!("{path}: name its block, its memory map or its component after cp, xf, bp or mmio")
        })?;
        let address = |&bytes: &u64| match space {
            Space::Mmio => Ok(format!("{:#x}", if bytes < base { base + bytes } else { bytes })),
            _ if bytes.is_multiple_of(REGISTER_BYTES.into()) => {
                Ok(format!("{:#x}", bytes / u64::from(REGISTER_BYTES)))
            }
            _ => {
                Err(error!("{path}: its byte address, {bytes:#x}, must be {REGISTER_BYTES} times its number"))
            }
        };
        Ok((space, self.starts.iter().map(address).collect::<Result<Vec<_>, _>>()?.join(",")))
    }
}

fn descend(node: Node, site: &Site, rows: &mut Rows) -> Result<(), Error> {
    for child in node.children().filter(Node::is_element) {
        let tag = child.tag_name().name();
        let name = value(child, "name").unwrap_or(tag);
        if value(child, "isPresent").is_some_and(|text| literal(text) != Some(1)) {
            rows.skip("the optional", name);
        } else if tag == "register" {
            register(child, &site.enter(child, "addressOffset")?, rows)?;
        } else if let Some(&(_, address)) = CONTAINERS.iter().find(|container| container.0 == tag) {
            descend(child, &site.enter(child, address)?, rows)?;
        } else if tag == "addressSpace" {
            descend(child, site, rows)?;
        } else if ["memoryRemap", "subspaceMap"].contains(&tag) {
            rows.skip(tag, name);
        }
    }
    Ok(())
}

fn register(node: Node, site: &Site, rows: &mut Rows) -> Result<(), Error> {
    let (space, addresses) = site.addresses()?;
    let name = value(node, "name").unwrap_or_default();
    if children(node, "field").next().is_none() || children(node, "alternateRegisters").next().is_some() {
        rows.skip("all or part of the register", name);
    }
    // Before 2014 it is the register that has a reset value, and a mask of the bits that it holds for.
    let reset = children(node, "reset").next();
    let whole = reset
        .map(|reset| {
            Ok::<_, Error>((number(reset, "value", &site.path)?, number(reset, "mask", &site.path)?))
        })
        .transpose()?;
    for field in children(node, "field") {
        let field_name = value(field, "name").unwrap_or_default();
        let place = format!("{}.{}", site.path, field_name.chars().take(60).collect::<String>());
        if children(field, "array").next().is_some() {
            return Err(error!("{place}: an array of fields is not read: write each out"));
        }
        let (low, width) = (number(field, "bitOffset", &place)?, number(field, "bitWidth", &place)?);
        let own = children(field, "resets").flat_map(|resets| children(resets, "reset")).next();
        let own = own.map(|reset| number(reset, "value", &place)).transpose()?.flatten();
        let inherited = whole.zip(low.zip(width)).filter(|(_, (low, width))| low + width <= 32).and_then(
            |((word, known), (low, width))| {
                let mask = (1 << width) - 1;
                word.filter(|_| known.is_none_or(|known| known >> low & mask == mask))
                    .map(|word| word >> low & mask)
            },
        );
        let mut values = Vec::new();
        for label in children(field, "enumeratedValues").flat_map(|all| children(all, "enumeratedValue")) {
            let name = value(label, "name")
                .unwrap_or_default()
                .replace(|letter: char| !letter.is_alphanumeric(), "_");
            values.extend(number(label, "value", &place)?.map(|value| format!("{value}={name}")));
        }
        let spelled = |number: Option<u64>| number.map_or(String::new(), |number| number.to_string());
        let texts = [
            (Column::Space, space.name().into()),
            (Column::Address, addresses.clone()),
            (Column::Register, name.into()),
            (Column::Field, field_name.into()),
            (Column::Low, spelled(low)),
            (Column::Width, spelled(width)),
            (Column::Reset, spelled(own.or(inherited))),
            (Column::Values, values.join(" ")),
        ];
        let given = texts.into_iter().filter(|(_, text)| !text.is_empty());
        let cells =
            given.map(|(column, text)| (column, Cell { text, place: place.clone(), radix: None })).collect();
        rows.push(Row { place, cells, has_own_reset: true })?;
    }
    Ok(())
}
