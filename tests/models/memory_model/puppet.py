"""A real C program that makes the calls it is told to, and what Linux says about it."""

import os
import re
import struct
import subprocess
from array import array

from harness import build
from pagelet.abi.constants import dsc, psl

POISON = b"\xa5"
_BUFFERS = 256
_REQUEST = struct.Struct(f"32s14Q{_BUFFERS}s")
_MAPPING = re.compile(rb"(\w+)-(\w+) (...)")


class Out:
    """A poisoned result. After the call, `value` is None unless the service wrote it."""

    def __init__(self, layout="q"):
        self.layout, self.value = layout, None
        self.poison = POISON * struct.calcsize(layout)

    def take(self, data):
        if data != self.poison:
            fields = struct.unpack(self.layout, data)
            self.value = fields if len(fields) > 1 else fields[0]

    def __repr__(self):
        return f"<{self.layout}>"


def quad(value):
    return struct.pack("Q", value)


class Puppet:
    def __init__(self, folder, variables):
        self.process = subprocess.Popen(
            (build("puppet.c"), "obey_calls"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=variables | {"TEST_FOLDER": str(folder)},
        )
        self.calls = []
        self._buffers = self._receive(0)[0]
        self._maps, self._status = (
            os.open(f"/proc/{self.process.pid}/{name}", os.O_RDONLY) for name in ("maps", "status")
        )

    def _send(self, name, *words, buffers=b""):
        padding = (0,) * (14 - len(words))
        self.process.stdin.write(_REQUEST.pack(name.encode(), *words, *padding, buffers))

    def _receive(self, size):
        self.process.stdin.flush()
        data = self.process.stdout.read(8 + size)
        assert len(data) == 8 + size, f"the program ended with {self.process.wait()}"
        return int.from_bytes(data[:8], "little"), data[8:]

    def call(self, name, *arguments):
        """Pass an int by value, a str by descriptor, and bytes or an `Out` by reference."""
        self.calls.append((name, arguments))
        words, buffers, results = [], bytearray(), []
        for argument in arguments:
            address = self._buffers + len(buffers)
            words.append(argument if isinstance(argument, int) else address)
            if isinstance(argument, str):
                head = (1, dsc.K_DTYPE_T, dsc.K_CLASS_S, -1, len(argument), address + 24)
                buffers += struct.pack("HBBiQQ", *head) + argument.encode()
            elif isinstance(argument, Out):
                results.append((argument, slice(len(buffers), len(buffers) + len(argument.poison))))
                buffers += argument.poison
            elif isinstance(argument, bytes):
                buffers += argument
            buffers += POISON * (-len(buffers) % 8)
        buffers = buffers.ljust(_BUFFERS, POISON)
        self._send(name, *words, buffers=buffers)
        status, after = self._receive(_BUFFERS)
        for result, place in results:
            result.take(after[place])
            buffers[place] = after[place]
        assert after == buffers, f"{name} wrote outside its results"
        return status

    def change_mode(self, old, new):
        self.calls.append(("mode", (new,)))
        if old != psl.C_USER:
            self._send("leave")
        if new != psl.C_USER:
            self._send("enter", new)

    def write(self, address, value):
        self._send("write", address, value)

    def look(self, addresses):
        """Return the pagelets that PGFLQUOTA has left, and the quadwords at some addresses."""
        self._send("look", len(addresses))
        self.process.stdin.write(array("Q", addresses))
        return self._receive(8 * len(addresses))

    def mappings(self, limit):
        """Return Linux's mappings below an address, as the longest runs of like access."""
        runs, offset, rest = [], 0, b""
        while chunk := os.pread(self._maps, 2048, offset):
            offset += len(chunk)
            *lines, rest = (rest + chunk).split(b"\n")
            for line in lines:
                low, high, access = _MAPPING.match(line).groups()
                start, end, access = int(low, 16), int(high, 16), access.decode()
                if start >= limit:
                    return runs
                if runs and runs[-1][1:] == (start, access):
                    start = runs.pop()[0]
                runs.append((start, end, access))
        return runs

    def locked_bytes(self):
        return 1024 * int(os.pread(self._status, 4096, 0).partition(b"VmLck:")[2].split(None, 1)[0])

    def end(self):
        """Let the program return from main, and give its exit code."""
        os.close(self._maps)
        os.close(self._status)
        self.process.communicate()
        return self.process.returncode

    def history(self):
        def show(argument):
            if isinstance(argument, bytes) and len(argument) == 8:
                return "[{:#x}, {:#x}]".format(*struct.unpack("II", argument))
            return hex(argument) if isinstance(argument, int) else repr(argument)

        return "\n".join(f"{name}({', '.join(map(show, rest))})" for name, rest in self.calls)
