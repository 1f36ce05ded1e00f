#!/usr/bin/env bash
# Builds every fuzz target in the OSS-Fuzz convention, with no Bazel: $OUT gets NAME_fuzzer and
# NAME_fuzzer_seed_corpus.zip. It needs the `build` libraries of tools/packages.txt, and zip.
# Reads CXX, CXXFLAGS, LIB_FUZZING_ENGINE, OUT and WORK; the checkout is this script's own, or $SRC/acref.
set -euo pipefail

checkout=$(dirname "$0")/../..
[[ -f $checkout/fuzz/BUILD ]] || checkout=$SRC/acref
cd "$checkout"
mkdir -p "$WORK/objects" "$OUT"
read -ra flags <<<"$CXXFLAGS -std=c++20 -ffp-contract=off -DFMT_HEADER_ONLY -I."
read -ra engine <<<"$LIB_FUZZING_ENGINE"

spec/vectors/embed.sh spec/vectors/*.json >"$WORK/embedded.cc"
# shellcheck disable=SC2016  # The inner shell expands these.
{
  find spec io reference fast codecs conformance selfcheck fuzz/targets -name '*.cc' \
    -not -path '*/benchmarks/*' -not -path 'fast/c/*' -not -path 'reference/theorems/*'
  echo "$WORK/embedded.cc"
} | xargs -d '\n' -P "$(nproc)" -I '{}' \
  bash -c '"$@" -c "$0" -o "$WORK/objects/${0//\//-}.o"' '{}' "$CXX" "${flags[@]}"

# Static, because the fuzzers run on a machine that has none of the libraries.
libraries=(png16 stb tiff webp Lerc zstd lzma jpeg deflate z xxhash mpfr gmp)
libraries=("${libraries[@]/#/-l:lib}")
"$CXX" "${flags[@]}" "$WORK"/objects/*.o "${engine[@]}" "${libraries[@]/%/.a}" -pthread -o "$WORK/fuzzer"

for target in $("$WORK/fuzzer" --list); do
  cp "$WORK/fuzzer" "$OUT/${target}_fuzzer"
  "$WORK/fuzzer" --target="$target" --seeds="$WORK/seeds/$target"
  [[ ! -d fuzz/regressions/$target ]] || cp "fuzz/regressions/$target"/* "$WORK/seeds/$target"
  zip --quiet --junk-paths --recurse-paths "$OUT/${target}_fuzzer_seed_corpus.zip" "$WORK/seeds/$target"
  printf '[libfuzzer]\nmax_len = 4096\n' >"$OUT/${target}_fuzzer.options"
done
