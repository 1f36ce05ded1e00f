#!/usr/bin/env bash
# Builds every fuzz target in the OSS-Fuzz convention, with no Bazel: $OUT gets NAME_fuzzer and
# NAME_fuzzer_seed_corpus.zip. It needs clang, the `build` libraries of tools/packages.txt, and zip.
# Reads CXX, CXXFLAGS, LIB_FUZZING_ENGINE, OUT and WORK; the checkout is this script's own, or $SRC/acref.
set -euo pipefail

checkout=$(dirname "$0")/../..
[[ -f $checkout/fuzz/BUILD ]] || checkout=$SRC/acref
cd "$checkout"
mkdir -p "$WORK/objects" "$OUT"
read -ra flags <<<"$CXXFLAGS"
read -ra engine <<<"$LIB_FUZZING_ENGINE"
# libc++ 19 counts std::jthread as experimental, and lacks the unary_function that Boost 1.74 uses.
compile=("$CXX" "${flags[@]}" -std=c++20 -ffp-contract=off -I. -fexperimental-library
  -DBOOST_NO_CXX98_FUNCTION_BASE)

# Most of the time to compile a file would go to these headers.
printf '#include <%s>\n' algorithm array bit cmath condition_variable filesystem functional map memory \
  mutex numeric optional ranges span string thread vector fmt/format.h >"$WORK/common.h"
"${compile[@]}" -fpch-instantiate-templates -x c++-header "$WORK/common.h" -o "$WORK/common.pch"

spec/vectors/embed.sh spec/vectors/*.json >"$WORK/embedded.cc"
# shellcheck disable=SC2016  # The inner shell expands these.
{
  find spec io reference fast codecs conformance selfcheck fuzz/targets -name '*.cc' \
    -not -path '*/benchmarks/*' -not -path 'fast/c/*' -not -path 'reference/theorems/*'
  echo "$WORK/embedded.cc"
  echo tools/system/fmt_definitions.cc # The system's libfmt.so is made for libstdc++.
} | xargs -d '\n' -P "$(nproc)" -I '{}' \
  bash -c '"$@" -c "$0" -o "$WORK/objects/${0//\//-}.o"' '{}' "${compile[@]}" -include-pch "$WORK/common.pch"

# Static, because the fuzzers run on a machine that has none of the libraries.
libraries=(png16 stb tiff webp Lerc zstd lzma jpeg deflate minizip z xxhash mpfr gmp)
libraries=("${libraries[@]/#/-l:lib}")
# Lerc, which libtiff calls, and Debian's libFuzzer need libstdc++, which every such machine has. It
# must follow the library that CXXFLAGS chose, for which clang takes -lstdc++, or it would handle
# our exceptions too.
"$CXX" "${flags[@]}" "$WORK"/objects/*.o "${engine[@]}" "${libraries[@]/%/.a}" \
  -lstdc++ -l:libstdc++.so.6 -pthread -o "$WORK/fuzzer"

for target in $("$WORK/fuzzer" --list); do
  cp "$WORK/fuzzer" "$OUT/${target}_fuzzer"
  "$WORK/fuzzer" --target="$target" --seeds="$WORK/seeds/$target"
  [[ ! -d fuzz/regressions/$target ]] || cp "fuzz/regressions/$target"/* "$WORK/seeds/$target"
  zip --quiet --junk-paths --recurse-paths "$OUT/${target}_fuzzer_seed_corpus.zip" "$WORK/seeds/$target"
  printf '[libfuzzer]\nmax_len = 4096\nlen_control = 100\n' >"$OUT/${target}_fuzzer.options"
done
