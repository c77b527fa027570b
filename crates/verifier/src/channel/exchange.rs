//! Drawing challenges and receiving messages.

use alloc::{boxed::Box, vec, vec::Vec};
use core::pin::Pin;

use lincert_algebra::bits::width;
use lincert_algebra::{BigInt, Extension, PrimeField, Vector, Words};

use super::{Channel, Peer, Step};
use crate::message::Inbox;
use crate::{Body, Event, Expected, Label, Message, Speaker, Turn};

/// Proof that the prover cannot compute the verifier's coins. A protocol that needs secret coins
/// takes one, and a Fiat-Shamir channel never gives one.
pub(crate) struct Secrecy(());

/// Boxed, so that the protocols share one copy of the code.
type Shared<'s, T> = Pin<Box<dyn Future<Output = Step<T>> + 's>>;

impl Channel<'_> {
    pub fn secrecy(&self) -> Option<Secrecy> {
        (!self.plan.setup.stored).then_some(Secrecy(()))
    }

    /// Fixes the challenge field above `base`.
    pub fn field(&mut self, base: PrimeField) -> Extension {
        let field = self.plan.field(base);
        if let Some(transcript) = self.coins.transcript() {
            transcript.field(&field);
        }
        self.emit(|| Event::Field(field.clone()));
        field
    }

    /// Draws `count` elements and sends them to the prover.
    pub fn challenge<'s>(
        &'s mut self,
        k: &'s Extension,
        label: Label,
        count: usize,
    ) -> Shared<'s, Vector> {
        self.sample(k, label, count, Speaker::Verifier)
    }

    /// Draws `count` elements that need no reply, and so are not sent.
    pub fn draw<'s>(
        &'s mut self,
        k: &'s Extension,
        label: Label,
        count: usize,
    ) -> Shared<'s, Vector> {
        self.sample(k, label, count, Speaker::Private)
    }

    /// Draws `count` elements, and sends them unless they are the `last` of their protocol.
    pub fn challenge_unless<'s>(
        &'s mut self,
        last: bool,
        k: &'s Extension,
        label: Label,
        count: usize,
    ) -> Shared<'s, Vector> {
        if last { self.draw(k, label, count) } else { self.challenge(k, label, count) }
    }

    fn sample<'s>(
        &'s mut self,
        k: &'s Extension,
        label: Label,
        count: usize,
        speaker: Speaker,
    ) -> Shared<'s, Vector> {
        Box::pin(async move {
            if count == 0 {
                return Ok(k.zeros(0));
            }
            self.show().await?;
            let p = k.base().modulus();
            let coords = self.coins.sample(label, count.saturating_mul(k.degree()), p).await?;
            self.say(speaker, label, p, &coords);
            Ok(Vector::from_coords(k.degree(), coords))
        })
    }

    /// Sends numbers that the verifier has derived from its coins.
    pub fn send(&mut self, label: Label, bound: u64, values: &[u64]) {
        if !values.is_empty() {
            self.say(Speaker::Verifier, label, bound, values);
        }
    }

    fn say(&mut self, speaker: Speaker, label: Label, bound: u64, values: &[u64]) {
        let message = || Message::numbers(label, bound, values.iter().copied());
        if speaker == Speaker::Verifier {
            self.outbox.push(message());
        }
        let round = self.rounds + u64::from(speaker == Speaker::Verifier);
        self.emit(|| Event::Message { speaker, round, message: message() });
    }

    /// Receives `count` elements of the challenge field.
    pub fn receive<'s>(
        &'s mut self,
        k: &'s Extension,
        label: Label,
        count: usize,
    ) -> Shared<'s, Vector> {
        Box::pin(async move {
            let coords =
                self.numbers(label, count.saturating_mul(k.degree()), k.base().modulus()).await?;
            Ok(Vector::from_coords(k.degree(), coords.iter().collect()))
        })
    }

    /// Receives `count` numbers below `bound`.
    pub fn numbers(&mut self, label: Label, count: usize, bound: u64) -> Shared<'_, Words> {
        Box::pin(async move {
            if count == 0 {
                return Ok(Words::zeros(bound, 0));
            }
            self.listen(Expected::numbers(label, count, bound)).await?;
            let values = self.inbox.numbers(label, count, bound)?;
            if self.observer.is_some() || self.plan.setup.stored {
                self.heard(Message {
                    label,
                    body: Body::Numbers { values: values.clone(), bound },
                });
            } else {
                self.bits += count as u64 * u64::from(width(bound));
            }
            Ok(values)
        })
    }

    /// Receives `count` integers, none of them larger than a minor of the matrix can be.
    pub async fn integers(&mut self, label: Label, count: usize) -> Step<Vec<BigInt>> {
        if count == 0 {
            return Ok(Vec::new());
        }
        self.listen(Expected { label, count, bound: None }).await?;
        let values = self.inbox.integers(label, count, self.plan.integer_bits)?;
        self.heard(Message { label, body: Body::Integers(values.clone()) });
        Ok(values)
    }

    /// Makes sure that the inbox holds the prover's next message, ending a round if one is open.
    async fn listen(&mut self, expected: Expected) -> Step {
        self.show().await?;
        if !self.outbox.is_empty() {
            let challenges = core::mem::take(&mut self.outbox);
            let sent: u64 = challenges.iter().map(Message::bits).sum();
            self.bits = self.bits.next_multiple_of(8) + sent.next_multiple_of(8);
            self.rounds += 1;
            if let Peer::Live(link) = &mut self.peer {
                self.inbox.finish()?;
                self.inbox = Inbox::new(link.exchange(challenges).await?);
            }
        }
        if let Peer::Person(prompt) = &mut self.peer {
            let body = Body::Integers(prompt.ask(expected).await?);
            self.inbox = Inbox::new(Turn::Listed(vec![Message { label: expected.label, body }]));
        }
        Ok(())
    }

    fn heard(&mut self, message: Message) {
        if let Some(transcript) = self.coins.transcript() {
            transcript.message(&message);
        }
        self.bits += message.bits();
        let round = self.rounds;
        self.emit(|| Event::Message { speaker: Speaker::Prover, round, message });
    }
}
