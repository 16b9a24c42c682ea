//! Lists the orbits of cosets, layer by layer down a chain.
//!
//! A node is one coset of a subcode of the chain, with its stabiliser. Its children are the orbits of
//! the stabiliser on the next layer. Translations act on a layer by adding constants, so linear
//! algebra takes them out, and only the other elements are applied one by one.
//!
//! Only nodes that hold a fair share of the work are split. So the list is short, and takes a small
//! part of the time that its cosets do.

use super::base::{Base, Leaf};
use super::chain::{AffineMap, Chain, LISTED_ROWS};
use super::linear::{Message, below, deposit, extract};
use crate::algebra::WordSpan;
use crate::{Error, Result};

/// A node is split while it holds more than this share of the estimated time.
const SHARE: f64 = 1.0 / 1024.0;
/// A layer that the stabiliser fixes saves nothing itself, but must be passed to reach those that do.
const TOLERATED: f64 = 1.1;
const MOST_NODES: usize = 1 << 16;
/// The time to apply one element to one message.
const STEP_SECONDS: f64 = 1e-7;

struct Node {
    leader: Message,
    /// The subcode is that of the first so many rows.
    level: usize,
    parallel: Vec<Message>,
    /// The size of its orbit.
    weight: u128,
    /// The stabiliser: a basis of its translations, and an element in each coset of them.
    translations: Vec<u16>,
    elements: Vec<AffineMap>,
}

/// Leaves that together stand for every word of the code.
pub fn leaves(chain: &Chain, base: &dyn Base) -> Result<Vec<Leaf>> {
    let tree = Tree { chain, base, parallel: (0..=chain.rows.len()).map(|rows| base.parallel(rows)).collect() };
    let (level, translations, elements) = (chain.rows.len(), chain.unit_translations(), chain.elements());
    let mut nodes =
        vec![tree.priced(Node { leader: 0, level, parallel: Vec::new(), weight: 1, translations, elements })];
    loop {
        let threshold = SHARE * total_seconds(&nodes);
        let (mut room, mut grown) = (MOST_NODES.saturating_sub(nodes.len()), false);
        for (node, seconds) in std::mem::take(&mut nodes) {
            let children = (seconds > threshold).then(|| tree.children(&node, seconds, room)).flatten();
            match children.map(|children| Vec::from_iter(children.into_iter().map(|child| tree.priced(child)))) {
                Some(children) if total_seconds(&children) < TOLERATED * seconds => {
                    (room, grown) = (room.saturating_sub(children.len()), true);
                    nodes.extend(children);
                }
                // Setting up so many cosets costs more than they save. Without its elements the node is not listed again.
                Some(_) => nodes.push((Node { elements: Vec::new(), ..node }, seconds)),
                None => nodes.push((node, seconds)),
            }
        }
        if !grown {
            let leaves: Vec<Leaf> = nodes.iter().map(|(node, _)| tree.leaf(node)).collect();
            return check_sizes(&leaves, chain.rows.len() - base.rows()).map(|()| leaves);
        }
    }
}

fn total_seconds(nodes: &[(Node, f64)]) -> f64 {
    nodes.iter().map(|(_, seconds)| seconds).sum()
}

/// Sizes come from the stabilisers and representatives from marking, so this tests one against the other.
pub fn check_sizes(leaves: &[Leaf], rows: usize) -> Result<()> {
    let size = |leaf: &Leaf| leaf.weight << (leaf.free.count_ones() as usize + leaf.parallel.len());
    match leaves.iter().map(size).fold(0, u128::saturating_add) {
        total if total == 1 << rows => Ok(()),
        total => Err(Error::SelfCheck(format!("the orbits hold {total} cosets, not 2^{rows}"))),
    }
}

struct Tree<'a> {
    chain: &'a Chain,
    base: &'a dyn Base,
    /// For each level.
    parallel: Vec<Vec<Message>>,
}

impl Tree<'_> {
    fn priced(&self, node: Node) -> (Node, f64) {
        let (cosets, seconds) = self.base.split(&self.leaf(&node));
        (node, (1u128 << cosets.count_ones()) as f64 * seconds)
    }

    /// A node as it is, less the cosets that translations carry into each other.
    fn leaf(&self, node: &Node) -> Leaf {
        let top_degree = node.level.checked_sub(1).map_or(0, |row| self.chain.degrees[row]);
        let floor = self.chain.rows_under(top_degree).max(self.base.rows());
        let (moves, fixing) = self.moves(node, floor, &node.parallel);
        Leaf {
            leader: node.leader,
            free: below(node.level) & !below(self.base.rows()) & !moves.pivots(),
            parallel: node.parallel.clone(),
            weight: node.weight << (node.translations.len() - fixing.len()),
            floor,
            fixing,
        }
    }

    /// What `parallel` and the translations add to the rows from `floor` up, and the translations that add nothing.
    fn moves(&self, node: &Node, floor: usize, parallel: &[Message]) -> (WordSpan, Vec<u16>) {
        let mut moves = WordSpan::default();
        parallel.iter().for_each(|&word| _ = moves.insert(word, 0));
        let change = |translation: u16| (self.chain.translate(translation, node.leader) ^ node.leader) & !below(floor);
        let fixing =
            node.translations.iter().filter_map(|&b| moves.insert(change(b), b.into())).map(|b| b as u16).collect();
        (moves, fixing)
    }

    /// `None` if splitting gains nothing, or costs too much beside the node's `seconds`.
    fn children(&self, node: &Node, seconds: f64, room: usize) -> Option<Vec<Node>> {
        if node.level == self.base.rows() || !node.parallel.is_empty() {
            return None;
        }
        let (parallel, translations) = (self.parallel[node.level].clone(), node.translations.clone());
        let (widened, widened_seconds) = self.priced(Node { parallel, translations, elements: Vec::new(), ..*node });
        let widen = widened_seconds < seconds && self.keeps(node, &widened.parallel);
        let (floor, parallel) = match widen {
            true => (self.base.rows(), &self.parallel[node.level][..]),
            false => (self.chain.layer_starts[node.level - 1], &[][..]),
        };
        let (moves, translations) = self.moves(node, floor, parallel);
        let free = below(node.level) & !below(floor) & !moves.pivots();
        let points = 1usize << free.count_ones().min(LISTED_ROWS as u32 + 1);
        let pays = node.elements.len() > 1 && points as f64 * STEP_SECONDS < (seconds / 8.0).max(1e-3);
        if !pays || points > 1 << LISTED_ROWS || points / node.elements.len() > room {
            return widen.then(|| vec![widened]);
        }

        let mut seen = vec![false; points];
        let mut children = Vec::new();
        for point in 0..points {
            if seen[point] {
                continue;
            }
            let leader = node.leader ^ deposit(point as u128, free);
            let mut elements = Vec::new();
            for &(mut element) in &node.elements {
                let (image, correction) =
                    moves.reduce((self.chain.apply(element, leader) ^ node.leader) & !below(floor));
                let image = extract(image, free);
                seen[image] = true;
                element.translation ^= correction as u16;
                elements.extend((image == point).then_some(element));
            }
            let orbit = (node.elements.len() / elements.len()) << (node.translations.len() - translations.len());
            let (parallel, translations) = (parallel.to_vec(), translations.clone());
            children.push(Node {
                leader,
                level: floor,
                parallel,
                weight: node.weight * orbit as u128,
                translations,
                elements,
            });
        }
        Some(children)
    }

    /// Whether the whole stabiliser keeps these words parallel, so that none of it is lost by taking them in.
    fn keeps(&self, node: &Node, parallel: &[Message]) -> bool {
        let mut span = WordSpan::default();
        parallel.iter().for_each(|&word| _ = span.insert(word, 0));
        let stays =
            |element: AffineMap, word| span.reduce(self.chain.apply(element, word) & !below(self.base.rows())).0 == 0;
        node.elements.iter().all(|&element| parallel.iter().all(|&word| stays(element, word)))
    }
}
