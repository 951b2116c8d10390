"""The service table agrees with the constants and the messages."""

import pytest

from pagelet.abi import table
from pagelet.abi.message_texts import TEXTS
from pagelet.rtl.text import messages

SERVICES = table.all_services()


@pytest.mark.parametrize("name", SERVICES)
def test_each_condition_has_a_value_and_a_text(name):
    for condition in SERVICES[name].conditions.split():
        symbol = condition if "$" in condition else f"SS$_{condition}"
        assert messages.symbol(messages.value(symbol)) in TEXTS, symbol
