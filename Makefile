# Each target sets up what it needs in .venv. With BIN=folder, it uses the tools there instead.
PYTHON ?= python3
BIN ?= .venv/bin

ifeq ($(BIN),.venv/bin)
PACKAGE := .venv/package.stamp
TOOLS := .venv/tools.stamp
endif

# Folders too, so that removing a file counts as a change.
SOURCES := pyproject.toml $(wildcard meson.*) \
    $(shell find include pyimpl shim tools -name __pycache__ -prune -o -print | sed 's/\$$/?/')
SHIM_FILES := $(shell find shim -name '*.[ch]')
PYTHON_INCLUDE = $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')
SHIM_FLAGS = -std=gnu11 -D_GNU_SOURCE -Ishim -idirafter include -isystem $(PYTHON_INCLUDE) \
    -DPAGELET_BUILD_PREFIX='"/usr"'

.PHONY: demo test sanitize lint bench generate surface clean

demo: $(PACKAGE)
	$(BIN)/pagelet run --data-model=vms examples/arena.c

test: $(TOOLS) $(PACKAGE)
	$(BIN)/python -m pytest -n auto

# The tests that exercise the shim, with one that stops at undefined behaviour.
# page_model.c expects to be the first to allocate, and the sanitizer's library comes before it.
# The shortage tests run another user's install, which is not this one.
# Its clang for the vms model is a link, which saves a copy of 400 MB.
SANITIZED := .venv/sanitized
SHIM_TESTS := tests/services/test_cases.py tests/services/events/test_conditions.py \
    tests/services/processes/test_exit_handlers.py tests/services/rtl/test_heap.py \
    tests/runtime/test_stress.py tests/runtime/test_ctypes.py tests/services/time/test_timers.py
SHIM_CASES := bad_input or clusters or conditions or ctypes or events or exit_handlers or heap or \
    interlocked or interpreter or low_process or scheduling or test_threads or addresses or \
    interrupts.c or timers.c or wakes.c or unusual_programs or stress_under

sanitize: $(TOOLS)
	$(BIN)/python -m venv --without-pip $(SANITIZED)
	$(BIN)/python -m pip --python $(SANITIZED)/bin/python install --quiet . pytest-xdist \
	    -Csetup-args=-Dcompile=false -Csetup-args=-Db_sanitize=undefined \
	    -Csetup-args=-Dc_args=-fno-sanitize-recover=all
	ln -sf "$$($(BIN)/python -c 'import ziglang; print(*ziglang.__path__)')" \
	    $(SANITIZED)/lib/python3*/site-packages/
	$(SANITIZED)/bin/python -m pytest -n auto $(SHIM_TESTS) -m 'not vms_model' \
	    -k '($(SHIM_CASES)) and not page_model and not test_a_shortage'

lint: $(TOOLS)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	PYTHONPATH=pyimpl $(BIN)/lint-imports --no-cache
	$(BIN)/clang-format --dry-run -Werror $(SHIM_FILES)
	$(BIN)/clang-tidy --quiet $(filter %.c,$(SHIM_FILES)) -- $(SHIM_FLAGS)
	$(BIN)/python tools/shim_circles.py $(SHIM_FLAGS)

bench: $(PACKAGE)
	$(BIN)/python benchmarks/run.py

generate:
	$(PYTHON) tools/generate.py

surface: $(PACKAGE)
	$(BIN)/python tools/surface.py

clean:
	rm -rf .venv build dist .mypy_cache .ruff_cache .pytest_cache .hypothesis
	find . -name __pycache__ -prune -exec rm -r {} +

.venv/bin/pip:
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || \
	    { echo "$(PYTHON) cannot make a venv: run 'sudo apt install python3-venv'" >&2; exit 1; }
	$(PYTHON) -m venv .venv

.venv/package.stamp: $(SOURCES) | .venv/bin/pip
	.venv/bin/python -m pip install --quiet --disable-pip-version-check '.[vms]'
	@touch $@

.venv/tools.stamp: pyproject.toml | .venv/bin/pip
	.venv/bin/python -m pip install --quiet --disable-pip-version-check '.[vms,dev]'
	@touch $@ .venv/package.stamp
