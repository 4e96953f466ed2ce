//! What the XML formats share: bounded parsing, and the lines of elements.

use super::{gpx, kml};
use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::text::{Text, quoted};
use crate::{Error, Result};
use roxmltree::{Document, Node};
use std::borrow::Cow;

/// The most prefixes that a file may use without declaring them.
const MOST_UNDECLARED: usize = 8;

/// Reads GPX or KML, as the root element says.
pub(super) fn read(text: &Text, purpose: Role, warnings: &mut Vec<String>) -> Result<Layer> {
    with_document(text, |document| {
        let root = document.root_element();
        match root.tag_name().name().to_lowercase().as_str() {
            "gpx" => gpx::read(text, document, purpose),
            "kml" | "document" | "folder" | "placemark" => kml::read(text, document, warnings),
            other => {
                let cause = format!("of XML formats only GPX and KML are read, and this one begins {}", quoted(other));
                Err(Error::input(format!("{cause}; convert it with `ogr2ogr site.geojson FILE`")).at(&text.name))
            }
        }
    })
}

/// Parses `text` as leniently as Google Earth does: blanks may stand before the declaration, and a prefix such as
/// `xsi:` need not be declared.
pub(super) fn with_document<T>(text: &Text, read: impl FnOnce(&Document) -> Result<T>) -> Result<T> {
    let root_end = check_size(&text.body).map_err(|error| error.at(&text.name))?;
    let mut xml = Cow::from(&text.body);
    if xml.starts_with(char::is_whitespace) {
        // Under another name of the same length, the declaration is an instruction that nothing heeds.
        xml = xml.replacen("<?xml", "<?was", 1).into();
    }
    let mut declared = 0;
    loop {
        let error = match Document::parse(&xml) {
            Ok(document) => return read(&document),
            Err(error) => error,
        };
        match error {
            roxmltree::Error::UnknownNamespace(prefix, _) if declared < MOST_UNDECLARED => {
                xml.to_mut().insert_str(root_end, &format!(" xmlns:{prefix}=\"undeclared:{declared}\""));
                declared += 1;
            }
            _ => {
                let cause: String = error.to_string().chars().take(160).collect();
                return Err(Error::input(format!("not valid XML: {cause}; export the file again")).at(&text.name));
            }
        }
    }
}

pub(super) fn is_named(node: &Node, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

/// The children of `node` that have this name.
pub(super) fn children<'a, 'i>(node: Node<'a, 'i>, name: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| is_named(child, name))
}

pub(super) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name)).map(|attribute| attribute.value())
}

/// All the text in an element, which comments may have split.
pub(super) fn content(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|piece| piece.text()).collect()
}

/// The text of an element's `<name>`, unless it is blank.
pub(super) fn name(node: Node) -> Option<String> {
    let name = content(children(node, "name").next()?);
    (!name.trim().is_empty()).then(|| name.trim().to_owned())
}

/// Tells the lines of elements. That takes linear time in all if they are asked for in the order of the file.
pub(super) struct Lines<'a> {
    xml: &'a str,
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    pub fn new(document: &Document<'a>) -> Self {
        Self { xml: document.input_text(), offset: 0, line: 1 }
    }

    pub fn of(&mut self, node: Node) -> usize {
        let start = node.range().start;
        let between = self.xml[start.min(self.offset)..start.max(self.offset)].matches('\n').count();
        self.line = if start < self.offset { self.line - between } else { self.line + between };
        self.offset = start;
        self.line
    }
}

/// Counts elements and their depth before the parser, which recurses, meets them. Returns the offset at which the
/// root's attributes end.
fn check_size(xml: &str) -> Result<usize> {
    const UNPARSED: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
    let mut rest = xml;
    let mut root_end = None;
    let mut depth = 0_usize;
    let mut count = 0;
    while let Some((_, tag)) = rest.split_once('<') {
        count += 1;
        if let Some((inside, end)) = UNPARSED.into_iter().find_map(|(start, end)| Some((tag.strip_prefix(start)?, end)))
        {
            rest = inside.split_once(end).unwrap_or_default().1;
        } else {
            let (inside, after) = tag.split_at(end_of_tag(tag));
            root_end.get_or_insert(xml.len() - tag.len() + inside.trim_end_matches('/').len());
            if inside.starts_with('/') {
                depth = depth.saturating_sub(1);
            } else if !inside.ends_with('/') {
                depth += 1;
            }
            limits::ATTRIBUTES.check(inside.matches('=').count())?;
            rest = after;
        }
        limits::NESTING.check(depth)?;
        limits::VERTICES.check(count / 2)?;
    }
    Ok(root_end.unwrap_or(0))
}

/// The offset of the first `>` that is not in quotes.
fn end_of_tag(tag: &str) -> usize {
    let mut open_quote = None;
    for (offset, byte) in tag.bytes().enumerate() {
        match open_quote {
            Some(quote) if byte == quote => open_quote = None,
            None if byte == b'"' || byte == b'\'' => open_quote = Some(byte),
            None if byte == b'>' => return offset,
            _ => {}
        }
    }
    tag.len()
}
