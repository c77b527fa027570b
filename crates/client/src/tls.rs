//! Whom TLS trusts, and its failures in words.

use std::io::{self, Read, Write};
use std::sync::Arc;

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::client::{WebPkiServerVerifier, verify_server_name};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime, pem::PemObject};
use rustls::server::ParsedCertificate;
use rustls::{
    CertificateError, ClientConfig, ClientConnection, DigitallySignedStruct, RootCertStore,
    SignatureScheme,
};

use crate::Error;

/// The certificates in a PEM text.
pub(crate) fn authorities(pem: &[u8]) -> Result<Arc<[CertificateDer<'static>]>, Error> {
    let bad = |why: &dyn std::fmt::Display| Error::Setting(format!("bad PEM certificate: {why}"));
    let certificates: Result<Arc<[_]>, _> = CertificateDer::pem_slice_iter(pem).collect();
    let certificates = certificates.map_err(|error| bad(&error))?;
    match RootCertStore::empty().add_parsable_certificates(certificates.iter().cloned()) {
        (0, 0) => Err(bad(&"there is no `BEGIN CERTIFICATE` line")),
        (_, 0) => Ok(certificates),
        _ => Err(bad(&"one is damaged")),
    }
}

/// Starts TLS with `host`. It trusts the `given` certificates or, with none, the system's.
pub(crate) fn handshake(
    tcp: &mut (impl Read + Write),
    host: &str,
    given: Arc<[CertificateDer<'static>]>,
) -> io::Result<ClientConnection> {
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(match &*given {
        [] => rustls_native_certs::load_native_certs().certs,
        given => given.to_vec(),
    });
    #[allow(
        deprecated,
        reason = "it lacks post-quantum key exchange, but builds with no C library"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let usual = WebPkiServerVerifier::builder_with_provider(roots.into(), provider.clone()).build();
    let usual = usual.map_err(|_| {
        io::Error::other(format!("this system trusts no certificate authority: {GIVE_ONE}"))
    })?;
    let config = ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(io::Error::other)?
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(Trust { usual, given }))
        .with_no_client_auth();
    let name = ServerName::try_from(host.to_owned()).map_err(io::Error::other)?;
    let mut tls = ClientConnection::new(config.into(), name).map_err(io::Error::other)?;
    while tls.is_handshaking() {
        tls.complete_io(tcp)
            .map_err(|error| io::Error::other(format!("TLS failed: {}", explain(&error))))?;
    }
    Ok(tls)
}

/// The usual verifier, which also takes a server whose very certificate the user has given.
/// `openssl req -x509` marks a certificate as an authority's, and by default lists no host in it.
#[derive(Debug)]
struct Trust {
    usual: Arc<WebPkiServerVerifier>,
    given: Arc<[CertificateDer<'static>]>,
}

impl ServerCertVerifier for Trust {
    fn verify_server_cert(
        &self,
        own: &CertificateDer<'_>,
        chain: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        use rustls::Error::InvalidCertificate;
        let verdict = self.usual.verify_server_cert(own, chain, name, ocsp, now);
        if !self.given.contains(own) {
            return verdict;
        }
        // The dates are checked before either of these.
        let verdict = match verdict {
            Err(InvalidCertificate(error))
                if cause(&error) == Some(&webpki::Error::CaUsedAsEndEntity) =>
            {
                verify_server_name(&ParsedCertificate::try_from(own)?, name)
                    .map(|()| ServerCertVerified::assertion())
            }
            verdict => verdict,
        };
        match verdict {
            Err(InvalidCertificate(CertificateError::NotValidForNameContext {
                presented, ..
            })) if presented.is_empty() => Ok(ServerCertVerified::assertion()),
            verdict => verdict,
        }
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        own: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.usual.verify_tls12_signature(message, own, signature)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        own: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.usual.verify_tls13_signature(message, own, signature)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.usual.supported_verify_schemes()
    }
}

fn cause(error: &CertificateError) -> Option<&webpki::Error> {
    if let CertificateError::Other(other) = error { other.0.downcast_ref() } else { None }
}

const GIVE_ONE: &str =
    "give the server's certificate, or its authority's, to --ca or `Server::authority`";

/// What went wrong in a handshake, and what to do.
fn explain(error: &io::Error) -> String {
    use rustls::Error::{AlertReceived, InvalidCertificate, InvalidMessage, PeerIncompatible};
    match error.get_ref().and_then(|cause| cause.downcast_ref()) {
        Some(InvalidCertificate(error)) => {
            format!("invalid peer certificate: {}", explain_certificate(error))
        }
        Some(InvalidMessage(_)) => {
            "the server does not speak TLS on this port: try http:// in place of https://".into()
        }
        Some(PeerIncompatible(_)) => {
            "the server offers no version or cipher that is still safe: it needs TLS 1.2 or 1.3"
                .into()
        }
        Some(AlertReceived(alert)) => format!(
            "the server refused the handshake with alert {}: it must know this host name, offer TLS 1.2 or 1.3, \
             and need no certificate from its clients",
            u8::from(*alert)
        ),
        None if error.kind() == io::ErrorKind::UnexpectedEof => {
            "the server hung up: if it does not speak TLS, try http:// in place of https://".into()
        }
        _ => error.to_string(),
    }
}

fn explain_certificate(error: &CertificateError) -> String {
    use CertificateError::*;
    let remake = "make a new one with `openssl req -x509 -addext subjectAltName=DNS:HOST`";
    match (error, cause(error)) {
        (UnknownIssuer | BadSignature, _) | (_, Some(webpki::Error::CaUsedAsEndEntity)) => {
            format!("no trusted authority has signed it: {GIVE_ONE}")
        }
        (Expired | ExpiredContext { .. }, _) => {
            "it has expired: renew it, or correct this machine's clock".into()
        }
        (NotValidYet | NotValidYetContext { .. }, _) => {
            "it is not valid yet: correct this machine's clock".into()
        }
        (NotValidForNameContext { expected, presented }, _) => {
            let names = Vec::from_iter(presented.iter().take(10).map(|name| {
                let name = name.split_once('(').map_or(&**name, |(_, name)| name);
                lincert_formats::printable(name.trim_matches(['"', ')']))
            }));
            let names = if names.is_empty() {
                "it lists no host".into()
            } else {
                format!("only for {}", names.join(", "))
            };
            format!(
                "it is not valid for name {} ({names}): change the URL, or {remake}",
                expected.to_str()
            )
        }
        (InvalidPurpose | InvalidPurposeContext { .. }, _) => {
            format!("it is not meant for a server: {remake}")
        }
        (_, Some(webpki::Error::UnsupportedCertVersion)) => {
            format!("it is of version 1, which lists no host: {remake}")
        }
        (_, Some(cause)) => {
            format!("it is damaged or of a kind that is not supported ({cause}): {remake}")
        }
        (error, None) => {
            format!("it is damaged or of a kind that is not supported ({error}): {remake}")
        }
    }
}
