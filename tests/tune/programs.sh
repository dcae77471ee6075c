#!/bin/sh
# Runs every suite of the benchmark at small sizes, where it checks its own answers, and gives both programs
# bad options. The times mean nothing.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

tune/speed --suites all --sizes 1,70 --seconds 0.000001 --csv "$work/all.csv"
# Every suite that --help lists writes rows, except "known", which only prints.
suites=$(tune/speed --help | sed -n '/^  known: /d; s/^  \([a-z0-9_]*\): .*/\1/p')
echo "$suites" | grep -qx symbol
for suite in $suites; do
  grep -q "^$suite," "$work/all.csv"
done

tune/speed --suites symbol,product --sizes 2 --seconds 0.000001 --no-gmp --csv "$work/alone.csv"
test "$(grep -cE '^(symbol|product),' "$work/alone.csv")" -eq 2
if grep 'mp[nz]_' "$work/alone.csv"; then exit 1; fi

# fails_with STATUS MESSAGE COMMAND...
fails_with() {
  expected=$1 message=$2 status=0
  shift 2
  "$@" 2>"$work/error" || status=$?
  test "$status" -eq "$expected"
  grep "$message" "$work/error"
}

fails_with 2 'unknown suite' tune/speed --suites nothing
fails_with 2 'unknown call' tune/speed --calls jacobi_nothing
fails_with 2 'not a whole number' tune/speed --sizes 8-1
fails_with 2 'no size above' tune/speed --sizes 300000000
fails_with 1 'cannot load' tune/speed --against "$work/none.so"
fails_with 2 'no kernel set' tune/tuneup --kernels mmx
fails_with 1 'cannot write' tune/tuneup --output "$work/none/tuned"

# Other builds, where this one makes shared libraries.
if [ -f .libs/libjacobi.so ]; then
  suites=symbol,shapes,families,word,batch,batch_mod,sec,gcd,threads,cliffs
  tune/speed --against .libs/libjacobi.so --kernels portable --suites $suites --shapes n_1,huge_midway \
    --sizes 1 --seconds 0.000001 --csv "$work/other.csv" >"$work/output"
  grep '^other: .*, portable kernels' "$work/output"
  for suite in $(echo $suites | tr , ' '); do grep -q "^$suite,.*,other," "$work/other.csv"; done
  fails_with 1 'WRONG ANSWER.* other' tune/speed --against tests/tune/bench/.libs/wrong_build.so --sizes 2 \
    --seconds 0.000001
fi
