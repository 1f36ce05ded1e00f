// Internal. Reads a fuzzer's bytes as fields. Any bytes will do, and zeros follow the last. Seeds
// are written with fast::FieldWriter, whose numbers and blobs have the same form.
#ifndef ACREF_FUZZ_TARGETS_INPUT_H_
#define ACREF_FUZZ_TARGETS_INPUT_H_

#include <algorithm>
#include <cstdint>
#include <utility>

#include "fuzz/targets/target.h"

namespace acref::fuzz {

class Input {
 public:
  explicit Input(Data data) : rest_(data) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }

  // Seven bits a byte, the lowest first, so that most mutations give a small number.
  uint64_t Number() {
    uint64_t number = 0;
    for (int shift = 0; shift < 64 && !empty(); shift += 7) {
      const uint8_t byte = Take(1)[0];
      number |= static_cast<uint64_t>(byte % 128) << shift;
      if (byte < 128) break;
    }
    return number;
  }

  uint64_t Below(uint64_t limit) { return Number() % limit; }

  Data Take(uint64_t size) {
    const Data taken = rest_.first(std::min<uint64_t>(size, rest_.size()));
    rest_ = rest_.subspan(taken.size());
    return taken;
  }

  Data Blob() { return Take(Number()); }
  Data Rest() { return std::exchange(rest_, {}); }

 private:
  Data rest_;
};

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_TARGETS_INPUT_H_
