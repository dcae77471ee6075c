## The thresholds that the library is built with.

libjacobi_la_SOURCES += src/arith/thresholds.cpp
BUILT_SOURCES += tune/thresholds.inc
CLEANFILES += tune/thresholds.inc
EXTRA_DIST += tune/thresholds.awk tune/default.thresholds

thresholds_inputs = $(srcdir)/src/arith/thresholds.hpp $(srcdir)/tune/default.thresholds $(THRESHOLDS_FILE)

## It depends on the Makefile because configure may have been given another, older file.
tune/thresholds.inc: $(srcdir)/tune/thresholds.awk $(thresholds_inputs) Makefile
	$(AM_V_GEN)$(MKDIR_P) tune && \
	  LC_ALL=C $(AWK) -f $(srcdir)/tune/thresholds.awk $(thresholds_inputs) > $@.tmp || { rm -f $@.tmp; exit 1; }
	$(AM_V_at)mv $@.tmp $@

## BUILT_SOURCES serves only "all", "check" and "install". The variable hides the name from automake.
thresholds_object = src/arith/libjacobi_la-thresholds.lo
$(thresholds_object): tune/thresholds.inc
