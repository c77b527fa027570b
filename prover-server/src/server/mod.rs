//! The prover over HTTP and WebSocket, and the page.
