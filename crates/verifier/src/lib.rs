//! The no_std verifier of lincert's linear algebra certificates.
