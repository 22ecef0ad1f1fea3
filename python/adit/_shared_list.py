"""A million subgraphs have forty million edges and itemsets, but only some thousands that differ."""
from typing import Any, NoReturn


class SharedList(list[Any]):
    """A list that many rows of a data frame hold, and that therefore cannot change."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("other rows hold this list too; change a copy of it")

    def __reduce__(self) -> tuple[Any, ...]:
        return SharedList, (list(self),)


for _name in "append clear extend insert pop remove reverse sort __delitem__ __iadd__ __imul__ __setitem__".split():
    setattr(SharedList, _name, SharedList._refuse)
