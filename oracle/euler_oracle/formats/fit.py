"""How well the first lines of a text suit one way of reading it."""

from enum import Enum, auto


class Fit(Enum):
    NONE = auto()
    FAINT = auto()  # it could be read so, but an edge list is far likelier
    CLEAR = auto()  # it is as likely as an edge list
    SURE = auto()  # any other reading would leave its syntax in the names, or most of its cells unused
