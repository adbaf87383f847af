//! The LALR(1) lookahead sets, and the graph along which they flow.
//!
//! A core has one node for each item of its kernel, and then one for each phrase that can start there.

use super::cores::{CoreId, Cores};
use super::items::{ItemId, Items};
use super::phrases::Sym;
use crate::grammar::{TokenSet, close_sets};
use crate::graph::Graph;
use crate::index::{Id, IndexVec, ids};
use crate::lists::CollectVec;

ids! {
    pub(super) NodeId;
}

pub(super) struct Lookaheads {
    /// The first node of each core.
    pub first_nodes: IndexVec<CoreId, usize>,
    /// The nodes whose tokens each node gets.
    pub sources: Graph<NodeId>,
    /// The tokens that a node has however its core was reached.
    pub always: IndexVec<NodeId, TokenSet>,
    /// The tokens that it has in some context.
    pub sets: IndexVec<NodeId, TokenSet>,
    /// The complete items of each core.
    pub reductions: IndexVec<CoreId, Vec<ItemId>>,
}

impl Lookaheads {
    /// `follows` has the tokens after each root.
    pub fn new(items: &Items, cores: &Cores, follows: &[TokenSet]) -> Self {
        let mut nodes = 0;
        let first_nodes = cores.all.map(|core| {
            nodes += core.kernel.len() + core.gotos.len();
            nodes - core.kernel.len() - core.gotos.len()
        });
        let mut own = Self {
            first_nodes,
            sources: (0..nodes).map(|_| Vec::new()).collect(),
            always: (0..nodes).map(|_| TokenSet::default()).collect(),
            sets: IndexVec::default(),
            reductions: cores.all.map(|_| Vec::new()),
        };
        for (id, core) in cores.all.iter() {
            for item in core.closure(items) {
                match items.all[item].next {
                    Some(Sym::Phrase(phrase)) => {
                        let node = NodeId::new(own.first_nodes[id] + core.kernel.len() + core.position_of(phrase));
                        let after = &items.all[item.advanced()];
                        own.always[node].add(&after.first);
                        let source = after.nullable.then(|| own.node(items, cores, id, item));
                        own.sources[node].extend(source);
                    }
                    Some(Sym::Tokens(_)) => {}
                    None => own.reductions[id].push(item),
                }
            }
        }
        close_sets(&own.sources, &mut own.always);
        own.sets = own.always.clone();
        for (id, core) in cores.all.iter() {
            for target in
                core.shifts.iter().map(|(_, target)| *target).chain(core.gotos.iter().map(|(_, target)| *target))
            {
                for (index, item) in cores.all[target].kernel.iter().enumerate() {
                    let source = own.node(items, cores, id, item.backed());
                    own.sources[NodeId::new(own.first_nodes[target] + index)].push(source);
                }
            }
        }
        for (root, follow) in follows.iter().enumerate() {
            own.sets[NodeId::new(own.first_nodes[CoreId::new(root)])].add(follow);
        }
        close_sets(&own.sources, &mut own.sets);
        own
    }

    /// The node that holds the tokens of an item in the core's closure.
    pub fn node(&self, items: &Items, cores: &Cores, id: CoreId, item: ItemId) -> NodeId {
        let core = &cores.all[id];
        let in_kernel = core.kernel.binary_search(&item);
        NodeId::new(
            self.first_nodes[id]
                + in_kernel.unwrap_or_else(|_| core.kernel.len() + core.position_of(items.all[item].head)),
        )
    }

    /// Adds to `relevant` the tokens that decide, at an earlier node, whether a later one has a relevant token.
    pub fn trace_back(&self, relevant: &mut IndexVec<NodeId, TokenSet>) {
        let mut to_visit = relevant.ids().filter(|&node| !relevant[node].is_empty()).collect_vec();
        while let Some(node) = to_visit.pop() {
            let open = relevant[node].without(&self.always[node]);
            for &source in &self.sources[node] {
                let tokens = open.intersection(&self.sets[source]);
                if !tokens.is_subset(&relevant[source]) {
                    relevant[source].add(&tokens);
                    to_visit.push(source);
                }
            }
        }
    }
}
