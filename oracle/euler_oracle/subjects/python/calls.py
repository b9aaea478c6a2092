"""The calls that could hand a graph to an entry, from the names of its parameters."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from euler_oracle.subjects.python.outline import Builder, Outline, Parameter, Signature

MOST_CALLS = 24
MOST_REQUIRED, MOST_FILLED = 5, 7  # parameters
BARE = 4  # the doubt in leaving out a constructor
UNKNOWN_NAME, OTHER_NAME = 1, 4  # the doubt in giving a value to a parameter whose name says nothing, or something else

_COUNT = r"(n|no|nr|num|number|count|total|max|qtd)_?(of_?)?"
ROLES = {
    "graph": r".*(graph|graf|adj|edge(s|_?list)|matri|mat$|dict|arcs|arestas|pairs|tickets|tree|mst).*|g\d?|gr|al?|e",
    "n": rf"n|(?-i:V)|nv|size|order|dim|{_COUNT}(v|nodes?|vert\w*)|(v|nodes?|vert\w*)_?(count|num\w*)",
    "m": rf"m|e|ne|{_COUNT}(e|edges?|arcs?)|(edges?|arcs?)_?(count|num\w*)",
    "start": r".*(start|source|src|begin|first|ini[ct]i|origin|depart|root).*|[suv]0?|at|node|vertex|cur\w*",
    "vertices": r"(all_?)?(vertices|vertexes|verts|nodes)|(?-i:V)|(node|vertex|vertices)_?(list|set)",
    "out": r".*(path|tour|circuit|cycle|route|trail|walk|result|answer|output|camin|chemin|ciclo).*|res|ans|out|acc",
    "pairs": r"edges|edge_?list|arcs|arestas|aristas",
    "directed": r"(is_?)?(directed|oriented|digraph)",
    "set()": r"(visited|used|seen)\w*",
    "[False]": r".*(found|done|flag|encontrad).*",
    "[0] * n": r"(pointers?|ptrs?|cursors?|its|idx)",
}
_SIZES = {"n", "m", "vertices", "directed"}  # all that an empty graph may be made from
_USUAL = ("graph", "n", "start")
_ONLY_BY_NAME = ("pairs", "directed", "set()", "[False]", "[0] * n")
_A_FILE = re.compile(r".*(file|fname|arquivo|archivo|fichier|plik|datei).*", re.I)
_GRAPH_ARGUMENT = re.compile(r"(?<![.\w])graph(?=[,)])")
_SIZE_BY_NAME = r"(vertices|nodes|v)"  # textbook classes call their n so


class Call(NamedTuple):
    text: str
    doubt: int
    holder: Parameter | None = None  # the parameter that gets `graph`; None if the edges are added one by one
    is_bold: bool = False  # it uses the code in a way that its author may not have meant


class _Filled(NamedTuple):
    """One signature with a value for each parameter."""

    text: str
    doubt: int
    roles: tuple[str, ...]
    holder: Parameter | None


def has_role(parameter: Parameter, role: str) -> bool:
    if role in ("n", "m", "start") and re.match(r"(typing\.)?(list|dict|set)", parameter.annotation, re.I):
        return False
    if role in ("graph", "out", "vertices") and parameter.annotation == "int":
        return False
    # `num_edges` and `is_digraph` only sound like graphs. An `E` may be one.
    if role == "graph" and parameter.name.lower() != "e" and any(has_role(parameter, r) for r in ("m", "directed")):
        return False
    return bool(re.fullmatch(ROLES[role], parameter.name, re.I))


def names_a_file(parameter: Parameter) -> bool:
    return bool(_A_FILE.fullmatch(parameter.name))


def optional_start(outline: Outline) -> Parameter | None:
    return next((p for p in outline.entry.parameters if not p.is_required and has_role(p, "start")), None)


def calls_for(outline: Outline, with_start: bool, directed: bool, may_set_globals: bool) -> list[Call]:
    """The likeliest first. A plain function is called `f`."""
    by_edges = list(_edge_by_edge(outline, with_start, directed))
    calls = [*_with_a_container(outline, with_start), *by_edges, *_in_an_object(outline, with_start)]
    if outline.vertex_class is not None:
        calls += (_on_vertex_objects(call, outline.vertex_class) for call in by_edges)
    if outline.edge_class is not None:
        whole = (call for call in _with_a_container(outline, with_start) if _GRAPH_ARGUMENT.search(call.text))
        calls += (_on_edge_objects(call, outline) for call in whole)
    if may_set_globals and outline.owner is None:
        calls += _through_globals(outline, with_start)
    calls += (_in_a_pair(call) for call in list(calls) if outline.unpacks_its_graph and call.holder)
    if not with_start and outline.owner is not None and outline.owner.start_finder:
        calls += _from_its_own_start(outline, directed)
    bare = sorted(_on_a_bare_object(outline, with_start), key=lambda call: call.doubt)[: MOST_CALLS // 8]
    return sorted(calls, key=lambda call: call.doubt)[:MOST_CALLS] + bare


def _from_its_own_start(outline: Outline, directed: bool) -> Iterator[Call]:
    """g.walk(g.find_start())."""
    assert outline.owner is not None
    if any(has_role(parameter, "start") for parameter in outline.entry.required):
        for call in calls_for(outline, True, directed, may_set_globals=False):
            *set_up, last = call.text.split("; ")
            own, count = re.subn(r"(?<![.\w])start(?=[,)])", f"g.{outline.owner.start_finder}()", last)
            if count:
                yield call._replace(text="; ".join([*set_up, own]))


def _in_a_pair(call: Call) -> Call:
    """G = (V, E)."""
    return call._replace(text=_GRAPH_ARGUMENT.sub("(vertices, graph)", call.text), holder=Parameter("edges"))


def _on_a_bare_object(outline: Outline, with_start: bool) -> Iterator[Call]:
    """A constructor may want what no graph gives, such as a file of cities, while the method needs none of that."""
    if outline.owner is None or not outline.owner.constructor.required:
        return
    name, used = outline.owner.constructor.name, [Parameter(attribute) for attribute in outline.attributes]
    roles = {p: next((role for role in ("n", "m", "vertices", "out") if has_role(p, role)), None) for p in used}
    set_up = [f"g = {name}.__new__({name})", *(f"g.{p.name} = {role}" for p, role in roles.items() if role)]
    for called in _fillings(outline.entry, "graph", with_start):
        if ("start" in called.roles) != with_start:
            continue
        if called.holder is not None:
            yield Call("; ".join([*set_up, f"g.{called.text}"]), called.doubt + BARE, called.holder, is_bold=True)
        for holder in () if called.holder else (p for p in used if has_role(p, "graph")):
            steps = [*set_up, f"g.{holder.name} = graph", f"g.{called.text}"]
            yield Call("; ".join(steps), called.doubt + BARE, holder, is_bold=True)


def _with_a_container(outline: Outline, with_start: bool) -> Iterator[Call]:
    for steps, whole in _invocations(outline, "graph", with_start):
        if "graph" in whole.roles:
            yield Call("; ".join(steps), whole.doubt, whole.holder)
        elif outline.owner is not None:
            construction, invocation = steps
            for loading in _loadings(outline.owner):
                yield Call(
                    f"{construction}; g.{loading.text}; {invocation}", whole.doubt + loading.doubt, loading.holder
                )


def _in_an_object(outline: Outline, with_start: bool) -> Iterator[Call]:
    """For an entry that takes an object, which in turn takes a container."""
    name = "h" if outline.owner else "g"
    for builder, (steps, whole) in product(outline.builders, _invocations(outline, name, with_start)):
        for made in _fillings(builder.constructor, is_constructor=True) if "graph" in whole.roles else ():
            construction, doubt = f"{name} = {made.text}", whole.doubt + made.doubt + 2
            if made.holder is not None:
                yield Call("; ".join([construction, *steps]), doubt, made.holder)
            elif not builder.edge_adders:
                for loading in _loadings(builder):
                    text = "; ".join([construction, f"{name}.{loading.text}", *steps])
                    yield Call(text, doubt + loading.doubt, loading.holder)


def _on_edge_objects(call: Call, outline: Outline) -> Call:
    return Call(_GRAPH_ARGUMENT.sub(f"[{_edge(outline, 'u, v')} for u, v in pairs]", call.text), call.doubt + 2)


def _on_vertex_objects(call: Call, vertex_class: str) -> Call:
    text = re.sub(r"(?<![.\w])(u|v|vertex|start)(?=[,)])", r"node[\1]", call.text)
    return Call(f"node = {{x: {vertex_class}(x) for x in vertices}}; {text}", call.doubt + 1)


def _loadings(builder: Builder) -> Iterator[Call]:
    """Ways to put a whole graph into an empty object."""
    for loader in builder.loaders:
        for filling in _fillings(loader):
            if filling.holder is not None:
                yield Call(filling.text, filling.doubt + 1, filling.holder)
    for attribute in map(Parameter, builder.attributes):
        if has_role(attribute, "graph"):
            yield Call(f"{attribute.name} = graph", 2, attribute)


def _edge_by_edge(outline: Outline, with_start: bool, directed: bool) -> Iterator[Call]:
    if outline.owner is not None:
        for steps, whole in _invocations(outline, "graph", with_start):
            if "graph" not in whole.roles:
                for adding, doubt in _additions(outline, outline.owner, "g", directed):
                    yield Call("; ".join([steps[0], *adding, steps[1]]), whole.doubt + doubt)
    name = "h" if outline.owner else "g"
    for builder in outline.builders:
        empty = [each for each in _fillings(builder.constructor, is_constructor=True) if set(each.roles) <= _SIZES]
        for (steps, whole), made in product(_invocations(outline, name, with_start), empty):
            if "graph" in whole.roles:
                for adding, doubt in _additions(outline, builder, name, directed):
                    text = "; ".join([f"{name} = {made.text}", *adding, *steps])
                    yield Call(text, whole.doubt + made.doubt + doubt)


def _through_globals(outline: Outline, with_start: bool) -> Iterator[Call]:
    variables = [Parameter(name) for name in outline.data]
    sizes = [f"module.{p.name} = {role}" for p in variables for role in ("n", "m") if has_role(p, role)]
    for steps, whole in _invocations(outline, "graph", with_start):
        for variable in variables:
            if has_role(variable, "graph"):
                yield Call("; ".join([*sizes, f"module.{variable.name} = graph", *steps]), whole.doubt + 2, variable)
        if "graph" not in whole.roles:
            for adder in outline.edge_adders:
                yield Call("; ".join([*sizes, _adding(outline, adder, "u, v"), *steps]), whole.doubt + 1)
        elif sizes:
            yield Call("; ".join([*sizes, *steps]), whole.doubt - 1, whole.holder)


def _invocations(outline: Outline, graph: str, with_start: bool) -> Iterator[tuple[list[str], _Filled]]:
    """The statements that call the entry, after making its object if it is a method."""
    entry = outline.entry if outline.owner else outline.entry._replace(name="f")
    constructions = _fillings(outline.owner.constructor, graph, with_start, True) if outline.owner else [None]
    for made, called in product(constructions, _fillings(entry, graph, with_start)):
        if made is None:
            steps, whole = [called.text], called
        else:
            steps = [f"g = {made.text}", f"g.{called.text}"]
            whole = _Filled("", made.doubt + called.doubt, made.roles + called.roles, made.holder or called.holder)
        if ("start" in whole.roles) == with_start:
            yield steps, whole


def _fillings(
    signature: Signature, graph: str = "graph", with_start: bool = False, is_constructor: bool = False
) -> list[_Filled]:
    if signature.takes_more and not signature.required:
        guesses = (Signature(signature.name, (Parameter("?"),) * count) for count in (1, 2, 3))
        return [filling for guess in guesses for filling in _fillings(guess, graph, with_start)]
    if len(signature.required) > MOST_REQUIRED:
        return []
    parameters = signature.parameters[:MOST_FILLED]
    options = (_values(parameter, at, with_start, is_constructor) for at, parameter in enumerate(parameters))
    fillings = filter(None, (_filled(signature, values, graph) for values in product(*options)))
    return sorted(fillings, key=lambda filling: filling.doubt)[: 4 * MOST_CALLS]


def _filled(signature: Signature, values: Sequence[tuple[str, int]], graph: str) -> _Filled | None:
    """`values` has a role and its doubt for each parameter. None if they do not go together."""
    words: list[str] = []
    roles: list[str] = []
    doubt, holder, by_position = 0, None, True
    for parameter, (role, role_doubt) in zip(signature.parameters, values, strict=False):
        by_position &= bool(role) and not parameter.by_keyword
        if not role:
            continue
        # Postman code takes a graph and its augmented copy, but nothing else is wanted twice.
        if role in roles and not (role == "graph" and has_role(parameter, role)):
            return None
        doubt += role_doubt + (role in roles) + (role == "pairs")
        roles.append(role)
        value = graph if role == "graph" else role
        if role == "vertices" and parameter.annotation.lower().startswith("dict"):
            value = "dict(zip(vertices, vertices))"
        words.append(value if by_position else f"{parameter.name}={value}")
        if role == "graph":
            holder = holder or parameter
    if "pairs" in roles and "graph" not in roles:  # they are for code that takes its edges beside another container
        return None
    return _Filled(signature.call(words), doubt, tuple(roles), holder)


def _values(parameter: Parameter, position: int, with_start: bool, is_constructor: bool) -> list[tuple[str, int]]:
    """Each role that the parameter could have, with its doubt. No role leaves it at its default."""
    roles = [role for role in ROLES if role != "start" or with_start]
    named = [role for role in ROLES if has_role(parameter, role)]
    if names_a_file(parameter):  # `open` would take a size for a descriptor of ours
        return [("graph", 0)] if parameter.is_required else [("", 0), ("graph", 1)]
    if is_constructor and re.fullmatch(_SIZE_BY_NAME, parameter.name, re.I):
        named = ["n", *(role for role in named if role != "start")]
    if not parameter.is_required:
        if "directed" in named:
            return [("directed", 0)]
        wanted = [role for role in named if role in (*_USUAL, "vertices") and role in roles]
        fallback = [("start", UNKNOWN_NAME + 1)] if with_start and not named else []
        first = [("graph", UNKNOWN_NAME)] if position == 0 and not named else []
        return [("", 0), *((role, 0 if role == "start" else 1) for role in wanted), *fallback, *first]
    others = [role for role in roles if role not in named and role not in _ONLY_BY_NAME]
    if "start" in named and not with_start and len(named) == 1 and len(parameter.name) > 1:
        others = []  # `n` for a start would count as a vertex
    doubt = OTHER_NAME if named else UNKNOWN_NAME
    guessed = [(role, doubt + (role not in _USUAL)) for role in others]
    return [(role, 0) for role in named if role in roles] + guessed


def _additions(outline: Outline, builder: Builder, name: str, directed: bool) -> Iterator[tuple[list[str], int]]:
    """Ways to fill an empty object."""
    # A second argument is a name or a value for the vertex.
    adders = (adder for adder in builder.vertex_adders if len(adder.required) in (1, 2))
    vertex_steps = [[f"{name}.{adder.call(['vertex'] * len(adder.required))}"] for adder in adders]
    for adder, (rank, vertices) in product(builder.edge_adders, enumerate([*vertex_steps, []])):
        forth, back = (f"{name}.{_adding(outline, adder, ends)}" for ends in ("u, v", "v, u"))
        yield [*vertices, forth], rank
        if not directed:
            yield [*vertices, forth, back], rank + 2


def _edge(outline: Outline, ends: str) -> str:
    """As an object of its own class, with a weight if that needs one; or as a pair."""
    if outline.edge_class is None:
        return f"({ends})"
    return outline.edge_class.call([ends, *["1"] * len(outline.edge_class.required[2:])])


def _adding(outline: Outline, adder: Signature, ends: str) -> str:
    if len(adder.parameters) == 1:
        return f"{adder.name}({_edge(outline, ends)})"
    others = ["directed" if has_role(parameter, "directed") else "1" for parameter in adder.required[2:]]
    others += [f"{p.name}=directed" for p in adder.parameters if not p.is_required and has_role(p, "directed")]
    return f"{adder.name}({', '.join([ends, *others])})"
