// Hierholzer's algorithm in JavaScript, on the jsonl protocol. There is nothing to build.
//
//   euler-oracle check --protocol jsonl -- node examples/adapters/hierholzer.js
//
// It also passes with --directed and with --start. To check your own code, replace `tour`.

const readline = require("node:readline");

/** The vertices of a closed walk over every edge, or null if there is none. */
function tour({ n, directed, edges, start }) {
  if (edges.length === 0) return [];
  const exits = Array.from({ length: n }, () => []);
  const surplus = new Int32Array(n);
  edges.forEach(([u, v], id) => {
    exits[u].push(id);
    if (!directed) exits[v].push(id);
    surplus[u]++;
    surplus[v]--;
  });
  if (surplus.some((s) => (directed ? s : s % 2))) return null;

  const used = new Uint8Array(edges.length);
  const stack = [start ?? edges[0][0]];
  const walk = [];
  while (stack.length > 0) {
    const at = stack.at(-1);
    const id = exits[at].pop();
    if (id === undefined) {
      walk.push(stack.pop());
    } else if (!used[id]) {
      used[id] = 1;
      stack.push(edges[id][0] + edges[id][1] - at);
    }
  }
  return walk.length === edges.length + 1 ? walk.reverse() : null;
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify({ tour: tour(JSON.parse(line)) }));
});
