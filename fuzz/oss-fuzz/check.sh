#!/usr/bin/env bash
# Shows that build.sh works with libc++, as OSS-Fuzz runs it, and that each program runs its seeds.
# To be quick it neither optimises nor instruments, so the programs cannot search for new inputs.
set -euo pipefail
cd "$(dirname "$0")/../.."
tools/setup build fuzz oss-fuzz

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export WORK=$scratch/work OUT=$scratch/out
CXX=clang++-19 CXXFLAGS='-O0 -stdlib=libc++' LIB_FUZZING_ENGINE=-fsanitize=fuzzer fuzz/oss-fuzz/build.sh
[[ $(ldd "$OUT/models_fuzzer") == *libc++.so* ]]

passed=0
failed=0
for target in $("$OUT/models_fuzzer" --list); do
  # Every tenth seed, because code that is not optimised is slow.
  mapfile -t seeds < <(find "$WORK/seeds/$target" -type f | sort | sed -n '1~10p')
  if [[ -s $OUT/${target}_fuzzer_seed_corpus.zip ]] &&
    "$OUT/${target}_fuzzer" "${seeds[@]}" 2>"$scratch/log" && grep -q '^Executed ' "$scratch/log"; then
    passed=$((passed + 1))
  else
    echo "${target}_fuzzer fails: $(tail -n 20 "$scratch/log")"
    failed=$((failed + 1))
  fi
done
echo "$passed passed, $failed failed"
((passed > 0 && failed == 0))
