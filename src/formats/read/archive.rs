//! Zip archives: a KMZ, or a shapefile with its companions. They are unpacked in memory, and only as far as needed.

use super::properties::Collector;
use super::{kml, shapefile, xml};
use crate::formats::file::extension;
use crate::formats::layer::Layer;
use crate::formats::limits;
use crate::formats::text::{Text, quoted};
use crate::{Error, Result};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};
use std::io::Read;
use std::path::Path;

pub(super) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub(super) fn read(name: &str, bytes: &[u8], warnings: &mut Vec<String>) -> Result<Layer> {
    let mut archive = Archive::open(name, bytes).map_err(|error| error.at(name))?;
    let shapefiles = archive.paths_ending("shp");
    let documents = archive.paths_ending("kml");
    match (&shapefiles[..], &documents[..]) {
        ([path], _) => {
            let stem = &path[..path.len() - "shp".len()];
            let parts = shapefile::Parts::gather(|extension| archive.unpack(&format!("{stem}{extension}")))?;
            shapefile::read(&archive.name_of(path), &parts, warnings)
        }
        ([], [_, ..]) => read_kmz(&mut archive, &documents, warnings),
        ([], []) => Err(Error::input(
            "this is a workbook or an archive with no KML or shapefile in it; export it as CSV or GeoJSON",
        )
        .at(name)),
        ([first, second, ..], _) => Err(Error::input(format!(
            "holds {} shapefiles, among them {} and {}; unpack it, and give each one that is meant",
            shapefiles.len(),
            quoted(first),
            quoted(second)
        ))
        .at(name)),
    }
}

/// The main document, which is the first of those nearest the root, and those of the archive that it links to.
fn read_kmz(archive: &mut Archive, documents: &[String], warnings: &mut Vec<String>) -> Result<Layer> {
    let mut queue = Vec::from_iter(documents.iter().min_by_key(|path| path.matches('/').count()));
    let mut collector = None;
    let mut next = 0;
    while let Some(&path) = queue.get(next) {
        next += 1;
        let text = Text::decode(archive.name_of(path), archive.unpack(path)?.unwrap_or_default(), warnings)?;
        let collector = collector.get_or_insert_with(|| Collector::new(Layer::degrees(&text, "a KML file")));
        let links = xml::with_document(&text, |document| {
            kml::add_placemarks(collector, &text, document)?;
            Ok(kml::links(&text, document))
        })?;
        let folder = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
        for link in links {
            let address = link.address.trim_start_matches("./").replace('\\', "/").replace("%20", " ");
            let find = |wanted: &str| documents.iter().find(|other| other.eq_ignore_ascii_case(wanted));
            let linked = find(&format!("{folder}{address}")).or_else(|| find(&address)).ok_or_else(|| link.unread())?;
            if !queue.contains(&linked) {
                queue.push(linked);
            }
        }
    }
    let unread = documents.iter().filter(|path| !queue.contains(path));
    warnings.extend(unread.map(|path| format!("{}: is not read, as nothing links to it", archive.name_of(path))));
    Ok(collector.map(|collector| collector.finish(warnings)).unwrap_or_default())
}

struct Archive<'a> {
    name: &'a str,
    zip: ZipSliceArchive<&'a [u8]>,
    members: Vec<Member>,
    /// The bytes unpacked so far.
    unpacked: usize,
}

struct Member {
    path: String,
    method: CompressionMethod,
    is_encrypted: bool,
    location: ZipArchiveEntryWayfinder,
}

impl<'a> Archive<'a> {
    fn open(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let mut members = Vec::new();
        for (count, entry) in (1..).zip(zip.entries()) {
            limits::MEMBERS.check(count)?;
            let entry = entry.map_err(damaged)?;
            let path = String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/");
            // macOS adds a twin of each file, for its icon and labels.
            if !path.split('/').any(|part| part == "__MACOSX" || part.starts_with("._")) {
                let is_encrypted = entry.flags().is_encrypted();
                members.push(Member {
                    path,
                    method: entry.compression_method(),
                    is_encrypted,
                    location: entry.wayfinder(),
                });
            }
        }
        Ok(Self { name, zip, members, unpacked: 0 })
    }

    /// What messages call a member.
    fn name_of(&self, path: &str) -> String {
        format!("{}/{path}", self.name)
    }

    fn paths_ending(&self, wanted: &str) -> Vec<String> {
        let paths = self.members.iter().map(|member| &member.path);
        paths
            .filter(|path| path.ends_with(char::is_alphabetic) && extension(Path::new(path)) == wanted)
            .cloned()
            .collect()
    }

    /// The contents of a member, if there is one at `path`. The size that the archive claims for it is not trusted.
    fn unpack(&mut self, path: &str) -> Result<Option<Vec<u8>>> {
        let Some(member) = self.members.iter().find(|member| member.path.eq_ignore_ascii_case(path)) else {
            return Ok(None);
        };
        let bytes = self.contents(member).map_err(|error| error.at(self.name_of(path)))?;
        self.unpacked += bytes.len();
        Ok(Some(bytes))
    }

    fn contents(&self, member: &Member) -> Result<Vec<u8>> {
        if member.is_encrypted {
            return Err(Error::input("is locked with a password; unpack the archive first"));
        }
        let claimed = usize::try_from(member.location.uncompressed_size_hint()).unwrap_or(usize::MAX);
        limits::UNPACKED.check(self.unpacked.saturating_add(claimed))?;
        let entry = self.zip.get_entry(member.location).map_err(damaged)?;
        let reader: Box<dyn Read> = match member.method {
            CompressionMethod::STORE => Box::new(entry.data()),
            CompressionMethod::DEFLATE => Box::new(flate2::bufread::DeflateDecoder::new(entry.data())),
            other => return Err(Error::input(format!("is packed by method {other}; unpack the archive first"))),
        };
        let mut bytes = Vec::new();
        entry.verifying_reader(reader).take(claimed as u64 + 1).read_to_end(&mut bytes).map_err(damaged)?;
        if bytes.len() != claimed {
            return Err(damaged("it is not of the size that the archive gives"));
        }
        Ok(bytes)
    }
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("the archive is damaged or cut short ({cause}); download or pack it again"))
}
