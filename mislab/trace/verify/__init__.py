"""Check every step of a trace against the definitions. See docs/verify.md.

The checker works on plain sets, and shares no code with the engine or with the replay that the
app uses, so that a mistake in either cannot vouch for itself.
"""

from mislab.trace.verify.verdict import Verdict, verify

__all__ = ["Verdict", "verify"]
