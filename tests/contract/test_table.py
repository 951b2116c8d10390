"""The service table agrees with the constants and the messages."""

import pytest

from pagelet.abi import constants, kinds, table
from pagelet.abi.message_texts import TEXTS
from pagelet.porting.check.rules.unsupported import accepted
from pagelet.rtl.text import messages

SERVICES = table.all_services()


@pytest.mark.parametrize("name", SERVICES)
def test_each_condition_has_a_value_and_a_text(name):
    for condition in SERVICES[name].conditions.split():
        symbol = condition if "$" in condition else f"SS$_{condition}"
        assert messages.symbol(messages.value(symbol)) in TEXTS, symbol


KINDS = {
    f"{name} {argument}": kind
    for name, service in SERVICES.items()
    for argument, kind in service.arguments.items()
}


def symbols(prefix):
    found = constants.symbols(prefix.partition("$")[0].lower())
    return {name for name in found if name.startswith(prefix)}


def test_each_notation_names_constants():
    for where, kind in KINDS.items():
        if prefix := kind.notation.prefix:
            assert symbols(prefix), where
            assert {prefix + end for end in kind.notation.only.split()} <= symbols(prefix), where


def test_each_item_list_has_its_codes():
    for where, kind in KINDS.items():
        assert kind.item_codes or kind.shape != kinds.ITEMS_SHAPE, where
        if codes := kind.item_codes:
            assert {*codes.sizes, *codes.notations} <= symbols(codes.prefix), where
            assert accepted(codes) or not codes.accepted, where
