"""What in a Python file or class might find the tour, chosen by reading it. Nothing here runs it."""

import ast
import inspect
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from euler_oracle.subjects.opening import Target
from euler_oracle.subjects.programs.readings import file_names
from euler_oracle.subjects.python.definitions import Source, bound_by, parse_file
from euler_oracle.subjects.python.loading import Method, judges_names

MOST_CANDIDATES = 8
SCRIPT = "its script"  # the name of the whole file as a program

_EULERIAN = re.compile(r"eul[ea]r|hi?erholz|fleury|itinerary|arrangement", re.I)
_A_WALK = re.compile(r"circuit|tour|trail|cycle|path|walk|route|ciclo|camin|chemin|cykl", re.I)
_ANY_JOB = re.compile(
    r"run|solve\w*|solution|execute|find|compute|search|algorithm|result|main|__call__|__init__", re.I
)
_OTHER_JOB = re.compile(
    r"^(is|has|can|test|assert|verify|validate|read|parse|load|draw|plot|generate|gen|random|add|remove)(?-i:[_A-Z]|$)"
    r"|hamilt|tsp|christofides|postman|shortest|dijkstra|augment|eulerize|make_?euler|matching|to_?euler|euler\w*_?graph",
    re.I,
)
_A_HELPER = re.compile(r"^_[^_]|util|helper|recurs|(?<![a-z])(sub|aux|rec)|dfs|visit", re.I)
_NEVER = re.compile(r"__(?!call__|init__)\w+__|(add|remove|rmv|del\w*|insert)_?(edge|vertex|node)\w*|test\w*", re.I)


@dataclass(frozen=True)
class Candidate:
    target: Target
    name: str
    is_likely: bool = True  # by its name it is what the file is about, so a wrong answer from it is a verdict
    definitions_only: bool = False


@dataclass
class Entries:
    candidates: list[Candidate]  # the likeliest first
    left_alone: dict[str, str] = field(default_factory=dict)  # name -> the call for which it was


@dataclass(frozen=True)
class _Definition:
    name: str  # with its class
    node: ast.FunctionDef
    roots: tuple[ast.AST, ...]  # all that runs when it is called on a new object


def entries_of_file(path: str) -> Entries:
    source = Source(parse_file(Path(path)))
    entries = _ranked(source, about=Path(path).stem)
    entries.candidates = [
        replace(each, target=f"{path}:{each.name}", definitions_only=needs_definitions_only(source, each.name))
        for each in entries.candidates
    ]
    script = source.script()
    if source.reads_input(script) or (source.reads_a_file(script) and file_names(ast.unparse(source.tree))):
        if effect := source.effect(script, files_are_harmless=True):
            entries.left_alone[SCRIPT] = effect
        else:
            # A script that prompts is a demo of its functions. One that does not is the program.
            position = sum(each.is_likely for each in entries.candidates) if _prompts(source) else 0
            entries.candidates.insert(position, Candidate(path, SCRIPT))
    return entries


def entries_of_class(owner: type) -> Entries:
    classes = []
    for base in owner.__mro__[-2::-1]:
        try:
            classes += ast.parse(textwrap.dedent(inspect.getsource(base))).body
        except (OSError, TypeError, SyntaxError):  # as in an interactive session; then only the names are known
            names = [name for name, member in vars(base).items() if inspect.isfunction(member)]
            classes += ast.parse(
                "class C: pass" if not names else "class C:" + "".join(f"\n def {n}(self): 0" for n in names)
            ).body
    members = {
        member.name: member for each in classes for member in getattr(each, "body", ()) if hasattr(member, "name")
    }
    merged = ast.ClassDef(owner.__name__, [], [], list(members.values()), [])  # type: ignore[call-arg, unused-ignore]
    entries = _ranked(Source(ast.Module([merged], [])), about="")
    methods = ((each, each.name.partition(".")[2]) for each in entries.candidates)
    entries.candidates = [replace(each, target=Method(owner, name) if name else owner) for each, name in methods]
    return entries


def needs_definitions_only(source: Source, name: str) -> bool:
    """It runs a script when imported, or counts on a judge's imports, or on a module that may be missing."""
    bound = {bound for statement in source.tree.body for bound in bound_by(statement)}
    used = {node.id for node in ast.walk(source.tree) if isinstance(node, ast.Name)}
    counts_on_judge = bool((used - bound) & judges_names()) and "Solution" not in bound and "*" not in bound
    return counts_on_judge or source.runs_a_script(name.partition(".")[0])


def _ranked(source: Source, about: str) -> Entries:
    entries, harmless = Entries([]), []
    for definition in _definitions(source.tree):
        if effect := source.effect(definition.roots):
            entries.left_alone[definition.name] = effect
        elif not source.reads_input(definition.roots):
            harmless.append(definition)
    scores = {each.name: _score(each, about) for each in harmless}
    reaches = {each.name: source.reach([each.node]) for each in harmless}

    def is_helper(definition: _Definition) -> bool:
        """Something that is as likely calls it."""
        callers = (other for other in harmless if other is not definition and definition.node in reaches[other.name])
        rivals = [
            other for other in callers if other.node not in reaches[definition.name] and other.node.name != "__init__"
        ]
        return any(scores[other.name] >= scores[definition.name] for other in rivals)

    helpers = {each.name for each in harmless if is_helper(each)}
    top = max(scores.values(), default=0)
    for name in sorted(
        scores, key=lambda name: (name in helpers and scores[name] < top, -scores[name], name in helpers)
    ):
        is_alone = len(scores) == 1 or (len(scores) - len(helpers) == 1 and scores[name] >= 1)
        is_likely = name not in helpers and (scores[name] >= max(3, top - 1) or is_alone)
        entries.candidates.append(Candidate(name, name, is_likely))
    del entries.candidates[MOST_CANDIDATES:]
    return entries


def _definitions(tree: ast.Module) -> Iterator[_Definition]:
    """Of two with one name, the later stands."""
    for node in {getattr(statement, "name", ""): statement for statement in tree.body}.values():
        if isinstance(node, ast.FunctionDef) and not _NEVER.fullmatch(node.name):
            yield _Definition(node.name, node, (node,))
        elif isinstance(node, ast.ClassDef) and not node.name.startswith("Test"):
            methods = [member for member in node.body if isinstance(member, ast.FunctionDef)]
            set_up = [m for m in methods if m.name == "__init__" or re.match(r"(add|insert)", m.name, re.I)]
            for method in methods:
                is_property = any(re.search("property|setter", ast.unparse(d)) for d in method.decorator_list)
                if not _NEVER.fullmatch(method.name) and not is_property:
                    name = node.name if method.name == "__init__" else f"{node.name}.{method.name}"
                    yield _Definition(name, method, (method, *set_up))


def _score(definition: _Definition, about: str) -> int:
    """From 0 to 5: how much its name promises an Eulerian walk. `about` is the name of its file."""
    owner, _, _ = definition.name.rpartition(".")
    name = definition.node.name
    if name == "__init__":  # the work may all be done there
        return 2 if _EULERIAN.search(definition.name) else 0
    if _OTHER_JOB.search(name) and not (_EULERIAN.search(name) and _A_WALK.search(name) and name.startswith("gen")):
        return 0
    is_in_context = _EULERIAN.search(f"{owner} {about} {ast.get_docstring(definition.node) or ''}")
    if _EULERIAN.search(name) or (_EULERIAN.search(owner) and (_A_WALK.search(name) or _ANY_JOB.fullmatch(name))):
        score = 5
    elif _A_WALK.search(name):
        score = 4 if is_in_context else 3
    else:
        score = 2 if _ANY_JOB.fullmatch(name) else 1
    return (
        min(score, 2) if _A_HELPER.search(name) and not _A_WALK.search(name) else score - bool(_A_HELPER.search(name))
    )


def _prompts(source: Source) -> bool:
    calls = (node for node in ast.walk(source.tree) if isinstance(node, ast.Call))
    return any(ast.unparse(call.func) == "input" and call.args for call in calls)
