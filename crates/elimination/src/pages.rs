//! Large arrays, on huge pages where the system has them.
//!
//! Faulting in small pages is slow, makes threads wait for each other, and leaves every row of a
//! matrix with address translations of its own.

/// The size of a huge page on common processors.
const HUGE_PAGE: usize = 2 << 20;

/// `len` zeros.
pub(crate) fn zeros<W: Copy + Default>(len: usize) -> Vec<W> {
    let mut array = vec![W::default(); len];
    if size_of_val(&array[..]) >= 2 * HUGE_PAGE {
        advise(&mut array);
    }
    array
}

/// Appends zeros up to `len`, and takes no more memory than that.
pub(crate) fn grow<W: Copy + Default>(array: &mut Vec<W>, len: usize) {
    array.reserve_exact(len - array.len());
    array.resize(len, W::default());
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn advise<W>(array: &mut [W]) {
    let (start, bytes) = (array.as_mut_ptr().cast::<u8>(), size_of_val(array));
    let skip = start.addr().wrapping_neg() % HUGE_PAGE;
    let whole = (bytes - skip) / HUGE_PAGE * HUGE_PAGE;
    // SAFETY: the range lies inside `array`, and this advice changes no contents. If it is
    // refused, the pages stay small.
    unsafe { libc::madvise(start.wrapping_add(skip).cast(), whole, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn advise<W>(_: &mut [W]) {}
