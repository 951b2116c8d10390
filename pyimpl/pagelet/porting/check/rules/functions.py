"""The rule for functions that nothing defines. Only the whole program shows them."""

from __future__ import annotations

from pagelet.porting.check.rules import Rule

MISSING_FUNCTION = Rule("missing-function", "error", "A function of DEC C that nothing defines")
RULES = (MISSING_FUNCTION,)
