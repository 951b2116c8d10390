"""The service table agrees with the constants and the messages."""

import importlib

import pytest

from pagelet.abi import constants, kinds, table
from pagelet.porting.check.rules.unsupported import accepted
from pagelet.rtl.text import catalogue, messages

SERVICES = table.all_services()


@pytest.mark.parametrize("name", SERVICES)
def test_each_condition_has_a_value_and_a_text(name):
    for condition in SERVICES[name].conditions.split():
        symbol = condition if "$" in condition else f"SS$_{condition}"
        assert catalogue.message(messages.value(symbol)).text, symbol


def test_few_statuses_lack_a_text():
    entries = [each for prefix in catalogue.PREFIXES for each in catalogue.entries(prefix).values()]
    lacking = [each.name for each in entries if not catalogue.message(each.value | 1).text]
    assert len(entries) > 1600 and len(lacking) == 17, lacking


@pytest.mark.parametrize("prefix", catalogue.PREFIXES)
def test_the_tables_of_messages_name_only_statuses(prefix):
    module = importlib.import_module(f"pagelet.abi.message_texts.{prefix}")
    words = {name.partition("$_")[2] for name in catalogue.entries(prefix)}
    assert {
        word
        for name, table in vars(module).items()
        if name.isupper() and name[0] != "_"
        for word in table
    } <= words
    assert not any("!" in text for text in module.TEXTS.values())


@pytest.mark.parametrize("prefix", catalogue.PREFIXES)
def test_a_message_is_the_same_under_any_severity_and_control_bits(prefix):
    for entry in catalogue.entries(prefix).values():
        if not entry.is_second_name and entry.value > 7:
            for status in entry.value ^ 1, entry.value ^ 0xF0000006:
                facility, _, ident, _ = messages.parts(status)
                assert ident == entry.ident and facility != "NONAME", entry.name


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
