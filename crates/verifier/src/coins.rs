//! Where challenges come from.

use alloc::{boxed::Box, vec::Vec};

use lincert_algebra::bits::width;
use lincert_algebra::{Word, Words, with_words};
use num_traits::ToPrimitive;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha20Rng;

use crate::certificate::Transcript;
use crate::{Expected, Label, LinkError, Prompt};

/// The source of a verifier's challenges.
pub struct Coins<'a> {
    source: Source<'a>,
    /// Whether the prover cannot know a challenge ahead of its time.
    pub(crate) unpredictable: bool,
}

enum Source<'a> {
    Generator(Box<ChaCha20Rng>),
    Typed(&'a mut dyn Prompt),
    Hash(Box<Transcript>),
}

impl<'a> Coins<'a> {
    /// Real challenges. `entropy` must be fresh from the operating system or from
    /// `crypto.getRandomValues`, and used for one run only.
    pub fn from_entropy(entropy: [u8; 32]) -> Self {
        Self {
            source: Source::Generator(Box::new(ChaCha20Rng::from_seed(entropy))),
            unpredictable: true,
        }
    }

    /// Repeatable challenges, for tests and lessons. The run is not evidence.
    pub fn seeded(seed: u64) -> Self {
        Self {
            source: Source::Generator(Box::new(ChaCha20Rng::seed_from_u64(seed))),
            unpredictable: false,
        }
    }

    /// Challenges that a person types, asked for again until they fit. The run is not evidence.
    pub fn typed(prompt: &'a mut dyn Prompt) -> Self {
        Self { source: Source::Typed(prompt), unpredictable: false }
    }

    pub(crate) fn hashed(transcript: Transcript) -> Self {
        Self { source: Source::Hash(Box::new(transcript)), unpredictable: true }
    }

    /// The same coins, borrowed for less long.
    pub(crate) fn shorten<'b>(self) -> Coins<'b>
    where
        'a: 'b,
    {
        let source = match self.source {
            Source::Generator(rng) => Source::Generator(rng),
            Source::Typed(prompt) => Source::Typed(&mut *prompt),
            Source::Hash(transcript) => Source::Hash(transcript),
        };
        Coins { source, unpredictable: self.unpredictable }
    }

    /// The transcript, if the challenges are its hashes.
    pub(crate) fn transcript(&mut self) -> Option<&mut Transcript> {
        if let Source::Hash(transcript) = &mut self.source { Some(transcript) } else { None }
    }

    /// `count` numbers, uniform below `bound`.
    pub(crate) async fn sample(
        &mut self,
        label: Label,
        count: usize,
        bound: u64,
    ) -> Result<Words, LinkError> {
        match &mut self.source {
            Source::Generator(rng) => Ok(uniform(&mut |bytes| rng.fill_bytes(bytes), count, bound)),
            Source::Hash(transcript) => {
                let mut stream = transcript.challenge(label, count);
                Ok(uniform(&mut |bytes| stream.fill(bytes), count, bound))
            }
            Source::Typed(prompt) => loop {
                let typed = prompt.ask(Expected::numbers(label, count, bound)).await?;
                let fitting: Option<Vec<u64>> =
                    typed.iter().map(|x| x.to_u64().filter(|&x| x < bound)).collect();
                if let Some(values) = fitting.filter(|values| values.len() == count) {
                    return Ok(Words::collect(bound, values));
                }
            },
        }
    }
}

/// Cuts a byte stream into little-endian numbers of the fewest bytes, clears the bits that no
/// number below `bound` has, and skips each result that is not below `bound`. That has no bias.
fn uniform(fill: &mut dyn FnMut(&mut [u8]), count: usize, bound: u64) -> Words {
    let (mask, size) = (u64::MAX >> (64 - width(bound)), width(bound).div_ceil(8) as usize);
    let (mut values, mut buffer, mut done) = (Words::zeros(bound, count), [0; 65 * 8], 0);
    with_words!(&mut values, values => while done < count {
        let length = size * (count - done).min(64);
        fill(&mut buffer[..length]);
        for at in (0..length).step_by(size) {
            let x = u64::from_le_bytes(*buffer[at..].first_chunk().expect("it has room")) & mask;
            // A number that is too large is overwritten by the next.
            values[done] = Word::truncate(x);
            done += usize::from(x < bound);
        }
    });
    values
}
