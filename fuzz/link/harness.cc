// The libFuzzer program of `acref fuzz --link`, which the user's own clang compiles.
#include "harness.h"

#include "runtime.h"

namespace {

// libFuzzer takes each byte of this section for one more edge.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] alignas(
    8) std::array<uint8_t, acref::wire::kCounters> counters;

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  acref::wire::Start({*argv, *argv + *argc});
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  [[maybe_unused]] static const bool kReady = acref::fuzz::AwaitWatchdog();
  acref::wire::RunInput(data, size, counters.data());
  return 0;
}
