//! The honest and the cheating provers of lincert.
