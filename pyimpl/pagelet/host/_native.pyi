"""The cffi extension module. shim/call/bridge.h and tools/binding.py declare its contents."""

from typing import Any

ffi: Any
lib: Any
