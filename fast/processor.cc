#include "fast/processor.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>

namespace acref::fast {
namespace {

Instructions Available() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("x86-64-v3") && std::getenv("ACREF_PORTABLE") == nullptr) {
    return __builtin_cpu_supports("x86-64-v4") && std::getenv("ACREF_NO_AVX512") == nullptr
               ? Instructions::kAvx512
               : Instructions::kAvx2;
  }
#endif
  return Instructions::kPortable;
}

std::atomic<Instructions>& InUse() {
  static std::atomic<Instructions> in_use = Available();
  return in_use;
}

}  // namespace

void LimitInstructions(Instructions most) { InUse() = std::min(most, Available()); }

void UsePortableCode(bool portable) {
  LimitInstructions(portable ? Instructions::kPortable : Instructions::kAvx512);
}

bool UsesAvx2() { return InUse().load(std::memory_order_relaxed) >= Instructions::kAvx2; }

bool UsesAvx512() { return InUse().load(std::memory_order_relaxed) >= Instructions::kAvx512; }

}  // namespace acref::fast
