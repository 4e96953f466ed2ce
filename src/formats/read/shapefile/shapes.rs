//! The records of a `.shp` file, and the shape in each.

use super::{Cursor, cut_short, is_shapefile, rings};
use crate::formats::limits;
use crate::formats::number::point_in_range;
use crate::geometry::Shape;
use crate::{Error, Result};
use glam::DVec2;

/// The bytes of the header that the `.shp` and the `.shx` share, and the offset in it of the file's size.
const HEADER: usize = 100;
const SIZE_OFFSET: usize = 24;
/// The bytes of a box around a shape.
const BOUNDS: usize = 32;

/// The contents of each record. An editor may leave stale records in the file, which only the index tells apart.
pub(super) fn records<'a>(shp: &'a [u8], shx: Option<&[u8]>) -> Result<Vec<&'a [u8]>> {
    let shp = whole_file(shp)?;
    let mut records = Vec::new();
    if let Some(shx) = shx {
        let in_index = |error: Error| error.at("its .shx");
        let mut index = Cursor(&whole_file(shx).map_err(in_index)?[HEADER..]);
        let mut listed = 0;
        while !index.0.is_empty() {
            let offset = size(&mut index).map_err(in_index)?;
            size(&mut index).map_err(in_index)?;
            let contents = record(&mut Cursor(shp.get(offset..).unwrap_or_default()))?;
            listed += contents.len();
            if listed > shp.len() {
                return Err(in_index(cut_short()));
            }
            records.push(contents);
            limits::SHAPES.check(records.len())?;
        }
    } else {
        let mut rest = Cursor(&shp[HEADER..]);
        while !rest.0.is_empty() {
            records.push(record(&mut rest)?);
            limits::SHAPES.check(records.len())?;
        }
    }
    Ok(records)
}

/// As much of a file as its header says that there is.
fn whole_file(bytes: &[u8]) -> Result<&[u8]> {
    if !is_shapefile(bytes) {
        return Err(Error::input("this is not a shapefile; export it again"));
    }
    let size = size(&mut Cursor(bytes.get(SIZE_OFFSET..).unwrap_or_default()))?;
    bytes.get(..size).filter(|_| size >= HEADER).ok_or_else(cut_short)
}

/// A size or an offset, in bytes. The format counts these in words of two bytes, with the high byte first.
fn size(cursor: &mut Cursor) -> Result<usize> {
    Ok((u32::from_be_bytes(cursor.array()?) as usize).saturating_mul(2))
}

fn record<'a>(cursor: &mut Cursor<'a>) -> Result<&'a [u8]> {
    let _number: [u8; 4] = cursor.array()?;
    let size = size(cursor)?;
    cursor.bytes(size)
}

/// The types with heights (11 to 18) and with measures (21 to 28) begin as the plain ones do.
pub(super) fn shape(record: &[u8]) -> Result<Shape> {
    let cursor = &mut Cursor(record);
    let mut shape = Shape::default();
    match cursor.count()? {
        0 => {}
        1 | 11 | 21 => shape.points = points(cursor, 1)?,
        3 | 13 | 23 => shape.lines = parts(cursor)?,
        5 | 15 | 25 => shape.polygons = rings::polygons(parts(cursor)?)?,
        8 | 18 | 28 => {
            cursor.bytes(BOUNDS)?;
            let count = cursor.count()?;
            shape.points = points(cursor, count)?;
        }
        other => {
            let message = format!("shapes of type {other} are not read; export them as points, lines or polygons");
            return Err(Error::input(message));
        }
    }
    Ok(shape)
}

fn points(cursor: &mut Cursor, count: usize) -> Result<Vec<DVec2>> {
    limits::VERTICES.check(count)?;
    let mut number = || cursor.array().map(f64::from_le_bytes);
    (0..count).map(|_| point_in_range(DVec2::new(number()?, number()?))).collect()
}

/// The lines or rings of a shape, each of which is given by the index of its first point.
fn parts(cursor: &mut Cursor) -> Result<Vec<Vec<DVec2>>> {
    cursor.bytes(BOUNDS)?;
    let part_count = cursor.count()?;
    let point_count = cursor.count()?;
    limits::VERTICES.check(part_count)?;
    let mut starts = (0..part_count).map(|_| cursor.count()).collect::<Result<Vec<_>>>()?;
    starts.push(point_count);
    if starts[0] != 0 || !starts.is_sorted() {
        return Err(cut_short());
    }
    let points = points(cursor, point_count)?;
    Ok(starts.windows(2).map(|ends| points[ends[0]..ends[1]].to_vec()).collect())
}
