"""Item lists and FABs, read for the trace."""

from __future__ import annotations

from pagelet.abi import kinds
from pagelet.abi.notations import NUMBER
from pagelet.arguments import items
from pagelet.dispatch.trace import names
from pagelet.host.shim import caller

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.abi.item_codes import ItemCodes
    from pagelet.dispatch.trace.names import Value

_MOST_BYTES = 1024
_FAB_MASKS = {
    "l_fop": "MXV SUP TMP TMD DLT UFO CTG CBT NAM CIF TEF OFP SQO",
    "b_fac": "PUT GET DEL UPD TRN BIO BRO EXE",
    "b_shr": "SHRPUT SHRGET SHRDEL SHRUPD MSE NIL UPI NQL",
}


def item_list(kind: kinds.Kind, address: int, layout: int, filled: bool) -> Value:
    """Return the items' codes, with the contents of their buffers if those are `filled`."""
    assert kind.item_codes
    entries: list[object] = []
    texts = []
    for item in items.unchained(items.read_items(address, layout)):
        name = names.namer(kind.notation)(item.code)
        data, text = _contents(kind.item_codes, name, item) if filled else (None, "")
        entries.append({"code": name, "length": item.length, "value": data})
        texts.append(f"{name}={text}" if filled else name)
    return entries, f"[{', '.join(texts)}]"


def _contents(codes: ItemCodes, name: str, item: items.Item) -> Value:
    if codes.is_immediate and not item.length:
        return item.buffer, names.number(item.buffer)
    counted = item.return_length and not codes.is_input
    size = min(caller.load(item.return_length, 2) if counted else item.length, item.length)
    width = codes.size_of(item.code)
    if not width:
        data = caller.read(item.buffer, min(size, _MOST_BYTES))
        if 0 < size <= item.length <= 8 and codes.is_array(item.code):
            data = item.number(size).get().to_bytes(size, "little")
        text = (data if counted else data.partition(b"\0")[0]).decode("latin-1")
        return text, names.string(text)
    value = item.number(width).get()
    return value, names.namer(codes.notations.get(name, NUMBER))(value)


def fab(address: int) -> Value:
    """Return the fields that say which file is wanted, and how."""
    from pagelet.arguments.rms_blocks import Fab

    block = Fab(address)
    fields: dict[str, Value] = {}
    for name in ("fn", "dn"):
        if block[f"b_{name}s"]:
            text = caller.read(block[f"l_{name}a"], block[f"b_{name}s"]).decode("latin-1")
            fields[f"{name}a"] = text, names.string(text)
    for field, bits in _FAB_MASKS.items():
        if value := block[field]:
            fields[field[2:]] = value, names.mask("FAB$M_", bits)(value)
    for field in ("l_alq", "w_ifi"):
        if value := block[field]:
            fields[field[2:]] = value, str(value)
    return _structure(fields)


def fab_results(address: int) -> Value:
    """Return the fields that a program goes on to use: with FAB$M_UFO, `stv` is the channel."""
    from pagelet.arguments.rms_blocks import Fab

    block = Fab(address)
    return _structure({f[2:]: (block[f], str(block[f])) for f in ("l_stv", "l_alq", "w_ifi")})


def _structure(fields: dict[str, Value]) -> Value:
    shown = ", ".join([f"{name}={text}" for name, (_, text) in fields.items()])
    return {name: data for name, (data, _) in fields.items()}, f"{{{shown}}}"
