//! Has a server compute a determinant and checks it, then gets a certificate and checks that.
//!
//! With `lincert` serving: `cargo run -p lincert-client --example determinant -- [URL [FILE]]`

use lincert_client::formats::{Limits, generate, read};
use lincert_client::{Claim, Domain, Security, Server, Statement, verify};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut args = std::env::args().skip(1);
    let server = Server::new(args.next().as_deref().unwrap_or("http://127.0.0.1:8080"))?;
    let a = match args.next() {
        Some(file) => {
            let loaded = read(&std::fs::read(file)?, Domain::Integers, &Limits::default())?;
            loaded.notes.iter().for_each(|note| println!("note: {note}"));
            loaded.matrix
        }
        None => generate::petersen().into(),
    };
    let ((rows, cols), statement) = (a.shape(), Statement::new(Claim::Det, &[&a])?);

    let checked = server.check(&statement)?;
    let value = checked.value.to_json();
    println!("the {rows} x {cols} determinant is {value}, checked in {} rounds", checked.rounds);

    let (_, certificate) = server.prove(&statement)?;
    let verified = verify(&statement, &certificate, Security::STORED)?;
    println!("a certificate of {} bytes says {}", certificate.len(), verified.value.to_json());
    Ok(())
}
