"""Item lists and FABs, read for the trace."""

from __future__ import annotations

from pagelet.arguments import items
from pagelet.dispatch.binding import load
from pagelet.dispatch.trace import names
from pagelet.host.shim import caller

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.dispatch.trace.names import Value

_TEXT_ITEMS = ("LNM$_STRING", "LNM$_TABLE")
_NAMED_ITEMS = {"LNM$_ATTRIBUTES": names.mask("LNM$M_"), "LNM$_ACMODE": names.code("PSL$C_")}
_GIVE_VALUES = ("sys$crelnm", "lib$set_logical", "sys$process_scan")
_MOST_BYTES = 1024
_codes: dict[str, names.Namer] = {}
_FAB_MASKS = {
    "l_fop": "MXV SUP TMP TMD DLT UFO CTG CBT NAM CIF TEF OFP SQO",
    "b_fac": "PUT GET DEL UPD TRN BIO BRO EXE",
    "b_shr": "SHRPUT SHRGET SHRDEL SHRUPD MSE NIL UPI NQL",
}


def gives_values(service: str) -> bool:
    """Tell whether a service reads its items' buffers. The others write them."""
    return service in _GIVE_VALUES


def item_list(service: str, address: int, layout: int, filled: bool) -> Value:
    """Return the items' codes, with the contents of their buffers if those are `filled`."""
    if service not in _codes:
        _codes[service] = names.code(names.item_prefix(service))
    entries: list[object] = []
    texts = []
    for item in items.unchained(items.read_items(address, layout)):
        name = _codes[service](item.code)
        data, text = _contents(service, name, item) if filled else (None, "")
        entries.append({"code": name, "length": item.length, "value": data})
        texts.append(f"{name}={text}" if filled else name)
    return entries, f"[{', '.join(texts)}]"


def _contents(service: str, name: str, item: items.Item) -> Value:
    is_criterion = service == "sys$process_scan"
    if is_criterion and not item.length:  # the value is in the address's place
        return item.buffer, names.number(item.buffer)
    counted = item.return_length and not gives_values(service)
    size = min(caller.load(item.return_length, 2) if counted else item.length, item.length)
    data = caller.read(item.buffer, min(size, _MOST_BYTES))
    width = 0 if name in _TEXT_ITEMS else size_of(service, item.code)
    if is_criterion and not name.endswith("PRIV"):
        width = 0
    if not width:
        text = (data if counted else data.partition(b"\0")[0]).decode("latin-1")
        return text, names.string(text)
    value = int.from_bytes(data[:width], "little")
    return value, _NAMED_ITEMS.get(name, names.number)(value)


def size_of(service: str, code: int) -> int:
    """Return the size of an item's number, or 0 if it is a string."""
    prefix = names.item_prefix(service)
    if prefix not in ("JPI$_", "SYI$_"):
        return 8 if prefix == "PSCAN$_" else 4
    module = "process_items" if prefix == "JPI$_" else "system_items"
    known = load("processes.information", f"{module}.ITEMS")
    return int(known[code][0].size) if code in known else 4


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
