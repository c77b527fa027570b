//! Fast exact matrix products, PLUQ and integer lifting for lincert.
