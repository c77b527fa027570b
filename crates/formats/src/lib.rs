//! Matrix file readers, writers and example generators for lincert.
