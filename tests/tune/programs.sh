#!/bin/sh
# Runs every suite of the benchmark at small sizes, where it checks its own answers, and gives both programs
# bad options. The times mean nothing.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

tune/speed --suites all --sizes 1,70 --seconds 0.000001 --csv "$work/all.csv" --svg "$work/all.svg"
for suite in symbol shapes families word methods gcd growth product threads batch sec decimal; do
  grep -q "^$suite," "$work/all.csv"
done
tune/speed --from "$work/all.csv" --svg "$work/again.svg"
grep -q '<polyline' "$work/again.svg"

# fails_with STATUS MESSAGE COMMAND...
fails_with() {
  expected=$1 message=$2 status=0
  shift 2
  "$@" 2>"$work/error" || status=$?
  test "$status" -eq "$expected"
  grep "$message" "$work/error"
}

fails_with 2 'unknown suite' tune/speed --suites nothing
fails_with 2 'not a whole number' tune/speed --sizes 8-1
fails_with 1 'missing' tune/speed --from "$work/none.csv" --svg "$work/all.svg"
fails_with 2 'no kernel set' tune/tuneup --kernels neon
fails_with 1 'cannot write' tune/tuneup --output "$work/none/tuned"
