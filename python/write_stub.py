"""Writes the type stub of a package that has been built, from the signatures that it gets from the option tables.

usage: write_stub.py FOLDER/adit
"""
import importlib
import inspect
import sys
import textwrap
from pathlib import Path
from typing import Any

HEAD = '''"""Written by the build, from the option tables."""
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import timedelta
from os import PathLike
from typing import Any, Literal, overload

import networkx
import pandas
import scipy.sparse

from . import _core
from ._core import InputError as InputError

__version__: str
'''
SPECIAL = ("__init__", "__len__", "__iter__", "__getitem__", "__getattr__", "__bool__")
INDEXING = '''@overload
def __getitem__(self, index: int) -> Pattern: ...
@overload
def __getitem__(self, index: slice | Iterable[int]) -> Result: ...
'''


class Source(str):
    """Prints without quotes."""

    def __repr__(self) -> str:
        return str(self)


def stub_of_function(name: str, function: Any) -> str:
    if name == "__getitem__":
        return INDEXING
    signature = inspect.signature(function)
    parameters = [each if each.annotation is each.empty else each.replace(annotation=Source(each.annotation))
                  for each in signature.parameters.values()]
    signature = signature.replace(parameters=parameters, return_annotation=Source(signature.return_annotation))
    body = f'"""{inspect.getdoc(function)}"""' if function.__doc__ else "..."
    return f"def {name}{signature}:\n{textwrap.indent(body, '    ')}\n"


def stub_of_class(kind: type) -> str:
    members = [f'"""{inspect.getdoc(kind)}"""\n']
    members += [f"{name}: {annotation}\n" for name, annotation in inspect.get_annotations(kind).items()
                if not name.startswith("_")]
    for name, member in vars(kind).items():
        if name.startswith("_") and name not in SPECIAL:
            continue
        if isinstance(member, property):
            members.append("@property\n" + stub_of_function(name, member.fget))
        elif isinstance(member, staticmethod):
            members.append("@staticmethod\n" + stub_of_function(name, member.__func__))
        else:
            members.append(stub_of_function(name, member))
    bases = ", ".join(base.__name__ for base in kind.__bases__ if base is not object)
    return f"class {kind.__name__}({bases}):\n" + textwrap.indent("".join(members), "    ")


def main() -> None:
    folder = Path(sys.argv[1])
    sys.path.insert(0, str(folder.parent))
    package = importlib.import_module(folder.name)
    parts = [HEAD + f"__all__ = {package.__all__}\n"]
    for name in package.__all__:
        member = getattr(package, name)
        if name != "InputError":
            parts.append(stub_of_class(member) if isinstance(member, type) else stub_of_function(name, member))
    (folder / "__init__.pyi").write_text("\n".join(parts), encoding="utf-8")


if __name__ == "__main__":
    main()
