//! Well-known text: any number of geometries, with or without PostGIS's `SRID=...;`.

use super::fields::{is_remark, is_title};
use crate::formats::coordinates::declare_crs;
use crate::formats::layer::Layer;
use crate::formats::limits;
use crate::formats::number::number;
use crate::formats::text::{Text, quoted};
use crate::geometry::{Polygon, Shape};
use crate::{Error, Result};
use glam::DVec2;

const KINDS: [&str; 7] =
    ["POINT", "LINESTRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION"];
const MARKS: [char; 5] = ['(', ')', ',', ';', '='];

pub(super) fn read(text: &Text, warnings: &mut Vec<String>) -> Result<Layer> {
    let is_above = |line: &&str| !opens_geometry(line) && (is_remark(line.trim()) || is_title(line.trim()));
    let start: usize = text.body.split_inclusive('\n').take_while(is_above).map(str::len).sum();
    let mut parser = Parser::new(&text.body[if start < text.body.len() { start } else { 0 }..]);
    let (mut layer, mut srid, mut line, mut counted) = (Layer::default(), Srid::default(), 1, 0);
    while !parser.peek().is_empty() {
        let offset = text.body.len() - parser.rest.len();
        (line, counted) = (line + text.body[counted..offset].matches('\n').count(), offset);
        let shape = parser.tagged(&mut srid);
        let at_fault = |error: Error| {
            error.at(text.place(text.line_at(text.body.trim_end().len().min(text.body.len() - parser.rest.len()))))
        };
        layer.add_unnamed(None, text.place(line), shape.map_err(at_fault)?)?;
        while parser.take(";") || parser.take(",") {}
    }
    srid.declare(&mut layer, text, warnings);
    Ok(layer)
}

/// The one geometry in a cell of a table.
pub(super) fn read_cell(cell: &str, srid: &mut Srid) -> Result<Shape> {
    let mut parser = Parser::new(cell);
    let shape = parser.tagged(srid)?;
    if parser.peek().is_empty() { Ok(shape) } else { Err(parser.unexpected("the end of the geometry")) }
}

/// Whether a line is the first of a geometry.
pub(super) fn opens_geometry(line: &str) -> bool {
    let mut parser = Parser::new(line);
    parser.take("SRID")
        || parser.kind().is_ok() && (parser.peek().is_empty() || parser.take("EMPTY") || parser.take("("))
}

/// The reference system that the geometries of one file name.
#[derive(Default)]
pub(super) struct Srid(Option<u32>);

impl Srid {
    pub fn declare(self, layer: &mut Layer, text: &Text, warnings: &mut Vec<String>) {
        // PostGIS writes 0 for unknown.
        if let Some(code @ 1..) = self.0 {
            declare_crs(layer, &text.name, &format!("EPSG:{code}"), warnings);
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    /// How many numbers each position of the geometry has.
    ordinates: Option<usize>,
    positions: usize,
}

impl<'a> Parser<'a> {
    fn new(rest: &'a str) -> Self {
        Self { rest, ordinates: None, positions: 0 }
    }

    /// The next word or mark; empty at the end. Quotes and remarks count as blanks.
    fn peek(&mut self) -> &'a str {
        let is_blank = |c: char| c.is_whitespace() || c == '"';
        self.rest = self.rest.trim_start_matches(is_blank);
        while ["#", "//", "-- "].iter().any(|remark| self.rest.starts_with(remark)) {
            self.rest = self.rest.split_once('\n').unwrap_or_default().1.trim_start_matches(is_blank);
        }
        let end = self.rest.find(|c| is_blank(c) || MARKS.contains(&c));
        &self.rest[..end.map_or(self.rest.len(), |end| end.max(1))]
    }

    fn advance(&mut self) {
        let length = self.peek().len();
        self.rest = &self.rest[length..];
    }

    fn take(&mut self, token: &str) -> bool {
        self.peek().eq_ignore_ascii_case(token).then(|| self.advance()).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.take(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    fn unexpected(&mut self, wanted: &str) -> Error {
        Error::input(match self.peek() {
            "" => format!("expected {wanted}, but the WKT ends; it may have been cut short"),
            found => format!("expected {wanted}, but found {}", quoted(found)),
        })
    }

    fn tagged(&mut self, Srid(srid): &mut Srid) -> Result<Shape> {
        if self.take("SRID") {
            self.expect("=")?;
            let code = self.peek().parse().map_err(|_| self.unexpected("an EPSG code"))?;
            if *srid.get_or_insert(code) != code {
                return Err(Error::input(format!("SRID {code} differs from the one above; convert all to one")));
            }
            self.advance();
            self.expect(";")?;
        }
        let mut shape = Shape::default();
        self.geometry(&mut shape, 1).map(|()| shape)
    }

    fn kind(&mut self) -> Result<&'static str> {
        let word = self.peek();
        let bare = word.trim_end_matches(['z', 'm', 'Z', 'M']);
        let Some(kind) = KINDS.into_iter().find(|kind| kind.eq_ignore_ascii_case(bare)) else {
            let wanted = "POINT, LINESTRING, POLYGON, their MULTI forms or GEOMETRYCOLLECTION (curves are not read)";
            return Err(self.unexpected(wanted));
        };
        self.advance();
        let _ = self.take("Z") || self.take("M") || self.take("ZM");
        Ok(kind)
    }

    fn geometry(&mut self, shape: &mut Shape, depth: usize) -> Result<()> {
        limits::NESTING.check(depth)?;
        self.ordinates = None;
        match self.kind()? {
            "POINT" => shape.points.extend(self.point()?),
            "LINESTRING" => shape.lines.push(self.line()?),
            "POLYGON" => shape.polygons.push(self.polygon()?),
            "MULTIPOINT" => shape.points.extend(self.list(Self::member_point)?.into_iter().flatten()),
            "MULTILINESTRING" => shape.lines.extend(self.list(Self::line)?),
            "MULTIPOLYGON" => shape.polygons.extend(self.list(Self::polygon)?),
            _ => drop(self.list(|parser| parser.geometry(shape, depth + 1))?),
        }
        Ok(())
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        if !self.take("EMPTY") {
            self.expect("(")?;
            while items.is_empty() || self.take(",") {
                items.push(item(self)?);
                limits::VERTICES.check(items.len())?;
            }
            self.expect(")")?;
        }
        Ok(items)
    }

    fn polygon(&mut self) -> Result<Polygon> {
        self.list(Self::line).map(Polygon::new)
    }

    fn line(&mut self) -> Result<Vec<DVec2>> {
        self.list(Self::position)
    }

    fn point(&mut self) -> Result<Option<DVec2>> {
        match self.line()?[..] {
            [] => Ok(None),
            [point] => Ok(Some(point)),
            _ => Err(Error::input("a POINT has one position; use MULTIPOINT for several")),
        }
    }

    /// The points of a `MULTIPOINT` may go without their brackets.
    fn member_point(&mut self) -> Result<Option<DVec2>> {
        let is_listed = self.peek() == "(" || self.peek().eq_ignore_ascii_case("EMPTY");
        if is_listed { self.point() } else { self.position().map(Some) }
    }

    fn position(&mut self) -> Result<DVec2> {
        let (mut point, mut count) = (DVec2::ZERO, 0);
        while !self.peek().is_empty() && !self.peek().starts_with(MARKS) {
            // Heights and measures are not used, and a missing one is written as NaN.
            if count < 2 || !self.peek().eq_ignore_ascii_case("nan") {
                let value = number(self.peek())?;
                point = [point.with_x(value), point.with_y(value)].get(count).copied().unwrap_or(point);
            }
            self.advance();
            count += 1;
        }
        if self.peek().is_empty() {
            return Err(self.unexpected("`)`"));
        }
        if !(2..=4).contains(&count) || *self.ordinates.get_or_insert(count) != count {
            let rule = "each has 2 to 4, as many as the others, with decimal points and blanks between: (1.5 2, 3 4)";
            return Err(Error::input(format!("a position has {count} numbers; {rule}")));
        }
        self.positions += 1;
        limits::VERTICES.check(self.positions).map(|()| point)
    }
}
