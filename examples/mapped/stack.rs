//! Directed tours of a mapped graph by Hierholzer's algorithm. It is right, but its stack takes O(m) words:
//!
//!   euler-oracle audit examples/mapped/stack.rs --protocol mapped --directed

mod egraph;

use egraph::Graph;
use std::io::{stdout, BufWriter, Result, Write};

fn main() -> Result<()> {
    let (graph, mut out) = (Graph::from_last_argument(), BufWriter::new(stdout().lock()));
    let (mut cursor, mut stack, mut walk) = (vec![0; graph.n], Vec::from_iter(graph.start()), Vec::new());
    while let Some(&u) = stack.last() {
        match graph.head(u, cursor[u]) {
            Some(v) => stack.push(v),
            None => walk.extend(stack.pop()),
        }
        cursor[u] += 1;
    }
    if graph.m > 0 && walk.len() != graph.m + 1 {
        return writeln!(out, "IMPOSSIBLE");
    }
    walk.iter().rev().try_for_each(|v| writeln!(out, "{v}"))
}
