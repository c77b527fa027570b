//! `cheats`: the cheating provers, and the claims that each can lie about.

use super::Result;
use super::args::Common;
use super::terminal::{self, STRONG};

pub fn list(common: Common) -> Result {
    let all = lincert::server::cheats();
    if common.json {
        return terminal::print(&(serde_json::to_string(&all).expect("plain data") + "\n"));
    }
    let mut text = String::new();
    for cheat in all.cheats {
        text += &format!("{STRONG}{}{STRONG:#}\n  {}\n", cheat.name, cheat.description);
        for (flag, claims) in
            [("--mod P", cheat.claims.modular), ("--integers", cheat.claims.integers)]
        {
            if !claims.is_empty() {
                text += &format!("  {flag:12}{}\n", claims.join(", "));
            }
        }
    }
    terminal::print(&text)
}
