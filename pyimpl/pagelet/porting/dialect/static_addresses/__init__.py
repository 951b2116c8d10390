"""An address in a 32-bit integer of static data, where pointers have 64 bits.

No compiler takes that for a constant. The pass needs libclang, so it runs only on a unit that the
compiler has refused.
"""

from __future__ import annotations

import re

from pagelet.porting.dialect.static_addresses import runtime
from pagelet.porting.source.unit import Unit

_REFUSAL = re.compile(rb"initializer element is not|loses precision|loses information")


def repair(unit: Unit, errors: bytes) -> bool:
    """Change a translated unit that drew these errors. Return whether to compile it again."""
    may_be_the_cause = _REFUSAL.search(errors) or b"error" not in errors  # or is not in English
    if unit.is_vms_model or not may_be_the_cause or runtime.FIT in unit.text:
        return False
    from pagelet.porting.dialect.static_addresses import rewrite  # loads libclang

    return rewrite.repair(unit)
