//! Stands in for a Raspberry Pi's spidev and GPIO devices, when it is preloaded into a program.
//!
//! `/dev` becomes the folder in `STAND_IN_DEV`, where each GPIO chip is a file that holds its label.
//! What the pins and the bus do is printed to standard error, as the emulators' events are.

mod devices;

use libc::{DIR, c_char, c_int, c_ulong, c_void};
use std::{
    env,
    ffi::{CStr, CString},
    os::unix::ffi::OsStringExt,
};

/// # Safety
///
/// `path` is a C string.
unsafe fn redirected(path: *const c_char) -> CString {
    // SAFETY: as promised.
    let path = unsafe { CStr::from_ptr(path) };
    let folder = env::var_os("STAND_IN_DEV").expect("STAND_IN_DEV is set");
    match path.to_bytes().strip_prefix(b"/dev") {
        Some(rest) => CString::new([&folder.into_vec(), rest].concat()).expect("no NUL"),
        None => path.into(),
    }
}

/// # Safety
///
/// As libc's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn open64(path: *const c_char, flags: c_int, mode: c_int) -> c_int {
    // SAFETY: the arguments are passed on.
    unsafe { libc::openat(libc::AT_FDCWD, redirected(path).as_ptr(), flags, mode) }
}

/// # Safety
///
/// As libc's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn opendir(path: *const c_char) -> *mut DIR {
    // SAFETY: the arguments are passed on.
    unsafe { libc::fdopendir(open64(path, libc::O_RDONLY | libc::O_DIRECTORY, 0)) }
}

/// # Safety
///
/// As libc's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ioctl(file: c_int, request: c_ulong, argument: *mut c_void) -> c_int {
    // SAFETY: the request says what the argument points to.
    unsafe {
        devices::answer(file, request, argument).unwrap_or_else(|error| {
            *libc::__errno_location() = error;
            -1
        })
    }
}
