//! Who is asking, and who may: proxies, hosts, origins and the bearer token.

use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use axum::http::{HeaderMap, HeaderName, HeaderValue, header};

use crate::server::jobs::{Failure, Kind, Result};
use crate::server::settings::{Config, Token, host_name};

/// A proxy's name for a client is cut to this many characters.
const MAX_NAME: usize = 200;

pub struct Policy {
    /// Whether other machines can connect.
    public: bool,
    hosts: Vec<String>,
    origins: Vec<String>,
    token: Option<Token>,
    proxies: Vec<IpAddr>,
    client_header: HeaderName,
}

impl Policy {
    pub fn new(config: &Config, address: IpAddr) -> Self {
        let (public, mut hosts) = (!address.is_loopback(), config.allow_host.clone());
        hosts.push(config.host.to_lowercase());
        if public {
            let machine = gethostname::gethostname().to_string_lossy().to_lowercase();
            hosts.extend([format!("{machine}.local"), machine]);
        }
        Self {
            public,
            hosts,
            origins: config.allow_origin.clone(),
            token: config.token,
            proxies: config.trusted_proxy.iter().map(IpAddr::to_canonical).collect(),
            client_header: config.client_header.clone(),
        }
    }

    pub fn is_proxy(&self, peer: IpAddr) -> bool {
        self.proxies.contains(&peer.to_canonical())
    }

    /// The name of the client behind a request from `peer`. Each proxy adds to the end of the
    /// header, so the last entry that is not one of ours is the last that nobody could forge.
    pub fn client_name(&self, peer: IpAddr, headers: &HeaderMap) -> String {
        let values = headers.get_all(&self.client_header).iter().filter(|_| self.is_proxy(peer));
        let values = Vec::from_iter(values.map(|value| String::from_utf8_lossy(value.as_bytes())));
        let entries = values.iter().flat_map(|value| value.split(',')).map(str::trim);
        let name = |entry: &str| match entry
            .parse()
            .or_else(|_| entry.parse::<SocketAddr>().map(|at| at.ip()))
        {
            Ok(address) => (!self.is_proxy(address)).then(|| network(address)),
            Err(_) => Some(entry.chars().take(MAX_NAME).collect()),
        };
        entries.rev().find_map(name).unwrap_or_else(|| network(peer))
    }

    /// Refuses names that are not ours. A page could point its own name at this server, and so
    /// become its origin; it cannot do that with an IP address.
    pub fn check_host(&self, host: &str) -> Result {
        let name = host_name(host).unwrap_or_default();
        let ours = match name.parse::<IpAddr>() {
            Ok(address) => self.public || address.is_loopback(),
            Err(_) => name == "localhost" || name.ends_with(".localhost"),
        };
        if ours || self.hosts.iter().any(|allowed| *allowed == name || allowed == "*") {
            return Ok(());
        }
        let message =
            format!("this server does not answer to the host `{host}` (see --allow-host)");
        Err(Failure::new(Kind::Forbidden, "forbidden-host", message))
    }

    /// Refuses a page from elsewhere, unless it is allowed. Programs send no origin.
    pub fn check_origin(&self, origin: &HeaderValue, host: &str) -> Result {
        let origin = String::from_utf8_lossy(origin.as_bytes()).to_lowercase();
        let authority = origin.strip_prefix("http://").or(origin.strip_prefix("https://"));
        let allowed = |allowed: &String| *allowed == origin || allowed == "*";
        if authority == Some(&host.to_lowercase()) || self.origins.iter().any(allowed) {
            return Ok(());
        }
        let message = format!("pages from `{origin}` may not use this server (see --allow-origin)");
        Err(Failure::new(Kind::Forbidden, "forbidden-origin", message))
    }

    pub fn check_token(&self, path: &str, headers: &HeaderMap) -> Result {
        let Some(token) = self.token.filter(|_| is_prover(path) && path != "/api/v1/openapi.json")
        else {
            return Ok(());
        };
        let values = |name| headers.get_all(name).iter().flat_map(HeaderValue::to_str);
        let bearer = values(header::AUTHORIZATION)
            .filter_map(|value| value.split_once(' '))
            .find(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
        let subprotocol = values(header::SEC_WEBSOCKET_PROTOCOL)
            .flat_map(|value| value.split(','))
            .find_map(|protocol| protocol.trim().strip_prefix("bearer."));
        // A proxy's own `Authorization` may come beside the subprotocol, so either one will do.
        let offers = [bearer.map(|(_, offered)| offered.trim()), subprotocol];
        let message = match offers {
            _ if offers.iter().flatten().any(|offered| token.matches(offered)) => return Ok(()),
            [None, None] => "this server needs a token: send `Authorization: Bearer TOKEN`",
            _ => "the token is wrong",
        };
        Err(Failure::new(Kind::Unauthorized, "unauthorized", message))
    }
}

/// Whether a path is one of the prover's. The others, the page's files and `/healthz`, are public.
pub fn is_prover(path: &str) -> bool {
    path == "/metrics" || path.starts_with("/api/")
}

/// An address as a client's name. One machine can have all the IPv6 addresses that share 64 bits.
pub fn network(address: IpAddr) -> String {
    match address.to_canonical() {
        IpAddr::V6(address) => format!("{}/64", Ipv6Addr::from(address.to_bits() >> 64 << 64)),
        address => address.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_public_server_answers_to_its_addresses_and_its_name() {
        let command = <Config as clap::Args>::augment_args(clap::Command::new("serve"));
        let flags = command.get_matches_from(["serve", "--host", "0.0.0.0"]);
        let config = <Config as clap::FromArgMatches>::from_arg_matches(&flags).unwrap();
        let policy = Policy::new(&config, IpAddr::from([0; 4]));
        let machine = gethostname::gethostname().into_string().unwrap();
        for host in ["192.0.2.1:8080", "[2001:db8::1]", "localhost", &machine] {
            assert!(policy.check_host(host).is_ok(), "{host}");
        }
        assert!(policy.check_host("evil.test:8080").is_err());
    }
}
