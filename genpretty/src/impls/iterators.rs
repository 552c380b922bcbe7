//! The iterators of collections that can show their remaining items. They need `Pretty` because a
//! generic type that wraps such an iterator could not fall back to `Debug`, since its parameters
//! are only known to be `Pretty`.

use alloc::collections::{btree_map, btree_set};
use alloc::vec;
use core::{array, slice};
#[cfg(feature = "std")]
use std::collections::{hash_map, hash_set};

use crate::print::{Pretty, Printer, from_fn};

impls! {
    [T: Pretty] slice::Iter<'_, T>: |it, p| p.wrapper("Iter", it.as_slice());
    [T: Pretty] slice::IterMut<'_, T>: |it, p| p.wrapper("IterMut", it.as_slice());
    [T: Pretty] vec::IntoIter<T>: |it, p| p.wrapper("IntoIter", it.as_slice());
    [T: Pretty] vec::Drain<'_, T>: |it, p| p.wrapper("Drain", it.as_slice());
    [T: Pretty, const N: usize] array::IntoIter<T, N>: |it, p| p.wrapper("IntoIter", it.as_slice());
    [K: Pretty, V: Pretty] btree_map::Iter<'_, K, V>: |it, p| rest(p, it, false);
    [K: Pretty, V] btree_map::Keys<'_, K, V>: |it, p| rest(p, it, false);
    [K, V: Pretty] btree_map::Values<'_, K, V>: |it, p| rest(p, it, false);
    [T: Pretty] btree_set::Iter<'_, T>: |it, p| p.wrapper("Iter", &from_fn(|p| rest(p, it, false)));
    #[cfg(feature = "std")]
    [K: Pretty, V: Pretty] hash_map::Iter<'_, K, V>: |it, p| rest(p, it, true);
    #[cfg(feature = "std")]
    [K: Pretty, V] hash_map::Keys<'_, K, V>: |it, p| rest(p, it, true);
    #[cfg(feature = "std")]
    [K, V: Pretty] hash_map::Values<'_, K, V>: |it, p| rest(p, it, true);
    #[cfg(feature = "std")]
    [T: Pretty] hash_set::Iter<'_, T>: |it, p| rest(p, it, true);
    #[cfg(feature = "std")]
    [T: Pretty] std::io::Cursor<T>: |it, p| {
        p.structure("Cursor").field("inner", it.get_ref()).field("pos", &it.position()).finish();
    };
}

fn rest(p: &mut Printer<'_>, iterator: &(impl Iterator<Item: Pretty> + Clone), is_hashed: bool) {
    let mut list = p.list();
    if is_hashed { list.unordered() } else { &mut list }.entries(iterator.clone()).finish();
}
