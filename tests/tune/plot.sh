#!/bin/sh
# gnuplot draws what the benchmark writes: a point for each size of the symbol suite, and nothing of the others.
set -eu

command -v gnuplot || { echo "This needs gnuplot (Debian: gnuplot-nox)." && exit 77; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

draw() {
  tune/speed --kernels portable --sizes 1,2,70 --seconds 0.000001 --csv "$work/speed.csv" "$@"
  gnuplot -c "${srcdir:-.}/tune/bench/speed.gp" "$work/speed.csv" >"$work/speed.svg"
}

draw --suites symbol,gcd
grep '>portable<' "$work/speed.svg"
if grep '>avx2<' "$work/speed.svg"; then exit 1; fi
# One more mark stands in the legend.
test "$(grep -c '<use .*#gpPt6.*translate' "$work/speed.svg")" -eq 4

if draw --suites gcd 2>"$work/error"; then exit 1; fi
grep 'nothing to draw' "$work/error"
