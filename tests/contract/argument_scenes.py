"""A good call of each service, and what must come before it, as a script for scripted.c.

An argument gets its value from its kind and name. Only what these cannot tell is listed by service.
"""

import struct

import argument_data as d
from argument_data import Datum
from pagelet.abi import kinds as k
from pagelet.abi import table
from pagelet.abi.constants import fab, jpi, lib, lnm, pql, prt, pscan, sec, ss, syi, va
from pagelet.processes.information.system_items import node_name

SERVICES = table.all_services()
ARENA = 0x10000000
ROUTINE = f"@{ARENA:x}"
PAGE, PAGES = 8192, 0x20000000
FRAMES = 0xFE000000
UNIQUE = b"Q0000Q"
"""Each trial puts its own number in this name."""

BY_NAME = {
    "acmode": 3, "length_64": PAGE, "pagcnt": 16, "page_count": 1, "start_pfn": FRAMES // PAGE,
    "number_of_bytes": 100, "number_of_pages": 2, "mask": 1, "msgid": ss.ACCVIO, "code": 1,
    "enbflg": 1, "condition": ss.NORMAL, "pri": 4, "baspri": 4, "address": ROUTINE,
    "algorithm": 1, "block_size": 16, "alignment": 16, "extend_size": 16, "smallest_block_size": 16,
    "float_type": lib.K_IEEE_S, "buffer_length": 64, "function_code": va.REGSUM_BY_ID,
    "tabnam": b"LNM$PROCESS", "table": b"LNM$PROCESS", "table_name": b"LNM$PROCESS",
    "image": b"/bin/true", "input": b"NL:", "output": b"NL:", "error": b"NL:",
    "node": b" ", "ctrstr": b"!AS !AZ !AC !AD !@UL",
}  # fmt: skip


class Scene:
    """`arguments` are those of the call under test, and `lines` prepare for it."""

    def __init__(self, name, form):
        self.name, self.form = name, form
        self.addresses, self.lines = {}, []
        self._free = ARENA + 64
        self.arguments = self._complete(name, self._prepare(name))
        for value in self.arguments.values():
            self._place(value)

    def line(self, verb, name, arguments):
        words = [verb, name, f"{len(arguments):x}", str(int(self.form == d.DRIVER))]
        for key, value in arguments.items():
            own = self.arguments[key] if verb == "try" else value
            value = self.addresses.get(value, value)
            words += [
                f"{getattr(own, 'layout', 0):x}",
                value if isinstance(value, str) else f"{value:x}",
            ]
        return " ".join(words)

    def _place(self, datum):
        """Give a datum an address, with poisoned bytes on both sides."""
        if isinstance(datum, Datum) and datum not in self.addresses:
            address = self.addresses[datum] = self._free
            self._free += len(datum.data) + 47 & -16
            data = bytearray(datum.data)
            for offset, size, target in datum.pointers.values():
                data[offset : offset + size] = d.little(self._place(target), size)
            self.lines.append(f"put {address:x} {data.hex()}")
        return self.addresses.get(datum)

    def _call(self, name, verb="call", **given):
        arguments = self._complete(name, given)
        for value in arguments.values():
            self._place(value)
        self.lines.append(self.line(verb, name, arguments))
        return arguments

    def _result(self, result):
        """Return an input that holds what an earlier call wrote."""
        datum = Datum(result.data, layout=result.layout, numbers={"value": (0, len(result.data))})
        self.lines.append(
            f"copy {self._place(datum):x} {self._place(result):x} {len(datum.data):x}"
        )
        return datum

    def _complete(self, name, given):
        kinds = SERVICES[name].arguments
        return {key: given[key] if key in given else self._usual(key, kinds[key]) for key in kinds}

    def _text(self, text):
        return d.descriptor(self.form, Datum(text))

    def _usual(self, name, kind):
        form, out, value = self.form, kind.output, BY_NAME.get(name, 0)
        if kind.ctype == k.ROUTINE.ctype:
            return ROUTINE
        if name.startswith("region_id"):
            return d.number(va.C_P0, 8)
        match kind.shape:
            case "":
                return value
            case k.RANGE_SHAPE:
                return d.longwords(form, PAGES, PAGES + PAGE - 1, written=out, whole=True)
            case k.LONGWORD_SHAPE:
                return d.longwords(form, value, written=out or "written" in kind.text)
            case k.ADDRESS_SHAPE:
                return d.longwords(form, value, written=out, whole=True)
            case k.PAIR_SHAPE:
                return d.longwords(form, 0, 0, written=out)
            case k.QUADWORD_SHAPE:
                return d.number(value, 8, out)
            case k.DESCRIPTOR_SHAPE:
                return d.descriptor(form, d.blank(80) if out else Datum(value or UNIQUE))
            case k.FLOAT_SHAPE:
                return Datum(struct.pack("f", 0.001))
            case k.QUOTAS_SHAPE:
                return Datum(
                    struct.pack("<BIB", pql.ASTLM, 50, pql.LISTEND), numbers={"value": (1, 4)}
                )
        sizes = {"byte": 1, "word": 2, "signed word": 2, "four bytes": 4, "signed longword": 4}
        sizes |= {"longword": 4, "condition value": 4}
        size = sizes.get(kind.text.partition(",")[0])
        assert size, f"argument_scenes.py has no good value for {name} of {self.name}"
        return d.number(value, size, out)

    def _prepare(self, name):
        """Make the calls that must come first, and return the arguments that are not the usual."""
        keys = SERVICES[name].arguments
        family = next(f for f in table.families() if SERVICES[name] in table.family(f))
        given = {}
        if "inadr" in keys or "start_va_64" in keys:
            self._call("sys$cretva", "attempt")  # a buffer object may hold the page already
            given["start_va_64"] = PAGES
        if "chan" in keys:
            block = self._call("sys$create", fab=self._fab(fab.M_UFO))["fab"]
            given["chan"] = f"@{self.addresses[block] + 12:x}"
        if family.startswith("sections.") and family != "sections.updates":
            return given | self._sections(name)
        return given | getattr(self, f"_{family.replace('.', '_')}", lambda _: {})(name)

    def _fab(self, options=0):
        return d.file_block(self.form, UNIQUE, options)

    def _sections(self, name):
        if name == "sys$mgblsc_gpfn_64":
            self._call("sys$create_gpfn")
        elif "gblsc" in name:
            self._call("sys$create_gpfile")
        return dict(flags=sec.M_GBL) if name == "sys$crmpsc" else {}

    def _memory_address_space(self, name):
        if name == "sys$cntreg":
            self._call("sys$expreg")
        return {}

    def _memory_buffer_objects(self, name):
        if name != "sys$delete_bufobj":
            return {}
        self._call("sys$cretva", "attempt")
        return dict(buffer_handle=self._result(self._call("sys$create_bufobj")["buffer_handle"]))

    def _events_clusters(self, name):
        if name != "sys$ascefc":
            self._call("sys$ascefc", efn=64, perm=1)
        return dict(efn=64)

    def _events_flags(self, name):
        self._call("sys$setef")
        if name == "lib$free_ef":
            self._call("lib$reserve_ef", "attempt", event_flag_number=d.longwords(self.form, 40))
        if name == "lib$reserve_ef":
            self._call("lib$free_ef", "attempt", event_flag_number=d.longwords(self.form, 40))
        if name in ("lib$free_ef", "lib$reserve_ef"):
            return dict(event_flag_number=d.longwords(self.form, 40))
        return dict(iosb=Datum(d.little(ss.NORMAL, 8), needed=2))

    def _rtl_formatting(self, name):
        values = [
            self._text(b"text"),
            Datum(b"text\0"),
            Datum(b"\4text"),
            4,
            Datum(b"text"),
            d.number(1, 4),
        ]
        size = 8 if name == "sys$faol_64" or self.form == d.DRIVER else 4
        listed = d.longwords(d.DRIVER if size == 8 else d.VMS, 0, 0, 0, 4, 0, 0, whole=True)
        listed.numbers = {"length": (3 * size, size)}
        listed.pointers = {f"p{n + 1}": (n * size, size, v) for n, v in enumerate(values) if v != 4}
        given = dict(
            prmlst=listed,
            quad_prmlst_64=listed,
            msgvec=d.longwords(self.form, 1, ss.NORMAL, whole=True),
        )
        return given | ({f"p{n}": v for n, v in enumerate(values, 1)} if name == "sys$fao" else {})

    def _rtl_heap(self, name):
        if "free" not in name:
            return {}
        return dict(
            base_address=self._result(self._call(name.replace("free", "get"))["base_address"])
        )

    def _rtl_zones(self, name):
        given = dict(get_page=0, free_page=0)
        if "create" in name or "find" in name:
            return given
        creator = "lib$create_vm_zone" + "_64" * name.endswith("_64")
        zone = self._result(self._call(creator, **given)["zone_id"])
        zone.needed = 8 if name.endswith("_64") else 4
        return dict(zone_id=zone)

    def _processes_image_exit(self, name):
        block = d.longwords(self.form, 0, 0, 1, 0, written=True)
        size = len(block.data) // 4
        block.needed = size  # the rest is read at the exit
        block.pointers = {"status": (3 * size, size, d.blank(4))}
        self.lines.append(f"copy {self._place(block) + size:x} {ARENA:x} {size:x}")
        self._call("sys$canexh", desblk=0)
        if name == "sys$canexh":
            self._call("sys$dclexh", desblk=block)
        return dict(desblk=block)

    def _processes_information(self, name):
        if name == "sys$process_scan":
            return dict(itmlst=d.item_list(self.form, pscan.PRCNAM, Datum(UNIQUE)))
        self._call("sys$setprn")
        code = jpi.PID if "jpi" in name else syi.PAGE_SIZE
        node = self._text(node_name().encode())
        node_id = d.longwords(self.form, 0)
        node_id.written = True  # in a wildcard search
        return dict(
            csidadr=node_id,
            cluster_system_id=node_id,
            itmlst=d.item_list(self.form, code, d.blank(4), d.blank(2)),
            item_code=d.longwords(self.form, code),
            resultant_value=d.longwords(self.form, 0, written=True),
            nodename=node,
            node_name=node,
        )

    def _rtl_interlocked(self, _name):
        self.lines.append("catch")
        return dict(bit_zero_address=Datum(b"\1", written=True), position=Datum(bytes(4)))

    def _logical_names_names(self, name):
        defining = d.item_list(self.form, lnm.STRING, Datum(b"text"))
        if name in ("sys$crelnm", "lib$set_logical"):
            return dict(itmlst=defining, item_list=defining, acmode=d.number(3, 1))
        self._call("lib$set_logical", item_list=0)
        last = d.item_list(self.form, lnm.STRING, d.blank(4), d.blank(2))
        chain = d.item_list(self.form, lnm.CHAIN & 0xFFFF, last)
        chain.needed = len(chain.data) - 4
        return dict(itmlst=chain, acmode=d.number(2, 1))

    def _processes_control(self, _name):
        self._call("sys$setprn", prcnam=0)
        self.lines.append(f"peer {self._place(d.descriptor(d.VMS, Datum(UNIQUE))):x}")
        return {}

    def _processes_scheduling(self, name):
        if name == "sys$hiber":
            self._call("sys$wake", prcnam=0)
        elif name != "sys$setprn":
            self._call("sys$setprn")
        return {}

    def _processes_creation(self, _name):
        return dict(itmlst=Datum(bytes(4)))

    def _memory_protection(self, name):
        given = dict(prot=prt.C_UR, arglst=d.longwords(self.form, 1, 7, whole=True))
        return given | dict(arglst_64=Datum(struct.pack("QQ", 1, 7), numbers={"count": (0, 8)}))

    def _memory_regions(self, name):
        if name == "sys$delete_region_64":
            made = self._call("sys$create_region_64")
            return dict(region_id_64=self._result(made["return_region_id_64"]))
        return dict(start_va_64=0, buffer_address_64=d.blank(40), buffer_length=40)

    def _rms_opening(self, name):
        block = self._fab()
        if name == "sys$close":
            self._call("sys$create", fab=block)
        elif name in ("sys$open", "sys$erase"):
            self._call("sys$close", fab=self._call("sys$create", fab=self._fab())["fab"])
        return dict(fab=block)

    def _sections_updates(self, _name):
        return dict(iosa_64=d.blank(32))

    def _events_conditions(self, name):
        if name == "lib$match_cond":
            self.lines.append("catch")
        return dict(signal_arguments=Datum(bytes(16)), mechanism_arguments=Datum(bytes(16)))

    def _memory_working_set(self, name):
        locker = {"ulwset": "lkwset", "ulkpag": "lckpag", "unlock": "lock"}
        for undoing, doing in locker.items():
            if undoing in name:
                self._call(name.replace(undoing, doing), start_va_64=PAGES)
        return {}
