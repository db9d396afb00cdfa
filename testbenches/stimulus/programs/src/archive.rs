//! Takes a log out of a `.gz` or `.zip` file. The sizes that they state are not trusted.

use std::io::{self, Cursor, Read};

use crate::dff;

pub const GZIP_MAGIC: &[u8] = &[0x1F, 0x8B];
pub const ZIP_MAGIC: &[u8] = b"PK";
/// Up to the most that deflate can pack.
const BOMB_RATIOS: std::ops::RangeInclusive<u64> = 128..=1032;

fn too_large(limit: u64) -> io::Error {
    io::Error::other(format!("it unpacks to more than the limit of {} MiB", limit >> 20))
}

/// A first reading, which keeps nothing. It gives the log's size.
fn measure(mut log: impl Read, stated: u64, limit: u64) -> io::Result<usize> {
    if stated > limit {
        return Err(too_large(limit));
    }
    let mut magic = Vec::new();
    log.by_ref().take(dff::MAGIC.len() as u64).read_to_end(&mut magic)?;
    if magic != dff::MAGIC {
        return Err(io::Error::other("what it holds is not a Dolphin FIFO log"));
    }
    let size = magic.len() as u64 + io::copy(&mut log.take(limit), &mut io::sink())?;
    if size > limit { Err(too_large(limit)) } else { Ok(size as usize) }
}

fn keep(mut log: impl Read, size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; size];
    log.read_exact(&mut bytes).map(|()| bytes)
}

pub fn gunzip(file: &[u8], limit: u64) -> io::Result<Vec<u8>> {
    let open = || flate2::bufread::MultiGzDecoder::new(file);
    // The last four bytes are the size, unless the file is truncated. They are believed only of a file
    // packed so hard that it may be a bomb; any other is measured.
    let stated = file.last_chunk().map_or(0, |&size| u64::from(u32::from_le_bytes(size)));
    let believable = BOMB_RATIOS.contains(&(stated / file.len().max(1) as u64));
    keep(open(), measure(open(), if believable { stated } else { 0 }, limit)?)
}

pub fn unzip(file: &[u8], limit: u64) -> io::Result<Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(file))?;
    // macOS adds a file of attributes, with the same extension, for each real one.
    let is_log = |name: &&str| name.to_ascii_lowercase().ends_with(".dff") && !name.starts_with("__MACOSX/");
    let logs: Vec<String> = archive.file_names().filter(is_log).map(str::to_owned).collect();
    let name = match &logs[..] {
        [name] => name,
        [] => return Err(io::Error::other("it holds no .dff file")),
        [first, second, ..] => {
            let cause = format!("it holds {} logs, such as {first:?} and {second:?}; unpack one", logs.len());
            return Err(io::Error::other(cause));
        }
    };
    let entry = archive.by_name(name)?;
    let stated = entry.size();
    let size = measure(entry, stated, limit)?;
    keep(archive.by_name(name)?, size)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_log_past_the_limit_is_refused_whatever_size_it_states() {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(&[&dff::MAGIC[..], &vec![0; 2 << 20]].concat()).unwrap();
        let mut file = encoder.finish().unwrap();
        assert_eq!(gunzip(&file, 3 << 20).unwrap().len(), 4 + (2 << 20));
        let refusal = "it unpacks to more than the limit of 1 MiB";
        assert_eq!(gunzip(&file, 1 << 20).unwrap_err().to_string(), refusal);
        *file.last_chunk_mut().unwrap() = 100_u32.to_le_bytes();
        assert_eq!(gunzip(&file, 1 << 20).unwrap_err().to_string(), refusal);
    }
}
