"""Analyse a unit, with libclang only if it names a VMS routine."""

from __future__ import annotations

from pagelet.abi.table import all_services
from pagelet.installation import INCLUDE
from pagelet.porting.calls import missing
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit


def analyse(unit: Unit) -> Analysis:
    """Find the unit's calls, and add what is doubtful about them to its findings."""
    services = all_services()
    mentions: list[Token] = []
    others: list[Token] = []
    provided = set()
    for token in unit.landmarks:
        known = token.text.lower() in services
        if known or missing.is_routine(unit.text, token):
            if unit.place(token.start).file.startswith(f"{INCLUDE}/"):
                provided.add(token.text)
            else:
                (mentions if known else others).append(token)
    others = [token for token in others if token.text not in provided]
    if not mentions and not others:
        return Analysis()
    from pagelet.porting.calls import finding  # loads libclang

    return finding.find(unit, mentions, others, services)
