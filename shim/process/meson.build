# The programs that run beside a user's.
executable('pagelet-keeper', 'keeper.c', include_directories: '..', install: true, install_dir: package / 'lib')
