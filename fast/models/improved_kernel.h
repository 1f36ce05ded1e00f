// Internal. The shapes of `improved` (spec/models/improved.md): its starting table, and for each
// symbol the shares in which a step is spread over the entries around it.
#ifndef ACREF_FAST_MODELS_IMPROVED_KERNEL_H_
#define ACREF_FAST_MODELS_IMPROVED_KERNEL_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "fast/processor.h"
#include "spec/plan.h"

namespace acref::fast {

// A decimal parameter in counts (IMPROVED-1).
uint32_t ParameterInCounts(const Setting& model, const std::string& key);

// IMPROVED-6, before any scale-down.
Table ImprovedStart(const Plan& plan);

// exp(-sigma (distance / scale)^alpha), in units of 2^-30 (IMPROVED-5).
class Falloff {
 public:
  Falloff(uint64_t sigma_millionths, uint64_t alpha_millionths);
  uint32_t operator()(uint32_t distance, uint32_t scale);

 private:
  int64_t offset_;
  int64_t alpha_;
  std::vector<int32_t> logs_{0};  // Of each whole number so far.
};

// The running shares of IMPROVED-8, for whole groups of 16 entries from `first` on. They are 0
// before these, and 2^31 after.
struct Shares {
  uint32_t first;
  std::span<const uint32_t> running;
};

// Works a symbol's shares out when they are first needed, and remembers up to 64 MiB of them.
class Kernel {
 public:
  explicit Kernel(const Plan& plan);

  // Valid until the next call.
  ACREF_INLINE Shares Of(uint32_t symbol) {
    if (rows_[symbol].size == 0) [[unlikely]] {
      Compute(symbol);
    }
    const Row& row = rows_[symbol];
    return {row.first, {&running_[row.offset], row.size}};
  }

 private:
  enum class Form : uint8_t { kNone, kRectangular, kTriangular, kExponential, kNormalised };
  struct Row {
    uint32_t first = 0;
    uint32_t offset = 0;
    uint32_t size = 0;
  };

  void Compute(uint32_t symbol);
  // The weights at distances 1, 2, ... from the value, up to `room` of them or the first 0.
  std::vector<uint32_t> Side(uint32_t value, bool outwards, uint32_t room);

  Form form_;
  uint32_t centre_;
  uint64_t mu_;
  Falloff falloff_;
  std::vector<Row> rows_;
  std::vector<uint32_t> running_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_IMPROVED_KERNEL_H_
