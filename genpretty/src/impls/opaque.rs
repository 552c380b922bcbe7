//! Types that hold no value of the user's. Their `Debug` is the only source of their text, which
//! therefore stays right on every platform and in every version of std.

use core::any::Any;
use core::error::Error;
use core::fmt::Debug;
use core::{cell, char, marker, mem, net, num, ptr, str};

use crate::print::{Pretty, Printer};

macro_rules! through_debug {
    ($(<$parameter:ident $(: ?$sized:ident)?> $generic:ty),* $(,)?) => {$(
        impl<$parameter $(: ?$sized)?> Pretty for $generic {
            through_debug!(@print);
        }
    )*};
    (@print) => {
        fn print(&self, p: &mut Printer<'_>) {
            p.debug(self);
        }
    };
    ($($opaque:ty),* $(,)?) => {$(
        impl Pretty for $opaque {
            through_debug!(@print);
        }
    )*};
}

through_debug! {
    dyn Debug + '_, dyn Debug + Send + '_, dyn Debug + Send + Sync + '_,
    dyn Error + '_, dyn Error + Send + '_, dyn Error + Send + Sync + '_,
    dyn Any, dyn Any + Send, dyn Any + Send + Sync,
    core::any::TypeId, core::alloc::Layout, core::panic::Location<'_>, core::task::Waker,
    core::cmp::Ordering, core::sync::atomic::Ordering, core::convert::Infallible,
    core::ops::RangeFull, marker::PhantomPinned, num::FpCategory,
    core::fmt::Arguments<'_>, core::fmt::Alignment, core::time::Duration,
    core::ffi::CStr, alloc::ffi::CString,
    net::IpAddr, net::Ipv4Addr, net::Ipv6Addr, net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6,
    core::fmt::Error, core::array::TryFromSliceError, core::time::TryFromFloatSecsError,
    num::ParseIntError, num::ParseFloatError, num::TryFromIntError, num::IntErrorKind,
    str::ParseBoolError, str::Utf8Error, char::ParseCharError, char::CharTryFromError,
    char::TryFromCharError, cell::BorrowError, cell::BorrowMutError, net::AddrParseError,
    alloc::string::FromUtf8Error, alloc::string::FromUtf16Error, alloc::ffi::NulError,
    alloc::collections::TryReserveError,
}

through_debug! {
    <T: ?Sized> *const T, <T: ?Sized> *mut T, <T: ?Sized> ptr::NonNull<T>,
    <T: ?Sized> marker::PhantomData<T>, <T: ?Sized> cell::UnsafeCell<T>,
    <T> mem::MaybeUninit<T>, <T> mem::Discriminant<T>, <T> core::sync::atomic::AtomicPtr<T>,
    <T> core::hash::BuildHasherDefault<T>,
}

#[cfg(feature = "std")]
mod with_std {
    use std::sync::{self, mpsc};
    use std::{env, ffi, fs, io, net, path, process, thread, time};

    use crate::print::{Pretty, Printer};

    through_debug! {
        path::Path, path::PathBuf, path::Component<'_>, ffi::OsStr, ffi::OsString,
        time::Instant, time::SystemTime, std::hash::RandomState, std::backtrace::Backtrace,
        io::Error, io::ErrorKind, io::SeekFrom, io::Stdin, io::Stdout, io::Stderr,
        fs::File, fs::Metadata, fs::FileType, fs::Permissions, fs::DirEntry, fs::OpenOptions,
        net::TcpStream, net::TcpListener, net::UdpSocket, net::Shutdown,
        process::Command, process::Child, process::ExitCode, process::ExitStatus, process::Output,
        thread::Thread, thread::ThreadId, sync::Condvar, sync::Barrier, sync::Once,
        env::VarError, time::SystemTimeError, path::StripPrefixError,
        mpsc::RecvError, mpsc::TryRecvError, mpsc::RecvTimeoutError,
    }

    through_debug! {
        <T> mpsc::Sender<T>, <T> mpsc::SyncSender<T>, <T> mpsc::Receiver<T>,
        <T> mpsc::SendError<T>, <T> mpsc::TrySendError<T>, <T> thread::JoinHandle<T>,
        <T> sync::PoisonError<T>, <T> sync::TryLockError<T>,
    }
}

macro_rules! functions {
    ($($argument:ident)*; $($kind:tt)*) => {
        impl<R, $($argument),*> Pretty for $($kind)* fn($($argument),*) -> R {
            through_debug!(@print);
        }
    };
    ($($first:ident $($argument:ident)*)?) => {
        functions!($($first $($argument)*)?;);
        functions!($($first $($argument)*)?; unsafe);
        functions!($($first $($argument)*)?; extern "C");
        functions!($($first $($argument)*)?; unsafe extern "C");
        $(functions!($($argument)*);)?
    };
}

functions!(A B C D E F G H I J K L);
