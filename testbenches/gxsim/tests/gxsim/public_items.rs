//! The public items of the `gxsim` crate, a line for each part.
//!
//! They are read from the source. The `public-api` crate would need rustdoc's JSON, which stable Rust does not write.

use std::collections::BTreeSet;
use std::path::Path;

use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, Fields, ImplItem, Item, Visibility};

const CRATE: &str = env!("CARGO_MANIFEST_DIR");

fn text(tokens: impl ToTokens) -> String {
    let spaced = tokens.to_token_stream().to_string().replace(" , )", ")").replace(" ,)", ")");
    [" (", " <", "< ", " >", " ,", " :", " ;", "& ", ":: "]
        .iter()
        .fold(spaced, |text, gap| text.replace(gap, gap.trim()))
}

fn offered(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    matches!(visibility, Visibility::Public(_))
        && !attributes.iter().any(|attribute| text(&attribute.meta) == "doc(hidden)")
}

fn derives(name: &syn::Ident, attributes: &[Attribute]) -> Vec<String> {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    let traits = lists.filter(|list| list.path.is_ident("derive")).map(|list| text(&list.tokens));
    traits
        .flat_map(|list| list.split(", ").map(|one| format!("{name}: derive {one}")).collect::<Vec<_>>())
        .collect()
}

fn fields(fields: &Fields, all: bool) -> Vec<String> {
    let shown = fields.iter().enumerate().filter(|(_, field)| all || offered(&field.vis, &field.attrs));
    shown
        .map(|(n, field)| {
            format!("{}: {}", field.ident.as_ref().map_or(n.to_string(), text), text(&field.ty))
        })
        .collect()
}

/// A line for each public part of an item.
fn describe(item: &Item) -> Vec<String> {
    match item {
        Item::Fn(item) if offered(&item.vis, &item.attrs) => vec![text(&item.sig)],
        Item::Type(item) if offered(&item.vis, &item.attrs) => {
            vec![format!("{}: type {}", item.ident, text(&item.ty))]
        }
        Item::Struct(item) if offered(&item.vis, &item.attrs) => {
            let parts = fields(&item.fields, false).into_iter().chain(["struct".to_owned()]);
            parts
                .map(|part| format!("{}: {part}", item.ident))
                .chain(derives(&item.ident, &item.attrs))
                .collect()
        }
        Item::Enum(item) if offered(&item.vis, &item.attrs) => {
            let variant = |v: &syn::Variant| {
                format!("{}: variant {}({})", item.ident, v.ident, fields(&v.fields, true).join(", "))
            };
            item.variants.iter().map(variant).chain(derives(&item.ident, &item.attrs)).collect()
        }
        Item::Impl(block) => {
            let owner = text(&block.self_ty);
            let member = |member: &ImplItem| match member {
                ImplItem::Fn(item) if offered(&item.vis, &item.attrs) => {
                    Some(format!("{owner}: {}", text(&item.sig)))
                }
                ImplItem::Const(item) if offered(&item.vis, &item.attrs) => {
                    Some(format!("{owner}: const {}", item.ident))
                }
                _ => None,
            };
            match &block.trait_ {
                Some((_, name, _)) => vec![format!("{owner}: impl {}", text(name))],
                None => block.items.iter().filter_map(member).collect(),
            }
        }
        Item::Macro(call) if call.mac.path.is_ident("setters") => call.mac.parse_body_with(setters).unwrap(),
        _ => Vec::new(),
    }
}

/// The body of the builder's `setters!`: a type, then `name(field: Type),` in braces.
fn setters(input: ParseStream) -> syn::Result<Vec<String>> {
    let (owner, mut lines) = (input.parse::<syn::Ident>()?, Vec::new());
    let list;
    syn::braced!(list in input);
    while !list.is_empty() {
        let argument;
        list.call(Attribute::parse_outer)?;
        let name: syn::Ident = list.parse()?;
        syn::parenthesized!(argument in list);
        lines.push(format!("{owner}: fn {name}(self, {}) -> Self", text(argument.parse::<syn::FnArg>()?)));
        list.parse::<syn::Token![,]>()?;
    }
    Ok(lines)
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(Path::new(CRATE).join(path)).unwrap()
}

pub fn listing() -> BTreeSet<String> {
    let (mut exported, mut lines) = (BTreeSet::new(), BTreeSet::new());
    for item in
        ["src/lib.rs", "src/builder.rs"].iter().flat_map(|file| syn::parse_file(&read(file)).unwrap().items)
    {
        if let Item::Use(item) = item {
            exported.extend(
                text(&item.tree).split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned),
            );
        }
    }
    for folder in [
        "src",
        "src/block",
        "src/chip",
        "../stimulus/calls/src",
        "../stimulus/images/src",
        "../stimulus/programs/src",
        "../viewing/pictures/src",
    ] {
        let files = std::fs::read_dir(Path::new(CRATE).join(folder))
            .into_iter()
            .flatten()
            .map(|entry| entry.unwrap().path());
        for file in files.filter(|path| path.is_file()) {
            lines.extend(syn::parse_file(&read(file)).unwrap().items.iter().flat_map(describe));
        }
    }
    for field in gxsim_spec::registers::Space::ALL
        .iter()
        .flat_map(|space| space.registers())
        .flat_map(|info| info.fields)
    {
        if let gxsim_spec::registers::Kind::Labels(name, labels) = field.kind {
            lines.extend(labels.iter().map(|(value, label)| format!("{name}: variant {label} = {value}")));
        }
    }
    let primitives = <gxsim::builder::Primitive as gxsim_hdl::Enumeration>::LABELS;
    lines.extend(primitives.iter().map(|(value, label)| format!("Primitive: variant {label} = {value}")));
    lines.retain(|line| {
        exported.contains(line.trim_start_matches("fn ").split([':', ' ', '<', '(']).next().unwrap())
    });
    lines
}
