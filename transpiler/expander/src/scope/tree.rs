//! A persistent map from keys to bindings. It is ordered by hash, which keeps it balanced.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Binding;
use crate::hash::fingerprint;
use crate::syntax::Key;

#[derive(Clone, Default)]
pub struct Tree(Option<Arc<Node>>);

#[derive(Clone)]
struct Node {
    hash: u64,
    entry: Arc<(Key, Binding)>,
    children: [Tree; 2],
}

impl Node {
    /// The child that would hold `key`, or `None` if this node does.
    fn side(&self, hash: u64, key: &Key) -> Option<usize> {
        match hash.cmp(&self.hash).then_with(|| key.cmp(&self.entry.0)) {
            Ordering::Equal => None,
            order => Some(order.is_gt().into()),
        }
    }
}

impl Tree {
    pub fn get(&self, key: &Key) -> Option<&Binding> {
        let (mut node, hash) = (self.0.as_ref()?, fingerprint(key));
        while let Some(side) = node.side(hash, key) {
            node = node.children[side].0.as_ref()?;
        }
        Some(&node.entry.1)
    }

    /// Copies the nodes on the way to `key` that other trees share.
    pub fn insert(&mut self, key: Key, binding: Binding) {
        let (hash, entry) = (fingerprint(&key), Arc::new((key, binding)));
        let mut place = &mut self.0;
        while let Some(node) = place {
            let node = Arc::make_mut(node);
            match node.side(hash, &entry.0) {
                Some(side) => place = &mut node.children[side].0,
                None => return node.entry = entry,
            }
        }
        *place = Some(Arc::new(Node { hash, entry, children: Default::default() }));
    }
}
