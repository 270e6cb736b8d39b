"""What every layer of the front needs: errors, limits, numbers, names, documents and the disk."""

from stabwerk.base import limits
from stabwerk.base.description import Description, LoadLine
from stabwerk.base.disk import decode, read_bytes, refuse_protected, suffix_of, write_atomically
from stabwerk.base.documents import FORMAT, ReadOnly, document, frozen
from stabwerk.base.errors import InputError, Problem, RunError, doubt, refusal
from stabwerk.base.numbers import figure, fixed, ratio
from stabwerk.base.threads import one_thread
from stabwerk.base.wording import SITUATIONS, Wording, composed, language, member_name, printable

__all__ = [
    "FORMAT",
    "SITUATIONS",
    "Description",
    "InputError",
    "LoadLine",
    "Problem",
    "ReadOnly",
    "RunError",
    "Wording",
    "composed",
    "decode",
    "document",
    "doubt",
    "figure",
    "fixed",
    "frozen",
    "language",
    "limits",
    "member_name",
    "one_thread",
    "printable",
    "ratio",
    "read_bytes",
    "refusal",
    "refuse_protected",
    "suffix_of",
    "write_atomically",
]
