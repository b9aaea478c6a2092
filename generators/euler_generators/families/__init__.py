"""The families, one module a group. Importing a module registers its families, in this order."""

# isort: off
from euler_generators.families import loops, multiplicity, sparse, dense, paper, trails, near_misses, isolated
from euler_generators.families import symmetric

__all__ = ["dense", "isolated", "loops", "multiplicity", "near_misses", "paper", "sparse", "symmetric", "trails"]
