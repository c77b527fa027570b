//! The proxy that `HTTPS_PROXY` names. It carries a tunnel, and TLS runs inside that to the server.

use std::io::{self, BufReader, Read, Write};
use std::net::IpAddr;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;

use crate::Error;
use crate::address::Address;
use crate::head::Head;

#[derive(Clone)]
pub(crate) struct Proxy {
    pub address: Address,
    /// A header line, or nothing.
    credentials: String,
}

impl Proxy {
    /// The proxy through which the environment says to reach `server`.
    pub fn for_server(server: &Address) -> Result<Option<Self>, Error> {
        let variable = |name: &str| {
            let values = [name, &name.to_uppercase()].map(|name| std::env::var(name).ok());
            values.into_iter().flatten().find(|value| !value.trim().is_empty())
        };
        let direct = !server.tls || is_exempt(server, &variable("no_proxy").unwrap_or_default());
        variable("https_proxy").filter(|_| !direct).map(|url| Self::parse(url.trim())).transpose()
    }

    fn parse(url: &str) -> Result<Self, Error> {
        // The URL is left out of the message, since it may hold a password.
        let bad =
            || Error::Setting("HTTPS_PROXY must be http://[USER:PASSWORD@]HOST[:PORT]".into());
        let (scheme, rest) = url.split_once("://").unwrap_or(("http", url));
        let (user, place) =
            rest.rsplit_once('@').map_or((None, rest), |(user, at)| (Some(user), at));
        let address = Address::parse(&format!("{scheme}://{place}")).ok().filter(|at| !at.tls);
        let header = |user: &str| {
            let end = if user.contains(':') { "" } else { ":" };
            let user = Vec::from_iter(percent_decode_str(user).chain(end.bytes()));
            format!("proxy-authorization: Basic {}\r\n", BASE64_STANDARD.encode(user))
        };
        Ok(Self {
            address: address.ok_or_else(bad)?,
            credentials: user.map(header).unwrap_or_default(),
        })
    }

    /// Turns a connection to this proxy into one to `server`.
    pub fn tunnel(&self, stream: &mut (impl Read + Write), server: &Address) -> io::Result<()> {
        let Address { host, port, .. } = server;
        let target =
            if host.contains(':') { format!("[{host}]:{port}") } else { format!("{host}:{port}") };
        let request =
            format!("CONNECT {target} HTTP/1.1\r\nhost: {target}\r\n{}\r\n", self.credentials);
        stream.write_all(request.as_bytes())?;
        // A TLS server says nothing first, so the buffer takes none of its bytes.
        let status = Head::read(&mut BufReader::new(stream))?.status;
        let advice = match status.as_u16() {
            200..300 => return Ok(()),
            407 => "put a valid USER:PASSWORD@ before its host in HTTPS_PROXY",
            _ => "if the server can be reached without it, add its host to NO_PROXY",
        };
        Err(io::Error::other(format!("the proxy answered {status}: {advice}")))
    }
}

/// Whether the list in `NO_PROXY` covers `server`: by `*`, a domain, an address or a network.
fn is_exempt(server: &Address, list: &str) -> bool {
    let host = server.host.to_lowercase();
    let bits = |address: &str| match address.parse().ok()? {
        IpAddr::V4(address) => Some((32, u128::from(address.to_bits()))),
        IpAddr::V6(address) => Some((128, address.to_bits())),
    };
    let in_network = |entry: &str| {
        let (network, length) = entry.split_once('/')?;
        let ((width, host), (other, network)) = (bits(&host)?, bits(network)?);
        let free = u32::checked_sub(width, length.parse().ok()?)?;
        Some(width == other && (host ^ network).checked_shr(free).unwrap_or(0) == 0)
    };
    list.to_lowercase().split([',', ' ']).filter(|entry| !entry.is_empty()).any(|entry| {
        let name = entry.strip_suffix(&format!(":{}", server.port)).unwrap_or(entry);
        let name = name.trim_start_matches(['*', '.']).trim_matches(['[', ']']);
        let in_domain = bits(&host).is_none() && host.ends_with(&format!(".{name}"));
        entry == "*" || name == host || in_domain || in_network(entry) == Some(true)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_proxy_takes_domains_addresses_and_networks() {
        for (host, list, exempt) in [
            ("a.b.test", "*", true),
            ("a.b.test", "x.test, .B.test", true),
            ("a.b.test", "*.b.test", true),
            ("a.b.test", "a.b.test:443", true),
            ("a.b.test", "a.b.test:8443", false),
            ("ab.test", "b.test,,.", false),
            ("127.0.0.9", "127.0.0.0/29", false),
            ("127.0.0.7", "127.0.0.0/29", true),
            ("127.0.0.1", "0.1, ::/0", false),
            ("[::1]", "::1", true),
            ("[::1]", "::/0", true),
            ("localhost", "", false),
        ] {
            let server = Address::parse(&format!("https://{host}")).unwrap();
            assert_eq!(is_exempt(&server, list), exempt, "{host} in {list}");
        }
    }
}
