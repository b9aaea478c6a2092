//! Directed tours of a mapped graph in O(n) words. All three claims hold:
//!
//!   euler-oracle audit examples/mapped/last_exits.rs --protocol mapped --directed
//!
//! Each vertex keeps back one arc that leads towards the start. Any walk that takes those last is a tour.

mod egraph;

use egraph::Graph;
use std::io::{stdout, BufWriter, Result, Write};

/// For each vertex, the position of its last exit; None if a vertex with arcs cannot be reached.
///
/// In a depth-first search, the exit is the arc by which a vertex gets to the earliest one that its subtree sees.
fn last_exits(graph: &Graph, root: usize) -> Option<Vec<usize>> {
    let (mut number, mut low) = (vec![0; graph.n], vec![usize::MAX; graph.n]);
    let (mut cursor, mut exit) = (vec![0; graph.n], vec![usize::MAX; graph.n]);
    let (mut stack, mut count) = (vec![root], 1);
    number[root] = count;
    while let Some(&u) = stack.last() {
        let reach = match graph.head(u, cursor[u]) {
            Some(v) if number[v] == 0 => {
                count += 1;
                number[v] = count;
                stack.push(v);
                continue;
            }
            Some(v) => number[v],
            None => low[stack.pop().unwrap()],
        };
        if let Some(&tail) = stack.last() {
            if reach < low[tail] && tail != root {
                (low[tail], exit[tail]) = (reach, cursor[tail]);
            }
            cursor[tail] += 1;
        }
    }
    (0..graph.n).all(|v| number[v] > 0 || graph.head(v, 0).is_none()).then_some(exit)
}

fn main() -> Result<()> {
    let (graph, mut out) = (Graph::from_last_argument(), BufWriter::new(stdout().lock()));
    let Some((mut at, exit)) = graph.start().and_then(|root| Some((root, last_exits(&graph, root)?))) else {
        return writeln!(out, "{}", if graph.m == 0 { "" } else { "IMPOSSIBLE" });
    };
    let mut cursor = vec![0; graph.n];
    for _ in 0..graph.m {
        writeln!(out, "{at}")?;
        let position = cursor[at] + usize::from(cursor[at] >= exit[at]);
        cursor[at] += 1;
        at = graph.head(at, position).or_else(|| graph.head(at, exit[at])).unwrap();
    }
    writeln!(out, "{at}")
}
