"""The OpenVMS memory-management system services on Linux.

docs/guides/python.md describes the names in this package.
Every C program imports this package, so the Python interface is loaded only when it is named.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.api import *  # noqa: F403
else:

    def __getattr__(name):
        # An import asks for a subpackage's name before it looks for the subpackage.
        if name == "__all__" or (name[0] != "_" and not _is_submodule(name)):
            api = __import__("pagelet.api").api
            if name == "__all__" or name in api.__all__:
                return getattr(api, name)
        raise AttributeError(f"module 'pagelet' has no attribute {name!r}")

    def __dir__():
        return [*globals(), *__getattr__("__all__")]

    def _is_submodule(name):
        import posix

        path = __file__.rpartition("/")[0] + "/" + name
        return posix.access(path, posix.F_OK) or posix.access(f"{path}.py", posix.F_OK)
