//! The symbol table: open addressing, and weak.

use crate::{Str, Symbol, Value};

const REMEMBERED_NAMES: usize = 1024;

#[derive(Default)]
pub struct SymbolTable {
    /// A power of two in size, and at most half full.
    buckets: Vec<Option<Symbol>>,
    count: usize,
    /// How many symbols have been made outside the table.
    pub uninterned_count: u64,
    /// The strings made since the last collection for some symbols, by their hashes.
    names: Vec<Option<(Symbol, Str)>>,
}

impl SymbolTable {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.buckets[..])
    }

    /// The place for the string that `symbol` was last given, which may hold another's.
    #[inline]
    pub fn name_entry(&mut self, symbol: Symbol) -> &mut Option<(Symbol, Str)> {
        if self.names.is_empty() {
            self.names = vec![None; REMEMBERED_NAMES];
        }
        &mut self.names[symbol.name_hash() as usize % REMEMBERED_NAMES]
    }

    /// The collector does not update them.
    pub(super) fn forget_names(&mut self) {
        self.names = Vec::new();
    }

    fn probe(&self, hash: u64) -> impl Iterator<Item = usize> + use<> {
        let size = self.buckets.len();
        (0..size).map(move |step| (hash as usize).wrapping_add(step) & (size - 1))
    }

    pub fn find(&self, name: &str, hash: u64) -> Option<Symbol> {
        let mut candidates = self.probe(hash).map_while(|index| self.buckets[index]);
        candidates.find(|symbol| symbol.name_hash() == hash && symbol.name() == name)
    }

    pub fn insert(&mut self, symbol: Symbol) {
        if 2 * (self.count + 1) > self.buckets.len() {
            self.retain(Some);
        }
        self.place(symbol);
    }

    fn place(&mut self, symbol: Symbol) {
        let free = self.probe(symbol.name_hash()).find(|&index| self.buckets[index].is_none());
        self.buckets[free.expect("the table is never full")] = Some(symbol);
        self.count += 1;
    }

    /// Rebuilds the table, with room to grow, from the symbols that `survivor` still finds.
    pub fn retain(&mut self, survivor: impl Fn(Value) -> Option<Value>) {
        let symbols: Vec<Value> =
            self.buckets.iter().flatten().filter_map(|symbol| survivor(symbol.0)).collect();
        self.buckets = vec![None; (3 * symbols.len()).next_power_of_two().max(256)];
        self.count = 0;
        symbols.into_iter().for_each(|symbol| self.place(Symbol(symbol)));
    }
}
