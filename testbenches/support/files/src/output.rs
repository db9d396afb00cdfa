//! Output that is written under a temporary name and renamed when it is complete.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::Error;

/// Linux's own limit on a chain of symbolic links.
const MAX_LINKS: usize = 40;

/// An unbuffered file that takes its name at [`commit`](Self::commit). Dropped before that, it leaves
/// nothing behind and an earlier file of the name stands.
///
/// A device, a pipe or a name for an open descriptor, such as `/dev/stdout`, is written directly. A
/// symbolic link stays, and its target is replaced.
#[derive(Debug)]
pub struct OutputFile {
    file: File,
    path: PathBuf,
    /// The temporary name and the one that it becomes.
    rename: Option<(TempPath, PathBuf)>,
}

impl OutputFile {
    /// Starts the file. Its folder must exist.
    pub fn create(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::open(path).map_err(|cause| Error::writing(path, cause))
    }

    fn open(path: &Path) -> io::Result<Self> {
        let Some(target) = replaceable(path)? else {
            let file = File::options().append(true).open(path)?;
            return Ok(Self { file, path: path.to_owned(), rename: None });
        };
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
        // Not `tempfile_in`, whose files are private and whose errors name the temporary file.
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".gxsim-")
            .suffix(".part")
            .make_in(folder.unwrap_or(Path::new(".")), |name| File::create_new(name))?
            .into_parts();
        if let Ok(earlier) = fs::metadata(&target) {
            // Some file systems have no permissions to set, and the contents matter more.
            file.set_permissions(earlier.permissions()).ok();
        }
        Ok(Self { file, path: path.to_owned(), rename: Some((temporary, target)) })
    }

    /// The name that it was created with.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Where the bytes are until the commit, for a library that insists on opening the file itself.
    /// `None` if the file is written directly.
    pub fn temporary_path(&self) -> Option<&Path> {
        self.rename.as_ref().map(|(temporary, _)| &**temporary)
    }

    /// Gives the file its name.
    pub fn commit(self) -> Result<(), Error> {
        let Self { file, path, rename } = self;
        drop(file);
        let Some((temporary, target)) = rename else { return Ok(()) };
        temporary.persist(target).map_err(|failure| Error::writing(&path, failure.error))
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Writes a whole file through an [`OutputFile`].
pub fn write_file(path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<(), Error> {
    let mut file = OutputFile::create(&path)?;
    file.write_all(contents.as_ref()).map_err(|cause| Error::writing(path.as_ref(), cause))?;
    file.commit()
}

/// The regular file, present or not, that `path` leads to. `None` if it must be written in place.
fn replaceable(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        // These lead to whatever the shell opened, which a rename would cut off from its descriptor.
        if target.starts_with("/proc") || target.starts_with("/dev/fd") {
            return Ok(None);
        }
        match fs::symlink_metadata(&target) {
            Ok(found) if found.is_symlink() => target = target.with_file_name(fs::read_link(&target)?),
            Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => return Ok(None),
            // A rename would go round the protection of a read-only file.
            Ok(_) => return File::options().append(true).open(&target).map(|_| Some(target)),
            Err(error) if error.kind() == io::ErrorKind::NotFound && target.file_name().is_some() => {
                return Ok(Some(target));
            }
            Err(error) => return Err(error),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn earlier_file_stands_until_the_commit() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out");
        write_file(&path, "good").unwrap();
        let mut abandoned = OutputFile::create(&path).unwrap();
        abandoned.write_all(b"half").unwrap();
        drop(abandoned);
        assert_eq!(fs::read(&path).unwrap(), b"good");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        write_file(&path, "new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");
    }

    #[test]
    fn missing_folder_and_folder_in_the_way_are_named() {
        let folder = tempfile::tempdir().unwrap();
        for path in [folder.path().join("absent/out"), folder.path().to_owned()] {
            let message = write_file(&path, "").unwrap_err().to_string();
            assert!(message.starts_with(&format!("cannot write {}: ", path.display())), "{message}");
            assert!(!message.contains(".part"), "{message}");
        }
    }

    #[cfg(unix)]
    #[test]
    fn symbolic_link_stays_and_its_target_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        std::os::unix::fs::symlink("target", &link).unwrap();
        write_file(&link, "through").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(folder.path().join("target")).unwrap(), b"through");
    }

    #[cfg(unix)]
    #[test]
    fn devices_and_descriptors_are_not_replaced() {
        for path in ["/dev/null", "/dev/fd/1"] {
            assert_eq!(replaceable(Path::new(path)).unwrap(), None);
        }
    }
}
