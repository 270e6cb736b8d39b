"""The one pipeline from a structure to its findings and reactions."""

from design.verification.passing import Passed, Reactions, passed_on
from design.verification.pipeline import FROM_SPRINGS, Verification, verify

__all__ = ["FROM_SPRINGS", "Passed", "Reactions", "Verification", "passed_on", "verify"]
