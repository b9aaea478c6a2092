"""A second opinion on a mutant: random graphs and a judge that share nothing with the oracle. Exit status 1 is wrong.

python random_run.py FILE SECONDS [directed] [trail]
"""

import random
import resource
import runpy
import signal
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from itertools import pairwise

Edges = list[tuple[int, int]]
Solver = Callable[[int, Edges], list[int] | None]

MOST_EDGES = 300_000


def random_graph(dice: random.Random, m: int, directed: bool) -> tuple[int, Edges]:
    """A walk that may linger on a vertex or an edge, and may then be spoiled."""
    n = max(1, round((2 * m) ** dice.random()))
    stay, back = (dice.choice([0, 0, 0.05, 0.5, 0.999]) for _ in range(2))
    walk = [dice.randrange(n)] * 2
    for _ in range(m - 1):
        walk.append(walk[-1] if dice.random() < stay else walk[-2] if dice.random() < back else dice.randrange(n))
    edges = list(pairwise([*walk[1:], walk[0] if dice.random() < 0.7 else dice.randrange(n)]))
    if dice.random() < 0.15:
        edges += [(dice.randrange(n), dice.randrange(n)) for _ in range(dice.randint(1, 3))]
    if dice.random() < 0.15:
        apart = dice.randint(1, 4)
        edges += [(n + i, n + (i + 1) % apart) for i in range(apart)]
        n += apart
    names = dice.sample(range(n), n)
    dice.shuffle(edges)
    turned = ((v, u) if not directed and dice.random() < 0.5 else (u, v) for u, v in edges)
    return n, [(names[u], names[v]) for u, v in turned]


def has_answer(n: int, edges: Edges, directed: bool, trail: bool) -> bool:
    surplus, neighbours = [0] * n, [[] for _ in range(n)]
    for u, v in edges:
        surplus[u] += 1
        surplus[v] -= 1
        neighbours[u].append(v)
        neighbours[v].append(u)
    seen, front = set(), {edges[0][0]}
    while front:
        seen |= front
        front = {v for u in front for v in neighbours[u]} - seen
    defects = sum(abs(s) if directed else s % 2 for s in surplus)
    return defects <= 2 * trail and all(u in seen for u, _ in edges)


def is_right(n: int, edges: Edges, walk: list[int] | None, directed: bool, trail: bool) -> bool:
    if not has_answer(n, edges, directed, trail):
        return not walk
    walked, given = (
        Counter(e if directed else tuple(sorted(e)) for e in each) for each in (pairwise(walk or []), edges)
    )
    return walked == given and (trail or walk[0] == walk[-1])


def solver_in(file: str) -> Solver:
    if file.endswith(".py"):
        return runpy.run_path(file)["tour"]
    subprocess.run(["c++", "-O1", "-w", "-D_GLIBCXX_ASSERTIONS", file, "-o", f"{file}.out"], check=True)

    def solve(n: int, edges: Edges) -> list[int] | None:
        text = "".join(f"{u} {v}\n" for u, v in [(n, len(edges)), *edges])
        printed = subprocess.run(
            [f"{file}.out"], input=text, capture_output=True, text=True, check=True, timeout=20
        ).stdout
        return None if printed.strip() == "IMPOSSIBLE" else list(map(int, printed.split()))

    return solve


def main(file: str, seconds: str, *problem: str) -> int:
    """Half of the time goes to graphs of up to 30 edges. In the other half they grow, as far as its speed allows."""
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    solve, dice = solver_in(file), random.Random(1)
    directed, trail = "directed" in problem, "trail" in problem
    most, began = 30, time.monotonic()
    while (elapsed := time.monotonic() - began) < float(seconds):
        m = dice.randint(1, most) if most == 30 else round(most ** dice.uniform(0.5, 1))
        n, edges = random_graph(dice, m, directed)
        asked = time.monotonic()
        signal.alarm(60)  # it ends this process
        if not is_right(n, edges, solve(n, list(edges)), directed, trail):
            print(f"Wrong on n = {n}, m = {len(edges)}: {edges[:20]}")
            return 1
        if time.monotonic() - asked > 0.3:
            most = max(31, min(most, 2 * m))
        elif elapsed > float(seconds) / 2 and 2 * m > most:
            most = min(MOST_EDGES, 2 * most)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
