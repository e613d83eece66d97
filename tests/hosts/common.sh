# shellcheck shell=bash
# What the hosts' scripts share. Each is started with the build folder as its argument.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$1

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Installs the build and then moves it, so that every host also tests relocation. Sets $prefix and $libdir.
install_and_move() {
  cmake --install "$build" --prefix "$PWD/first" >/dev/null
  prefix=$PWD/moved
  mv first "$prefix"
  libdir=$(dirname "$(find "$prefix" -name libsglmy.so)")
  export PKG_CONFIG_PATH=$libdir/pkgconfig CMAKE_PREFIX_PATH=$prefix
}

# From here on, a CMake build of sglmy's sources takes its objects from the finished build.
reuse_objects() {
  export FINISHED_BUILD=$build CMAKE_CXX_COMPILER_LAUNCHER=$root/tests/hosts/reuse-object
  export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
}

# copy_flint_to PREFIX: as a computer-algebra system has its own.
copy_flint_to() {
  local library
  library=$(sed -n 's/^SGLMY_FLINT_LIBRARY:FILEPATH=//p' "$build/CMakeCache.txt")
  mkdir -p "$1/lib"
  cp -P "$library"* "$1/lib"
}

# finds_flint_in PREFIX FILE...: each file's own run path leads there.
finds_flint_in() {
  local file
  for file in "${@:2}"; do
    env -u LD_LIBRARY_PATH ldd "$file" | grep -F "=> $1/lib/libflint.so" || fail "$file has lost its run path"
  done
}

# example PAGE LANGUAGE [N]: the N-th block in that language on docs/PAGE.md.
example() {
  awk -v fence="\`\`\`$2" -v wanted="${3:-1}" '
    /^```/ { inside = $0 == fence && ++seen == wanted; next }
    inside { print }
    END { exit seen < wanted }' "$root/docs/$1.md"
}

# prints_as_shown PAGE N COMMAND...: the command's output is the N-th `text` block of the page.
prints_as_shown() {
  example "$1" text "$2" >shown.txt
  "${@:3}" >printed.txt
  diff shown.txt printed.txt || fail "docs/$1.md shows another output"
}

# refuses WORDS COMMAND...: the command fails, and says these words.
refuses() {
  if "${@:2}" >refusal.txt 2>&1; then fail "it succeeded: ${*:2}"; fi
  said "$1"
}

# said WORDS...: the last refusal has each of these.
said() {
  local words
  for words; do
    grep -qF -- "$words" refusal.txt || fail "'$words' is not in: $(cat refusal.txt)"
  done
}
