# shellcheck shell=bash
# Sourced by the other scripts: installs tools, makes build trees and reports checks.
# What scripts/run and scripts/test use of it must work with macOS's bash 3.2 and with the BSDs' tools.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
trees=$(mkdir -p "${JACOBI_BUILD_DIR:-$root/build}" && cd "${JACOBI_BUILD_DIR:-$root/build}" && pwd)
jobs=${JACOBI_JOBS:-$(getconf _NPROCESSORS_ONLN 2>/dev/null || sysctl -n hw.ncpu)}

# GNU make, which the BSDs call gmake.
make=$(command -v gmake || echo make)

# Their compilers do not look where Homebrew and FreeBSD's packages put headers and libraries.
case $OSTYPE in
  darwin*) package_prefix=$(brew --prefix 2>/dev/null || true) ;;
  freebsd*) package_prefix=/usr/local ;;
  *) package_prefix= ;;
esac
if [[ $package_prefix ]]; then
  export C_INCLUDE_PATH=${C_INCLUDE_PATH:+$C_INCLUDE_PATH:}$package_prefix/include
  export CPLUS_INCLUDE_PATH=${CPLUS_INCLUDE_PATH:+$CPLUS_INCLUDE_PATH:}$package_prefix/include
  export LDFLAGS="${LDFLAGS:-} -L$package_prefix/lib"
fi

say() { echo "${0##*/}: $*" >&2; }

die() {
  say "$@"
  exit 1
}

usage() {
  echo "Usage: $0 $*" >&2
  exit 2
}

# quietly COMMAND...: shows the output only if the command fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  echo "$output" >&2
  return 1
}

# check TITLE COMMAND...: reports as automake's tests do. A failure ends the script.
check() {
  local title=$1 status
  shift
  # Not "if COMMAND": that would turn -e off inside a function.
  set +e
  (
    set -e
    "$@"
  )
  status=$?
  set -e
  if ((status != 0)); then
    echo "FAIL: $title"
    exit 1
  fi
  echo "PASS: $title"
}

# ---- Tools, by their Debian package names ----

# shellcheck disable=SC2086 # CXX may hold flags
has_header() { echo "#include <$1>" | ${CXX:-c++} -E -x c++ -; }

is_installed() { dpkg-query -s "$1" | grep -q '^Status:.* installed'; }

has() {
  case $1 in
    g++) has_header cstddef ;; # macOS has a c++ even before it has a compiler
    g++-mingw-w64-x86-64-posix) command -v x86_64-w64-mingw32-g++-posix ;;
    g++-*) command -v "${1#g++-}-g++" ;;
    make) "$make" --version | grep GNU ;;
    libtool) command -v libtoolize || command -v glibtoolize ;;
    libgmp-dev) has_header gmp.h ;;
    libgtest-dev) has_header gtest/gtest.h ;;
    libflint-dev) has_header flint/flint.h ;;
    libclang-rt-dev) compgen -G "$(clang -print-runtime-dir)/libclang_rt.asan*" ;;
    python3-gmpy2) /usr/bin/python3 -c 'import gmpy2' ;;
    abigail-tools) command -v abidiff ;;
    gnuplot-nox) command -v gnuplot ;;
    pari-gp) command -v gp ;;
    groff-base) command -v groff ;;
    lld) command -v wasm-ld ;;
    nodejs) command -v node ;;
    python3-* | wasi-libc | *-wasm32 | librust-*) is_installed "$1" ;;
    llvm) command -v llvm-ar ;;
    xz-utils) command -v xz ;;
    qemu-user) command -v qemu-x86_64 ;;
    bochs-term | bochsbios | vgabios | isolinux | syslinux-common) is_installed "$1" ;;
    *) command -v "$1" ;;
  esac
} &>/dev/null

run_apt() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" "$@" </dev/null
}

# install_advice PACKAGE...: what to do on a system without Debian's package manager.
install_advice() {
  local names=" $* "
  names=${names/ libgmp-dev / gmp }
  names=${names/ libgtest-dev / googletest }
  names=${names/ libflint-dev / flint }
  case $OSTYPE in
    darwin*)
      if [[ $names == *" g++ "* ]]; then
        echo "please run: xcode-select --install"
      else
        echo "please run: brew install${names% }"
      fi
      ;;
    freebsd*)
      names=${names/ g++ / gcc }
      names=${names/ make / gmake }
      echo "please run as root: pkg install${names% }"
      ;;
    *) echo "please install these (Debian's names): $*" ;;
  esac
}

# need PACKAGE...: installs the missing ones on Debian and its relatives, and names them elsewhere.
need() {
  local package missing=()
  for package; do has "$package" || missing+=("$package"); done
  ((${#missing[@]} > 0)) || return 0
  has apt-get || die "$(install_advice "${missing[@]}")"
  ((EUID == 0)) || has sudo || die "please run as root: apt-get install ${missing[*]}"
  say "installing ${missing[*]}"
  run_apt update >&2
  quietly run_apt install -y --no-install-recommends "${missing[@]}"
}

# need_clang_tidy: sets clang_tidy to version 22 where that is to be had. Older ones also match every check against
# the system's headers, which takes more than twice as long.
# shellcheck disable=SC2034 # the other scripts read it
need_clang_tidy() {
  clang_tidy=clang-tidy-22
  (need $clang_tidy) && return
  clang_tidy=clang-tidy
  need $clang_tidy
}

# conda_tool NAME PACKAGE...: installs packages of conda-forge's into $trees/toolchains/NAME, unless that is there.
conda_tool() {
  local prefix=$trees/toolchains/$1
  [[ -f $prefix/installed ]] && return
  has micromamba || die "please install micromamba"
  say "installing ${*:2} into $prefix"
  quietly micromamba create -y -p "$prefix" --override-channels -c conda-forge "${@:2}"
  touch "$prefix/installed"
}

build_tools=(g++ make autoconf automake libtool)
# shellcheck disable=SC2034 # the other scripts read it
test_tools=("${build_tools[@]}" libgmp-dev libgtest-dev)
# shellcheck disable=SC2034
emulator_tools=(bochs bochs-term bochsbios vgabios isolinux syslinux-common xorriso cpio)
# shellcheck disable=SC2034
wasm_tools=(clang lld llvm wasi-libc libc++-dev-wasm32 libclang-rt-dev-wasm32 nodejs)
# shellcheck disable=SC2034
python_tools=(python3-dev python3-pip python3-setuptools python3-wheel python3-build python3-numpy python3-gmpy2
  python3-gevent mypy)

python_headers() { /usr/bin/python3 -c 'import sysconfig; print(sysconfig.get_path("include"))'; }

# ---- Build trees, each a folder of $trees ----

bootstrap() {
  [[ -x $root/configure && -f $root/Makefile.in ]] || quietly autoreconf -i "$root"
}

# configure_tree TREE OPTION...: keeps a tree that has these options already, and otherwise starts it afresh.
configure_tree() {
  local tree=$trees/$1 options
  read -ra options <<<"${JACOBI_CONFIGURE_FLAGS:-}"
  options+=("${@:2}")
  bootstrap
  [[ -f $tree/options && $(<"$tree/options") == "$root ${options[*]}" ]] && return
  say "configuring $tree"
  rm -rf "$tree"
  mkdir "$tree"
  (cd "$tree" && MAKE=$make quietly "$root/configure" "${options[@]}") || return
  echo "$root ${options[*]}" >"$tree/options"
}

# make_in TREE ARGUMENT...
make_in() { "$make" -C "$trees/$1" -s --no-print-directory -j"$jobs" "${@:2}"; }

# build TREE TARGET...
build() {
  say "building ${*:2} in $trees/$1"
  quietly make_in "$1" built-sources
  quietly make_in "$@"
}

# The default flags, with the tests.
configure_release() { configure_tree release --with-gmp --with-gtest; }

# sanitizer_flags FLAGS: the last two checks would need RTTI and the C++ runtime.
sanitizer_flags() {
  echo "-gline-tables-only -fno-omit-frame-pointer $1 -fno-sanitize-recover=all -fno-sanitize=function,vptr"
}

# configure_sanitized TREE FLAGS OPTION...
configure_sanitized() {
  local flags
  flags=$(sanitizer_flags "$2")
  configure_tree "$1" CC=clang CXX=clang++ CFLAGS="$flags" CXXFLAGS="$flags" \
    --disable-shared --with-gmp --with-gtest --without-flint "${@:3}"
}

# run_tests TREE: "make check", then the suite's own lines.
run_tests() {
  make_in "$1" check VERBOSE=1
  grep -E '^\[ +(OK|SKIPPED|PASSED) +\]' "$trees/$1/tests/suite.log"
}

# ---- The sources, as other projects take them ----

# commit_copy FOLDER: a new repository with the files of this checkout as they are now, committed or not.
commit_copy() {
  rm -rf "$1"
  git init -q "$1"
  (cd "$root" && git ls-files -z --cached --others --exclude-standard | tar -c --null -T - --ignore-failed-read) |
    tar -x -C "$1"
  git -C "$1" add .
  git -C "$1" -c user.name=check -c user.email= -c commit.gpgsign=false commit -q -m "A copy"
}

# from_docs PAGE TEXT: the block of code on that page of docs/ that holds this text.
from_docs() {
  awk -v text="$2" '/^```/ { if (inside && index(block, text)) { printf "%s", block; found = 1; exit }
                             inside = !inside; block = ""; next }
                    { block = block $0 "\n" } END { exit !found }' "$root/docs/$1"
}

# The names of the functions that jacobi.h declares, sorted.
public_functions() { sed -n 's/^JACOBI_API [^(]*\(jacobi_[a-z0-9_]*\)(.*/\1/p' "$root/include/jacobi.h" | LC_ALL=C sort; }

# ---- What a binary links ----

# dynamic_entries TAG FILE
dynamic_entries() { objdump -p "$2" | awk -v tag="$1" '$1 == tag { print $2 }'; }

# needs_only_libc SHARED_LIBRARY: it names no other library, and libc has every symbol that it lacks.
needs_only_libc() {
  dynamic_entries NEEDED "$1" | awk '!/^(libc|libpthread|ld-linux.*|ld64)\.so/' | diff /dev/null -
  local report
  report=$(ldd -r "$1" 2>&1)
  grep -q 'libc\.so' <<<"$report"
  ! grep 'undefined symbol' <<<"$report"
}

# ---- Cases with GMP's answers, for builds that have no GMP or run slowly ----

cases=$trees/release/cases

write_cases() {
  configure_release
  build release tests/soak
  quietly "$trees/release/tests/soak" --write "$cases"
}

# command_answers COMMAND...: 2^9689-1 is a prime that is 7 mod 12, so 3 is no square modulo it, nor is an odd
# power of 3.
command_answers() { [[ $("$@" 3^6001 2^9689-1) == -1 ]]; }

# replay TREE [EMULATOR...]
replay() { "$trees/$1/libtool" --mode=execute "${@:2}" "$trees/$1/tests/replay" "$cases"; }

# replay_every_set TREE: a set that the CPU lacks gives way to the next best.
replay_every_set() {
  local set report expected
  for set in portable avx2 avx512 neon; do
    report=$(JACOBI_KERNELS=$set replay "$1")
    expected=$(sh "$root/tests/expected-kernels.sh" $set)
    echo "$report"
    grep -Eq "^($expected): " <<<"$report" || die "expected the set $expected"
  done
}
