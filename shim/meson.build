add_project_arguments(
  '-D_GNU_SOURCE',
  '-idirafter',
  meson.project_source_root() / 'include',
  '-DPAGELET_BUILD_PREFIX="@0@"'.format(python.get_variable('prefix')),
  language: 'c',
)
python_headers = python.dependency().partial_dependency(compile_args: true, includes: true)

entries = custom_target(
  output: 'entries.c',
  command: [python, '-B', files('../tools/entries.py'), '@OUTPUT@'],
  build_always_stale: true,
)
# After that of base/imports.c, constructors run in this order.
# A fork takes mutexes in the reverse of it, so slabs.c must come after call.c.
with_constructors = [
  'call/call.c',
  'conditions/signal_handlers.c',
  'interpreter/loader.c',
  'interrupts/interrupts.c',
  'rtl/slabs.c',
  'memory/steady_pages.c',
  'call/trace.c',
  'rtl/page_size.c',
]
# These run before the shim may call the C library, so the compiler must add no call of its own.
binder = static_library('binder', 'base/imports.c', 'base/objects.c', c_args: ['-ffreestanding'])
library = shared_library(
  'pagelet',
  entries,
  with_constructors,
  'base/descriptors.c',
  'base/state.c',
  'call/bare_exit.c',
  'call/exit.c',
  'call/mode.c',
  'call/notes.c',
  'call/stack_switch.S',
  'call/steps.c',
  'conditions/conditions.c',
  'conditions/displaced.c',
  'conditions/establish.c',
  'conditions/faults.c',
  'conditions/marks.S',
  'conditions/resume.S',
  'conditions/stack_frames.c',
  'events/asts.c',
  'events/clusters.c',
  'events/futex.c',
  'events/wake.c',
  'interpreter/libraries.c',
  'interpreter/refusal.c',
  'interpreter/shortage.c',
  'interrupts/alarms.c',
  'interrupts/expecting.c',
  'interrupts/gate_code.S',
  'interrupts/gates.c',
  'interrupts/places.c',
  'interrupts/polls.c',
  'interrupts/restarts.c',
  'interrupts/shelter.c',
  'interrupts/signal_waits.c',
  'interrupts/sleeps.c',
  'interrupts/threads.c',
  'interrupts/transfers.c',
  'memory/accessible.c',
  'memory/known_pages.c',
  'memory/low_heap.c',
  'memory/mirror.c',
  'memory/probe.c',
  'process/launch.c',
  'rtl/error_texts.c',
  'rtl/interlocked.c',
  'rtl/rms_blocks.c',
  'rtl/sized_heap.c',
  c_args: ['-fexceptions'],
  dependencies: python_headers,
  link_whole: binder,
  link_args: ['-Wl,-z,nodelete'],
  install: true,
  install_dir: package / 'lib',
)

low_library = shared_library(
  'pagelet-low',
  'low/heap.c',
  'low/start.c',
  'low/threads.c',
  c_args: ['-fno-builtin'],
  link_with: library,
  link_args: ['-Wl,-rpath,$ORIGIN'],
  install: true,
  install_dir: package / 'lib',
)

subdir('process')
subdir('vms_model')

binding = custom_target(
  input: 'call/bridge.h',
  output: '_native.c',
  command: [python, '-B', files('../tools/binding.py'), '@INPUT@', '@OUTPUT@'],
  depend_files: '../tools/binding.py',
)
python.extension_module(
  '_native',
  binding,
  'interpreter/allocator.c',
  'interpreter/dispatcher.c',
  'interpreter/embed.c',
  gnu_symbol_visibility: 'default',
  link_with: library,
  link_args: ['-Wl,-rpath,$ORIGIN/../lib'],
  install: true,
  subdir: 'pagelet/host',
)

configure_file(
  input: 'pagelet.pc.in',
  output: 'pagelet.pc',
  configuration: {'VERSION': meson.project_version()},
  install_dir: package / 'lib/pkgconfig',
  install_tag: 'python-runtime',
)

python.extension_module('_window', 'interpreter/window.c', install: true, subdir: 'pagelet/host')
