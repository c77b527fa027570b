//! Makes freed memory go back to the system, which glibc does not do unasked.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc {
    use std::ffi::c_int;

    pub const M_MMAP_THRESHOLD: c_int = -3;

    // SAFETY: these are the signatures in <malloc.h>. The functions take no pointer, lock the
    // allocator, and accept any value.
    #[allow(unsafe_code)]
    unsafe extern "C" {
        pub safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
        pub safe fn malloc_trim(pad: usize) -> c_int;
    }
}

/// glibc maps large blocks on their own, and unmaps them when they are freed. But each such free
/// raises its idea of "large", up to 32 MiB, and from then on every thread's arena keeps what it
/// once held. Setting the threshold, even to its first value, stops it from moving.
pub fn return_large_blocks() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if std::env::var_os("MALLOC_MMAP_THRESHOLD_").is_none() {
        glibc::mallopt(glibc::M_MMAP_THRESHOLD, 128 << 10);
    }
}

/// Returns the free pages that lie between small blocks in use. It visits every arena.
pub fn return_free_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    glibc::malloc_trim(0);
}
