//! CSV and TSV as spreadsheets and GIS programs save them.

mod angle;
mod columns;
mod rows;

use super::properties::{Collector, Key, Properties};
use super::wkt::{self, Srid};
use crate::formats::coordinates::Claim;
use crate::formats::escape::inert;
use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::route::as_line;
use crate::formats::text::Text;
use crate::geometry::Shape;
use crate::problem::Feature;
use crate::{Error, Result};
use angle::{EAST_WEST, NORTH_SOUTH};
use columns::{Headings, Position};
use glam::DVec2;
use rows::{Row, Table};

/// What spreadsheets call a last row that adds up the others.
const TOTALS: [&str; 8] = ["total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "celkem"];

pub(super) fn read(text: &Text, purpose: Role, warnings: &mut Vec<String>) -> Result<Layer> {
    let table = find(text)?.ok_or_else(|| {
        let header = "add a first line such as `x,y` or `lon,lat`, with `radius` and `name` if wanted, or `wkt`";
        Error::input(format!("no header names the columns that hold the positions; {header}")).at(&text.name)
    })?;
    let headings = Headings::of(&table.header);
    let header = text.place(table.header.line);
    let position = chosen_position(&table, &headings, &header, warnings);
    let radius = headings.radius(position).map_err(|error| error.at(&header))?;
    let (claim, mut used) = match position {
        Position::Planar(pair) => (Some(Claim::new(false, &text.name, "columns x and y")), pair.to_vec()),
        Position::Degrees(pair) => (Some(Claim::new(true, &text.name, "columns lon and lat")), pair.to_vec()),
        Position::Wkt(column) => (None, vec![column]),
    };
    used.extend(radius);
    headings.check_unique(&used).map_err(|error| error.at(&header))?;
    let notation = table.notation(if let Position::Wkt(_) = position { &used[1..] } else { &used });
    let role = headings.find(&["role"]);
    // In a table of several routes, this column says which one a row belongs to.
    let route = headings.find(&["route"]).filter(|_| purpose == Role::Route);
    let name = route.or(headings.name());
    let term_columns = term_columns(&table.header);

    let mut collector = Collector::new(Layer::claiming(claim));
    let mut srid = Srid::default();
    let mut is_labelled_total = false;
    for row in table.rows() {
        let row = &row?;
        is_labelled_total =
            row.cells().any(|cell| TOTALS.contains(&cell.trim_end_matches(':').to_lowercase().as_str()));
        let number = |column| table.read(row, column, |cell| notation.number(cell));
        let angle = |column, hemispheres| table.read(row, column, |cell| angle::degrees(cell, hemispheres));
        let filled = |column: Option<usize>| column.filter(|&column| !row.cell(column).is_empty());
        let mut shape = match position {
            Position::Planar([x, y]) => Shape::point(DVec2::new(number(x)?, number(y)?)),
            Position::Degrees([x, y]) => Shape::point(DVec2::new(angle(x, EAST_WEST)?, angle(y, NORTH_SOUTH)?)),
            Position::Wkt(column) => table.read(row, column, |cell| wkt::read_cell(cell, &mut srid))?,
        };
        shape.radius = filled(radius).map_or(Ok(0.0), number)?;
        let role = filled(role).map_or(Ok(None), |column| table.read(row, column, Role::parse))?;
        let name = filled(name).map(|column| unguarded(row.cell(column)).to_owned());
        let mut feature = Feature::new(name, text.place(row.line), shape);
        let mut properties = Properties::default();
        term_columns.iter().for_each(|&(column, key)| properties.set(key, row.cell(column)));
        collector.read_terms(&mut feature, &properties, |cell| notation.number(cell));
        collector.layer.add(role, feature)?;
    }
    let mut layer = collector.finish(warnings);
    if is_labelled_total
        && let [above @ .., (_, last)] = &layer.features[..]
        && is_sum(last, above)
    {
        warnings.push(format!("{}: a row of totals is left out", last.source));
        layer.features.pop();
    }
    if route.is_some() && !matches!(position, Position::Wkt(_)) {
        join_routes(&mut layer);
    }
    srid.declare(&mut layer, text, warnings);
    Ok(layer)
}

/// The columns of holds, rewards and what is required.
fn term_columns(header: &Row) -> Vec<(usize, Key)> {
    let keys = header.cells().enumerate().filter_map(|(column, heading)| Some((column, Key::of(heading)?)));
    keys.filter(|(_, key)| matches!(key, Key::Hold(_) | Key::Reward | Key::Required)).collect()
}

/// Makes a line of each run of points that bear one name.
fn join_routes(layer: &mut Layer) {
    let runs = layer.features.chunk_by(|(_, one), (_, next)| one.name == next.name);
    let line = |run: &[(Option<Role>, Feature)]| {
        let points = run.iter().flat_map(|(_, point)| point.shape.vertices()).collect();
        (Some(Role::Route), Feature { shape: as_line(points), ..run[0].1.clone() })
    };
    layer.features = runs.map(line).collect();
}

/// Whether the position of `last` is the sum of those `above`, as far as a spreadsheet would show it.
fn is_sum(last: &Feature, above: &[(Option<Role>, Feature)]) -> bool {
    let sum: DVec2 = above.iter().flat_map(|(_, feature)| &feature.shape.points).sum();
    above.len() > 1 && matches!(last.shape.points[..], [point] if point.distance(sum) <= 1e-3 * sum.length())
}

/// Whether the text has a header that names positions.
pub(super) fn has_header(text: &Text) -> bool {
    matches!(find(text), Ok(Some(_)))
}

fn find(text: &Text) -> Result<Option<Table<'_>>> {
    Table::find(text, |row| Headings::of(row).positions().next().is_some())
}

/// The most telling way of giving positions. A `geometry` column beside coordinates need not hold WKT.
fn chosen_position(table: &Table, headings: &Headings, header: &str, warnings: &mut Vec<String>) -> Position {
    let mut ways: Vec<Position> = headings.positions().collect();
    if let [Position::Wkt(column), _, ..] = ways[..]
        && !table.rows().map_while(Result::ok).any(|row| wkt::opens_geometry(row.cell(column)))
    {
        ways.remove(0);
    }
    if let [Position::Degrees(_), _] = ways[..] {
        warnings.push(format!("{header}: lon and lat are used, not x and y; rename them to use x and y"));
    }
    ways[0]
}

/// A name without the apostrophe that kept it from being run as a formula.
fn unguarded(name: &str) -> &str {
    name.strip_prefix('\'').filter(|bare| inert(bare) == name).unwrap_or(name)
}

/// The two ends of each path query.
pub(in crate::formats) fn read_queries(text: &Text) -> Result<Vec<[DVec2; 2]>> {
    let columns_of = |row: &Row| {
        let headings = Headings::of(row);
        let all = |names: [&str; 4]| names.iter().map(|name| headings.find(&[name])).collect::<Option<Vec<_>>>();
        all(["x1", "y1", "x2", "y2"]).or_else(|| all(["lon1", "lat1", "lon2", "lat2"]))
    };
    let found = Table::find(text, |row| columns_of(row).is_some())?;
    let Some((columns, table)) = found.and_then(|table| Some((columns_of(&table.header)?, table))) else {
        return Err(Error::input("no header names the columns; add a first line `x1,y1,x2,y2`").at(&text.name));
    };
    let notation = table.notation(&columns);
    let query = |(count, row): (usize, Result<Row>)| {
        limits::SHAPES.check(count).map_err(|error| error.at(&text.name))?;
        let row = row?;
        let number = |i: usize| table.read(&row, columns[i], |cell| notation.number(cell));
        Ok([DVec2::new(number(0)?, number(1)?), DVec2::new(number(2)?, number(3)?)])
    };
    (1..).zip(table.rows()).map(query).collect()
}
