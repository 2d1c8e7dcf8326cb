"""The small changes that can be made to a rule module, each made for a while in the module as imported."""

import ast
import inspect
from collections.abc import Callable
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from types import CodeType, FunctionType
from unittest.mock import patch

from mitigation.rules.parameters import Parameters

PAIRS = [
    (ast.Lt, ast.LtE),
    (ast.Gt, ast.GtE),
    (ast.Eq, ast.NotEq),
    (ast.Is, ast.IsNot),
    (ast.In, ast.NotIn),
    (ast.Add, ast.Sub),
    ("min", "max"),
    ("min_horizontal", "max_horizontal"),
]
OTHER = dict(PAIRS) | {second: first for first, second in PAIRS}


class Unimportable(Exception):
    """A constant that cannot be evaluated, such as a date in month 13."""


@dataclass(frozen=True)
class Mutant:
    place: str
    change: str
    # A test can notice it only by using this: a file and a function in it, a file, or a parameter's name.
    part: tuple[str, ...]
    in_force: Callable[[], AbstractContextManager]


def mutants_of(module):
    return _of_defaults(module) if module.__package__ == Parameters.__module__ else _of_code(module)


def _of_defaults(module):
    models = (base for base in Parameters.__bases__ if base.__module__ == module.__name__)
    for name in (name for model in models for name in model.model_fields):
        value = getattr(Parameters(), name)
        step = timedelta(days=1) if isinstance(value, date) else 1
        other = not value if isinstance(value, bool) else value + step
        yield Mutant(name, f"{value}  ->  {other}", (name,), partial(_with_default, name, other))


def _with_default(name, value):
    """A property comes before an instance's own value, so it reaches the sets that tests have already made."""

    def read(parameters):
        return vars(parameters)[name] if name in parameters.model_fields_set else value

    return patch.object(Parameters, name, property(read), create=True)


def _of_code(module):
    path = Path(module.__file__)
    tree = ast.parse(path.read_text(encoding="utf-8"))
    for name, unit in _units(tree.body):
        statements = unit.body if name else [unit]
        for shown, node, field, value in (edit for each in statements for edit in _edits(each, each)):
            before = ast.unparse(shown)
            with patch.object(node, field, value):
                after = ast.unparse(shown)
                code = compile(ast.Module([_outermost(tree, unit)], []), path, "exec")
            yield Mutant(
                f"{path.name}:{node.lineno}",
                f"{before[:100]}  ->  {after[:100]}",
                (str(path), name) if name else (str(path),),
                partial(_with_function, module, name, code)
                if name
                else partial(_with_constant, module, code),
            )


def _units(statements, prefix=""):
    """Each function with its qualified name, and each of the module's constants with none."""
    for statement in statements:
        if isinstance(statement, ast.FunctionDef):
            yield prefix + statement.name, statement
        elif isinstance(statement, ast.ClassDef):
            yield from _units(statement.body, f"{prefix}{statement.name}.")
        elif isinstance(statement, ast.Assign | ast.AnnAssign) and not prefix:
            yield "", statement


def _outermost(tree, unit):
    return next(each for each in tree.body if each.lineno <= unit.lineno <= each.end_lineno)


def _edits(node, parent):
    """What to show, the node to change, its field, and the field's new value."""
    match node:
        case ast.Compare(ops=ops):
            for n, op in enumerate(ops):
                yield node, node, "ops", [*ops[:n], OTHER[type(op)](), *ops[n + 1 :]]
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in OTHER:
            yield node, node, "op", OTHER[type(op)]()
        case ast.Name(id=name) if name in OTHER:
            yield parent, node, "id", OTHER[name]
        case ast.Attribute(attr=name) if name in OTHER:
            yield parent, node, "attr", OTHER[name]
        case ast.Constant(value=value) if type(value) is int:
            yield parent, node, "value", value + 1
    for child in ast.iter_child_nodes(node):
        yield from _edits(child, node)


@contextmanager
def _with_constant(module, code):
    with patch.dict(vars(module)):
        try:
            exec(code, vars(module))
        except Exception as error:
            raise Unimportable from error
        yield


@contextmanager
def _with_function(module, name, code):
    """The function keeps its identity, so the change reaches every module that has imported it."""
    function = _function(module, name)
    was, function.__code__ = function.__code__, next(c for c in _within(code) if c.co_qualname == name)
    try:
        yield
    finally:
        function.__code__ = was


def _within(code):
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from _within(inner)


def _function(module, name):
    found = module
    for part in name.split("."):
        found = inspect.getattr_static(found, part)
    while not isinstance(found, FunctionType) or hasattr(found, "__wrapped__"):
        found = next(getattr(found, each) for each in ("__wrapped__", "fget", "func") if hasattr(found, each))
    return found
