//! Host names and origins, as flags and headers spell them.

use axum::http::uri::Authority;

/// The name or address in `host:port`, in lower case and without brackets.
pub fn host_name(text: &str) -> Option<String> {
    let authority = text.parse::<Authority>().ok().filter(|_| !text.contains('@'))?;
    Some(authority.host().trim_matches(['[', ']']).trim_end_matches('.').to_lowercase())
}

/// Parses a value of `--allow-host`. A port is dropped: the name is what a page could forge.
pub fn parse_host(text: &str) -> Result<String, &'static str> {
    let name = host_name(text.trim()).filter(|name| name == "*" || !name.contains('*'));
    name.ok_or("expected a host name such as prover.example.org, or *")
}

/// Parses a value of `--allow-origin` into the form that browsers send.
pub fn parse_origin(text: &str) -> Result<String, &'static str> {
    let origin = text.trim().trim_end_matches('/').to_lowercase();
    let default_port = match origin.split_once("://") {
        None if origin == "*" || origin == "null" => "",
        Some((scheme, host)) if host_name(host).is_some() && !host.contains('*') => match scheme {
            "http" => ":80",
            "https" => ":443",
            _ => "",
        },
        _ => return Err("expected an origin such as https://example.org, with no path, or *"),
    };
    Ok(origin.strip_suffix(default_port).unwrap_or(&origin).into())
}

/// Parses a value of `--allow-frame`: an origin that a Content-Security-Policy can name.
pub fn parse_framer(text: &str) -> Result<String, &'static str> {
    let plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-.:/*".contains(&byte);
    let origin = Some(parse_origin(text)?).filter(|o| o != "null" && o.bytes().all(plain));
    origin.ok_or(
        "expected an origin such as https://example.org, with a host name or an IPv4 address",
    )
}
