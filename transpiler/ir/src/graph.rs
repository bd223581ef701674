//! Graph algorithms that several passes need.

/// The strongly connected components of a graph, each after those that it reaches (Tarjan).
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    struct Search<'a> {
        edges: &'a [Vec<usize>],
        /// A node's place on the stack, or `usize::MAX` once it is in a component.
        places: Vec<Option<usize>>,
        stack: Vec<usize>,
        found: Vec<Vec<usize>>,
    }

    impl Search<'_> {
        /// The lowest place on the stack that `node` reaches.
        fn visit(&mut self, node: usize) -> usize {
            if let Some(place) = self.places[node] {
                return place;
            }
            let place = self.stack.len();
            self.places[node] = Some(place);
            self.stack.push(node);
            let lowest =
                self.edges[node].iter().fold(place, |lowest, &next| lowest.min(self.visit(next)));
            if lowest == place {
                let component = self.stack.split_off(place);
                component.iter().for_each(|&member| self.places[member] = Some(usize::MAX));
                self.found.push(component);
            }
            lowest
        }
    }

    let mut search =
        Search { edges, places: vec![None; edges.len()], stack: Vec::new(), found: Vec::new() };
    (0..edges.len()).for_each(|node| _ = search.visit(node));
    search.found
}
