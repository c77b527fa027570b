//! What every parser shares while one file is read.

use alloc::vec::Vec;
use core::fmt::Arguments;

use lincert_algebra::{AnyMatrix, Domain};

use crate::{Choices, Format, Limits, Loaded, Note};

pub(crate) struct Context {
    pub domain: Domain,
    pub limits: Limits,
    pub choices: Choices,
    /// The line being read, or 0 in a binary file.
    pub line: u64,
    /// How many zeros the exponents of big integers have stood for.
    pub expanded: u64,
    notes: Vec<Note>,
}

impl Context {
    pub fn new(domain: Domain, limits: &Limits, choices: &Choices) -> Self {
        Self {
            domain,
            limits: *limits,
            choices: choices.clone(),
            line: 0,
            expanded: 0,
            notes: Vec::new(),
        }
    }

    #[inline(never)]
    pub fn note(&mut self, line: u64, code: &'static str, text: Arguments<'_>) -> &mut Note {
        let place = self.notes.iter().take_while(|note| note.line <= line).count();
        self.notes.insert(
            place,
            Note { line, code, text: alloc::fmt::format(text), readings: Vec::new() },
        );
        &mut self.notes[place]
    }

    /// Notes the first of a kind that may come on every line.
    #[inline(never)]
    pub fn note_once(&mut self, code: &'static str, text: Arguments<'_>) {
        if self.noted(code).is_none() {
            self.note(self.line, code, text);
        }
    }

    /// The line of the first note of a kind.
    pub fn noted(&self, code: &str) -> Option<u64> {
        self.notes.iter().find(|note| note.code == code).map(|note| note.line)
    }

    pub fn loaded(self, (matrix, format): (AnyMatrix, Format)) -> Loaded {
        Loaded { matrix, format, notes: self.notes }
    }
}
