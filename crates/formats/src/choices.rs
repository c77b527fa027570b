//! What the user says about a file, and the other readings that a doubt offers.

use alloc::{string::String, vec::Vec};
use core::fmt::{self, Write};

use crate::error::Shown;
use crate::{Format, ReadError, printable};

/// Settles what a file leaves open. Start from the default, which settles nothing, and set fields.
///
/// ```
/// use lincert_algebra::Domain;
/// use lincert_formats::{Choices, Limits, read_with};
///
/// let mut choices = Choices::default();
/// choices.set("as", "edges")?;
/// let path = read_with(b"1 2\n2 3\n3 4\n", Domain::Integers, &Limits::default(), &choices)?;
/// assert_eq!(path.matrix.shape(), (4, 4));
/// # Ok::<(), lincert_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choices {
    /// `as`: the format, which is then not guessed. Compression and archives are still opened.
    pub format: Option<Format>,
    /// `header`: whether a table's first row is not part of the matrix.
    pub header: Option<bool>,
    /// `labels`: whether a table's first column is not part of the matrix.
    pub labels: Option<bool>,
    /// `name`: which matrix of a file that holds several, by its name or its number from 1.
    pub name: Option<String>,
    /// What comes before the names that are offered, inside one of several members of a container.
    #[doc(hidden)]
    pub prefix: String,
}

impl Choices {
    /// Sets `as`, `header`, `labels` or `name` from text. An empty value clears the choice.
    ///
    /// # Errors
    /// With the code `choice`, if there is no such key or value.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), ReadError> {
        let shown = Shown(value.as_bytes());
        let answer = || match value {
            "" => Ok(None),
            "yes" | "true" => Ok(Some(true)),
            "no" | "false" => Ok(Some(false)),
            _ => refuse!(Choice, "`{key}` is `yes` or `no`, not {shown}"),
        };
        match key {
            "as" if value.is_empty() => self.format = None,
            "as" => {
                let Some(format) = Format::named(value) else {
                    let mut known = String::new();
                    Format::CHOICES.iter().for_each(|f| _ = write!(known, ", {}", f.name()));
                    refuse!(Choice, "{shown} is not a format: choose one of{}", &known[1..]);
                };
                self.format = Some(format);
            }
            "header" => self.header = answer()?,
            "labels" => self.labels = answer()?,
            "name" => self.name = (!value.is_empty()).then(|| value.into()),
            _ => refuse!(Choice, "{} is not a choice of reading", Shown(key.as_bytes())),
        }
        Ok(())
    }

    /// The choices that are made, as the keys and values of [`Self::set`].
    pub fn pairs(&self) -> Vec<(&'static str, &str)> {
        let answer = |yes| if yes { "yes" } else { "no" };
        let all = [
            ("as", self.format.map(Format::name)),
            ("header", self.header.map(answer)),
            ("labels", self.labels.map(answer)),
            ("name", self.name.as_deref()),
        ];
        all.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
    }
}

/// As the flags of the command line, quoted for a shell.
impl fmt::Display for Choices {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, (key, value)) in self.pairs().into_iter().enumerate() {
            let bare = value.bytes().all(|c| c.is_ascii_alphanumeric() || b"_-./:%".contains(&c));
            let quote = if bare { "" } else { "'" };
            write!(
                f,
                "{}--{key} {quote}{}{quote}",
                if at > 0 { " " } else { "" },
                printable(value)
            )?;
        }
        Ok(())
    }
}

/// Another way to read a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub(crate) label: String,
    pub(crate) choices: Choices,
}

impl Reading {
    /// Words that complete "Read as", such as "rows of bits".
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The choices that give this reading, when they are set on top of those already made.
    pub fn choices(&self) -> &Choices {
        &self.choices
    }

    pub(crate) fn format(format: Format) -> Self {
        let choices = Choices { format: Some(format), ..Choices::default() };
        Self { label: alloc::format!("{format}"), choices }
    }

    /// A table with or without a header and labels.
    pub(crate) fn table(header: Option<bool>, labels: Option<bool>) -> Self {
        let label = match (header, labels) {
            (Some(true), Some(true)) => "a table with a header and labels",
            (Some(true), _) => "a table under a header",
            (_, Some(true)) => "a table with labels in its first column",
            (Some(false), _) => "a table from its first row on",
            _ => "a table from its first column on",
        };
        Self { label: label.into(), choices: Choices { header, labels, ..Choices::default() } }
    }

    /// Ends a message with this reading, and adds it to those offered.
    pub(crate) fn offer(self, message: &mut String, offered: &mut Vec<Self>) {
        let start = if offered.is_empty() { "; use" } else { ", or" };
        _ = write!(message, "{start} `{}` for {}", self.choices, self.label);
        offered.push(self);
    }
}
