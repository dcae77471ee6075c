#!/bin/sh
# From the build folder: one round of the soak, then its written cases through the replay program, which must
# pass them on every kernel set that the CPU has, and must notice a wrong answer and a file cut short.
set -eu

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

tests/soak --seconds 0 --seed 1
tests/soak --seed 1 --write "$folder/cases"
for kernels in portable avx2 avx512 neon; do
  JACOBI_KERNELS=$kernels tests/replay "$folder/cases" >"$folder/report"
  expected=$(sh "${srcdir:-.}/tests/expected-kernels.sh" $kernels)
  echo "expected $expected, and ran $(cat "$folder/report")"
  grep -Eq "^($expected): " "$folder/report"
done

printf 'jacobi-cases 3 1\n1 1 1 3e9 1 26b3 1 1 1 c06 -1 137 1 c06 1 26b3 1 3e9 1 26b3 0 1 1 0 0\n' >"$folder/wrong"
head -n 100 "$folder/cases" >"$folder/short"
for file in wrong short; do
  status=0
  tests/replay "$folder/$file" || status=$?
  [ "$status" = 1 ] || exit 1
done
