# The loader runs this before there is a C library, and would load a second one for it.
shared_library(
  'pagelet-audit',
  'audit/audit.c',
  'audit/moving.c',
  '../base/objects.c',
  c_args: ['-ffreestanding', '-fno-stack-protector', '-fno-sanitize=all'],
  include_directories: '..',
  link_args: ['-nostdlib', '-fno-sanitize=all'],
  install: true,
  install_dir: package / 'lib',
)

# A program may define a function of an adaptor's name, which the other adaptors must not call.
shared_library(
  'pagelet-vms',
  'addresses.c',
  'room.c',
  'start.c',
  'c_library/environment.c',
  'c_library/formats.c',
  'c_library/numbers.c',
  'c_library/printf.c',
  'c_library/scanf.c',
  'c_library/sized_heap.c',
  'c_library/time.c',
  c_args: ['-fexceptions'],
  dependencies: meson.get_compiler('c').find_library('m'),
  include_directories: '..',
  link_with: [low_library, library],
  link_args: ['-Wl,-rpath,$ORIGIN', '-Wl,-Bsymbolic-functions', '-Wl,-z,nodelete'],
  install: true,
  install_dir: package / 'lib',
)
