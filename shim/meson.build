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
library = shared_library(
  'pagelet',
  entries,
  'call/call.c',
  'events/clusters.c',
  'conditions/conditions.c',
  'rtl/error_texts.c',
  'call/exit.c',
  'conditions/faults.c',
  'conditions/stack_frames.c',
  'events/futex.c',
  'conditions/signal_handlers.c',
  'rtl/interlocked.c',
  'memory/known_pages.c',
  'process/launch.c',
  'interpreter/loader.c',
  'conditions/marks.S',
  'memory/mirror.c',
  'call/mode.c',
  'memory/probe.c',
  'events/exit_requests.c',
  'conditions/resume.S',
  'rtl/rms_blocks.c',
  'interpreter/shortage.c',
  'rtl/sized_heap.c',
  'rtl/slabs.c',
  'call/stack_switch.S',
  'memory/steady_pages.c',
  'call/steps.c',
  'call/trace.c',
  'events/wake.c',
  c_args: ['-fexceptions'],
  dependencies: python_headers,
  link_args: ['-Wl,-z,nodelete'],
  install: true,
  install_dir: package / 'lib',
)

shared_library(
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

executable('pagelet-keeper', 'process/keeper.c', install: true, install_dir: package / 'lib')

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
