if HAVE_GMP
check_LTLIBRARIES += tests/support/libsupport.la
tests_support_libsupport_la_LIBTOOLFLAGS = --tag=disable-shared
tests_support_libsupport_la_SOURCES = \
  tests/support/configs.cpp tests/support/configs.hpp \
  tests/support/families.cpp tests/support/families.hpp \
  tests/support/guarded.cpp tests/support/guarded.hpp \
  tests/support/integers.cpp tests/support/integers.hpp \
  tests/support/random.hpp
endif
