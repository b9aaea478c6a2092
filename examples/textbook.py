"""Hierholzer's algorithm as a textbook has it. Try: euler-oracle review examples/textbook.py"""


class Graph:
    def __init__(self, vertices):
        self.neighbours = [[] for _ in range(vertices)]

    def add_edge(self, u, v):
        self.neighbours[u].append(v)
        self.neighbours[v].append(u)

    def print_euler_tour(self):
        odd = [v for v, row in enumerate(self.neighbours) if len(row) % 2]
        if len(odd) > 2:
            print("There is no Euler tour.")
            return
        tour = []
        self.visit(odd[0] if odd else 0, tour)
        print("Euler tour:", " -> ".join(map(str, tour)))

    def visit(self, u, tour):
        while self.neighbours[u]:
            v = self.neighbours[u].pop()
            self.neighbours[v].remove(u)
            self.visit(v, tour)
        tour.append(u)


graph = Graph(4)
for u, v in [(0, 1), (0, 2), (1, 2), (2, 3)]:
    graph.add_edge(u, v)
graph.print_euler_tour()
