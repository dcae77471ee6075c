# shellcheck shell=bash
# shellcheck disable=SC2154 # root, trees and work are the sourcing script's
# Sourced after library.sh by the scripts that check the jacobi_sec_ functions, with $work an empty folder.

archive=$trees/release/.libs/libjacobi.a
flags=(-std=c++20 -fPIC -fno-exceptions -I"$root/include" -include "$root/src/base/no_runtime.hpp")

# lanes_of SET: a source file with that set's lanes alone. The linker keeps the first copy of an inline function,
# so its object takes their place in the archive's backend, which is slow to compile.
lanes_of() {
  printf '#include "%s"\n' "cpu/$1/lanes.hpp" secret/lanes/symbols-inl.hpp >"$work/$1.cpp"
  echo "const void* $1_lanes = &jacobi::$1::lanes::kSecretKernels;" >>"$work/$1.cpp"
  echo "$work/$1.cpp"
}

# variant NAME SOURCES [FILE SED_SCRIPT]...: a copy of the sources in $work/NAME, with those files of secret/ edited.
variant() {
  local copy=$work/$1 sources=$2
  cp -R "$sources" "$copy"
  chmod -R u+w "$copy"
  while shift 2 && (($# > 0)); do
    sed -i "$2" "$copy/secret/$1"
    ! cmp -s "$sources/secret/$1" "$copy/secret/$1" || die "nothing in secret/$1 matches $2"
  done
}

# leak_after LINE SECRET: a sed script that adds a branch on the secret.
leak_after() { echo "s/^ *$1/& if ($2 % 2 == 1) asm volatile(\"nop\");/"; }

# rebuild SOURCES COMPILER LEVEL [SET...]: compiles every file that secrets pass through in the single calls, and in
# the batches of those sets. Ahead of the archive, these `objects` take the place of its own.
rebuild() {
  local files=("$1"/secret/{symbol,invert,gcd}.cpp) set file
  objects=()
  (($# == 3)) || files+=("$1"/{api/sec,secret/batch}.cpp)
  for set in "${@:4}"; do files+=("$(lanes_of "$set")"); done
  for file in "${files[@]}"; do
    objects+=("$work/${#objects[@]}.o")
    "$2" "$3" "${flags[@]}" -I"$1" -c "$file" -o "${objects[-1]}"
  done
}

# link_check NAME DRIVER [OBJECT...]: makes $work/NAME from tests/secret/DRIVER.cpp, the objects and the archive.
link_check() {
  [[ -f $work/$2.o ]] || "${CXX:-c++}" -O1 "${flags[@]}" -I"$root/src" -c "$root/tests/secret/$2.cpp" -o "$work/$2.o"
  # Older Valgrinds cannot read all debug information.
  "${CC:-cc}" -no-pie "$work/$2.o" "${@:3}" "$archive" -pthread -Wl,--strip-debug,-z,lazy -o "$work/$1"
}

# link_single_step NAME [OBJECT...]: also makes its table, $work/NAME.table. That has a line for each instruction that
# computes an address from registers, with their names. The stack pointer is compared at every step anyway.
link_single_step() {
  link_check "$1" single_step "${@:2}"
  objdump -d --no-show-raw-insn "$work/$1" | awk -F '\t' '
    $2 ~ /\([^)]*%/ && $2 !~ /^lea|nop|\(%r[si]p\)/ {
      sub(/#.*/, "", $2); gsub(/^[^(]*\(|\)[^(]*\(|\)[^(]*$/, ",", $2); gsub(/,[1248]?|%/, " ", $2); print $1 $2 }' \
    >"$work/$1.table"
}

# plant_faults COMPILER SET...: makes the sources $work/faulty, and their objects. Each call branches on a secret, the lanes read
# an address that depends on one, and no call clears the registers or wipes all of its stack. The single calls put a
# secret there, since with enough registers they might not.
plant_faults() {
  variant faulty "$root/src" \
    rounds.hpp "$(leak_after 'round = first;' 'words.g')" \
    pair.hpp 's/^ *f_\[0\] |= 1;/& volatile Limb copy = g_[0]; copy = copy;/' \
    lanes/round-inl.hpp 's/^ *const Vector16 middle = x.f;/& static volatile char t[2]; t[0] = t[middle[1] >> 1 \& 1];/' \
    guard.hpp '/^  clear_registers(/d' \
    stack.hpp 's/top - lowest_/(&) \/ 4/g'
  rebuild "$work/faulty" "$1" -O2 "${@:2}"
}

# link_native_checks SET...: makes the programs of native_checks, in $work.
link_native_checks() {
  link_check left_behind left_behind
  "${CC:-cc}" "$work/left_behind.o" -L"${archive%/*}" -Wl,-rpath,"${archive%/*}",-z,lazy -ljacobi -o "$work/left_behind_shared"
  plant_faults "${CXX:-c++}" "$@"
  link_check left_behind_faulty left_behind "${objects[@]}"
  [[ $(uname -m) == x86_64 ]] || return 0
  link_single_step single_step
  link_single_step single_step_faulty "${objects[@]}"
}

# native_checks SET: prints the lines of shell that run them on that set.
native_checks() {
  echo "export JACOBI_KERNELS=$1"
  echo "./left_behind $1 clean; ./left_behind_shared $1 clean"
  # Binding a function on its first call may spill secrets, but may also overwrite some that would have stayed.
  echo "LD_BIND_NOW=1 ./left_behind $1 clean; LD_BIND_NOW=1 ./left_behind_faulty $1 faulty"
  [[ $(uname -m) == x86_64 ]] || return 0
  echo "./single_step $1 clean <single_step.table; ./single_step_faulty $1 faulty <single_step_faulty.table"
}
