//! The one error of everything that reads or writes what a user names.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::Place;

/// What is wrong, and where. Whoever finds the cause makes it, and callers add the [place](Self::at) and
/// the [file](Self::in_file) as they know them.
///
/// ```
/// use gxsim_files::{Place, error};
///
/// let error = error!("{} is odd", 3).at(Place::Text { line: 2, column: 7 }).in_file("a.gxs");
/// assert_eq!(error.to_string(), "a.gxs: line 2, column 7: 3 is odd");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The file, as the user named it.
    pub file: Option<PathBuf>,
    /// The line and column, or the byte.
    pub place: Place,
    /// What is wrong, with the nearest valid names if it is a name.
    pub cause: String,
    /// "read" or "write" and how that failed, if the trouble is with the file itself.
    access: Option<(&'static str, io::ErrorKind)>,
}

/// An [`Error`](struct@crate::Error) whose cause is formatted as by `format!`.
#[macro_export]
macro_rules! error {
    ($($argument:tt)+) => {
        $crate::Error::new(format_args!($($argument)+))
    };
}

impl Error {
    /// A cause, with no file or place yet.
    pub fn new(cause: impl fmt::Display) -> Self {
        Self { file: None, place: Place::Whole, cause: cause.to_string(), access: None }
    }

    /// A failure to read `path`.
    pub fn reading(path: &Path, cause: io::Error) -> Self {
        Self { access: Some(("read", cause.kind())), ..Self::new(cause).in_file(path) }
    }

    /// A failure to write `path`.
    pub fn writing(path: &Path, cause: io::Error) -> Self {
        Self { access: Some(("write", cause.kind())), ..Self::new(cause).in_file(path) }
    }

    /// Says where it is.
    #[must_use]
    pub fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// Names its file, unless it already names one.
    #[must_use]
    pub fn in_file(self, file: impl AsRef<Path>) -> Self {
        Self { file: self.file.or_else(|| Some(file.as_ref().to_owned())), ..self }
    }

    /// Whether a file could not be read or written, as against holding something wrong.
    pub fn is_io(&self) -> bool {
        self.access.is_some()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { file, place, cause, access } = self;
        if let Some((action, _)) = access {
            write!(f, "cannot {action} ")?;
        }
        match (file, place) {
            (Some(file), Place::Line(line)) => write!(f, "{}:{line}: {cause}", file.display()),
            (Some(file), _) => write!(f, "{}: {place}{cause}", file.display()),
            (None, _) => write!(f, "{place}{cause}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<&str> for Error {
    fn from(cause: &str) -> Self {
        Self::new(cause)
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        Self::new(error.access.map_or(io::ErrorKind::InvalidData, |(_, kind)| kind), error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_gives_whatever_is_known_of_the_place() {
        let odd = || Error::new("odd");
        assert_eq!(odd().to_string(), "odd");
        assert_eq!(odd().at(Place::Line(3)).in_file("a.map").to_string(), "a.map:3: odd");
        assert_eq!(odd().in_file("inner").in_file("outer").to_string(), "inner: odd");
        let text = "one\né two";
        assert_eq!(odd().at(Place::of(&text[7..], text)).to_string(), "line 2, column 3: odd");
    }

    #[test]
    fn a_failed_access_keeps_its_kind() {
        let error = Error::writing(Path::new("a"), io::Error::new(io::ErrorKind::StorageFull, "full"));
        assert!(error.is_io() && error.to_string() == "cannot write a: full");
        assert_eq!(io::Error::from(error).kind(), io::ErrorKind::StorageFull);
    }
}
