#include "fast/processor.h"

#include <atomic>
#include <cstdlib>

namespace acref::fast {
namespace {

bool HasAvx2() {
#if defined(__x86_64__)
  return __builtin_cpu_supports("x86-64-v3") && std::getenv("ACREF_PORTABLE") == nullptr;
#else
  return false;
#endif
}

std::atomic<bool>& Avx2InUse() {
  static std::atomic<bool> in_use = HasAvx2();
  return in_use;
}

}  // namespace

bool UsesAvx2() { return Avx2InUse().load(std::memory_order_relaxed); }

void UsePortableCode(bool portable) { Avx2InUse() = !portable && HasAvx2(); }

}  // namespace acref::fast
