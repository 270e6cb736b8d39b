"""The one pipeline from a structure to its findings and reactions."""

from design.verification.pipeline import FROM_SPRINGS, Verification, verify

__all__ = ["FROM_SPRINGS", "Verification", "verify"]
