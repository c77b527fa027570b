//! Makes freed matrices go back to the system.
//!
//! glibc maps large blocks on their own, and unmaps them when they are freed. But each such free
//! raises its idea of "large", up to 32 MiB, and from then on every thread's arena keeps what it
//! once held. Setting the threshold, even to its first value, stops it from moving.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn return_large_blocks() {
    use std::ffi::c_int;

    const M_MMAP_THRESHOLD: c_int = -3;

    // SAFETY: this is the signature in <malloc.h>. The function takes no pointer, locks the
    // allocator, and ignores values that it does not know.
    #[allow(unsafe_code)]
    unsafe extern "C" {
        safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
    }

    if std::env::var_os("MALLOC_MMAP_THRESHOLD_").is_none() {
        mallopt(M_MMAP_THRESHOLD, 128 << 10);
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn return_large_blocks() {}
