// Reads "n m" and m edges that count from 0. Prints a tour, or IMPOSSIBLE.
const [n, m, ...ends] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const exits = Array.from({ length: n }, () => []);
for (let edge = 0; edge < m; edge++) {
  const [u, v] = ends.slice(2 * edge, 2 * edge + 2);
  exits[u].push([v, edge]);
  exits[v].push([u, edge]);
}

function refuse() {
  console.log("IMPOSSIBLE");
  process.exit(0);
}

if (exits.some((row) => row.length % 2)) refuse();
const [stack, walk, used] = [ends.slice(0, 1), [], new Uint8Array(m)];
while (stack.length) {
  const step = exits[stack.at(-1)].pop();
  if (!step) {
    walk.push(stack.pop());
  } else if (!used[step[1]]) {
    used[step[1]] = 1;
    stack.push(step[0]);
  }
}
if (m > 0 && walk.length !== m + 1) refuse();
console.log(walk.join(" "));
