//! ESRI shapefiles: shapes in the `.shp`, their properties in the `.dbf`, and the reference system in the `.prj`.
//!
//! The records are taken apart here, and not by the `shapefile` crate, which sets memory aside for whatever count a
//! damaged file claims. Of the table, only the columns that have a meaning are looked at, and as text.

mod rings;
mod shapes;
mod table;

use super::properties::{Collector, Properties};
use crate::formats::file::Fetch;
use crate::formats::layer::Layer;
use crate::formats::projection;
use crate::formats::text::Text;
use crate::{Error, Result};
use std::path::Path;
use table::Table;

pub(super) fn is_shapefile(bytes: &[u8]) -> bool {
    bytes.starts_with(&9994_u32.to_be_bytes())
}

/// The contents of the files that make up a shapefile.
pub(super) struct Parts {
    shp: Vec<u8>,
    shx: Option<Vec<u8>>,
    dbf: Option<Vec<u8>>,
    prj: Option<Vec<u8>>,
    cpg: Option<Vec<u8>>,
}

impl Parts {
    /// `part` gives the file that has an extension, if there is one.
    pub fn gather(mut part: impl FnMut(&str) -> Result<Option<Vec<u8>>>) -> Result<Self> {
        Ok(Self {
            shp: part("shp")?.unwrap_or_default(),
            shx: part("shx")?,
            dbf: part("dbf")?,
            prj: part("prj")?,
            cpg: part("cpg")?,
        })
    }

    /// The file at `path`, which holds `shp`, and those of the same name beside it.
    pub fn beside(path: &Path, mut shp: Vec<u8>, fetch: Fetch) -> Result<Self> {
        Self::gather(|extension| {
            if extension == "shp" {
                return Ok(Some(std::mem::take(&mut shp)));
            }
            for companion in [path.with_extension(extension), path.with_extension(extension.to_uppercase())] {
                match fetch(&companion) {
                    Ok(bytes) => return Ok(Some(bytes)),
                    Err(error) if companion.exists() => return Err(error),
                    Err(_) => {}
                }
            }
            Ok(None)
        })
    }
}

/// `name` is what messages call the `.shp`. They count its features from 0, as GIS programs do.
pub(super) fn read(name: &str, parts: &Parts, warnings: &mut Vec<String>) -> Result<Layer> {
    let name_of = |extension: &str| Path::new(name).with_extension(extension).display().to_string();
    let records = shapes::records(&parts.shp, parts.shx.as_deref()).map_err(|error| error.at(name))?;
    let table = match &parts.dbf {
        Some(dbf) => {
            let table = Table::open(dbf, parts.cpg.as_deref(), records.len());
            Some(table.map_err(|error| error.at(name_of("dbf")))?)
        }
        None => {
            warnings.push(format!("{name}: has no .dbf beside it, so its shapes have no names, roles or radii"));
            None
        }
    };
    if let Some(guess) = table.as_ref().and_then(Table::guessed_encoding) {
        warnings.push(format!("{}: read as {guess}; if names look wrong, save it as UTF-8", name_of("dbf")));
    }

    let mut collector = Collector::new(Layer::default());
    for (index, record) in records.into_iter().enumerate() {
        let properties = match &table {
            Some(table) if table.is_deleted(index) => continue,
            Some(table) => table.properties(index),
            None => Properties::default(),
        };
        let source = format!("{name}, feature {index}");
        let shape = shapes::shape(record).map_err(|error| error.at(&source))?;
        collector.add(source, shape, properties)?;
    }
    let mut layer = collector.finish(warnings);

    match parts.prj.as_ref().filter(|prj| !prj.trim_ascii().is_empty()) {
        Some(prj) => {
            let text = Text::decode(name_of("prj"), prj.clone(), &mut Vec::new())?;
            projection::declare(&mut layer, &text.name, text.body.trim())?;
        }
        None => {
            layer.suggests_degrees = true;
            warnings.push(format!(
                "{name}: has no .prj beside it, so it is read as degrees if all positions fit those, and else as planar"
            ));
        }
    }
    Ok(layer)
}

fn cut_short() -> Error {
    Error::input("the file is damaged or cut short; copy or export it again")
}

/// Takes values from the front of some bytes.
struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn bytes(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or_else(cut_short)
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.bytes(N)?.try_into().map_err(|_| cut_short())
    }

    /// A little-endian number of four bytes.
    fn count(&mut self) -> Result<usize> {
        Ok(u32::from_le_bytes(self.array()?) as usize)
    }
}
