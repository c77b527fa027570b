//! The arguments that choose a prover.

use clap::Args;
use clap::builder::TypedValueParser;
use lincert_prover::Cheat;
use lincert_verifier::Family;

use super::one_of;
use super::remote::Remote;

#[derive(Args)]
pub struct Prover {
    /// The family of protocols
    #[arg(long, value_name = "FAMILY", default_value = "fast", value_parser = families())]
    pub protocol: Family,

    /// Make the prover cheat; `lincert cheats` describes each way
    #[arg(long, value_name = "NAME", value_parser = cheats(), hide_possible_values = true)]
    pub cheat: Option<Cheat>,

    #[command(flatten)]
    pub remote: Remote,
}

fn families() -> impl TypedValueParser<Value = Family> {
    one_of(Family::ALL, |family| {
        let help = match family {
            Family::Fast => "Constantly or logarithmically many rounds",
            Family::Paper => "The paper's own messages, in up to linearly many rounds",
            Family::Factors => "No rounds: the factors are sent",
            _ => "",
        };
        (family.name(), help)
    })
}

fn cheats() -> impl TypedValueParser<Value = Cheat> {
    one_of(Cheat::ALL, |cheat| (cheat.name(), cheat.description()))
}
