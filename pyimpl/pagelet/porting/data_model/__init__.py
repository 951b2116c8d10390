"""The `vms` data model. docs/internals/data-model.md describes how the parts fit."""

ZIGLANG, CLANG_VERSION = "ziglang~=0.17.1", 22
"""The package that has the compiler. The IR pass knows that version's ways, and no other's."""

TARGET = "x86_64-unknown-linux-gnu"
