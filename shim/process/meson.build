# The programs that run beside a user's.
executable('pagelet-keeper', 'keeper.c', include_directories: '..', install: true, install_dir: package / 'lib')
executable(
  'pagelet-watcher',
  'plain_write.c',
  'watched.c',
  'watcher.c',
  include_directories: '..',
  dependencies: dependency('threads'),
  install: true,
  install_dir: package / 'lib',
)
