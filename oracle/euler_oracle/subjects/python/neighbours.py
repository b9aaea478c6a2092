"""The class of graph that a function is written for, where that lies in a file beside its own and is not imported."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from euler_oracle.model.errors import SubjectError
from euler_oracle.subjects.python.definitions import Source, parse_file

MOST_FILES = 200
A_GRAPH = re.compile(r"graph|graf|network", re.IGNORECASE)


def graph_classes_beside(path: Path) -> Iterator[tuple[Path, ast.ClassDef]]:
    """By reading only. A class that could delete, write or start something as it is filled is left out."""
    for file in sorted(path.parent.glob("*.py"))[:MOST_FILES]:
        if file.name == path.name:
            continue
        try:
            source = Source(parse_file(file))
        except SubjectError:
            continue
        for node in source.tree.body:
            if isinstance(node, ast.ClassDef) and A_GRAPH.search(node.name):
                fillers = [m for m in node.body if re.match(r"__init__|add|insert", getattr(m, "name", ""))]
                if fillers and not source.effect(fillers):
                    yield file, node


def members_of(node: ast.ClassDef) -> set[str]:
    """Its methods, and the attributes that they set."""
    methods = {member.name for member in node.body if isinstance(member, ast.FunctionDef)}
    stored = (
        inner for inner in ast.walk(node) if isinstance(inner, ast.Attribute) and isinstance(inner.ctx, ast.Store)
    )
    return methods | {attribute.attr for attribute in stored}
