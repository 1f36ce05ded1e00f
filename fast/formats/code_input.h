// Internal. The code of a format on its way to the engine, and what is known of where it ends.
#ifndef ACREF_FAST_FORMATS_CODE_INPUT_H_
#define ACREF_FAST_FORMATS_CODE_INPUT_H_

#include <cstdint>
#include <optional>
#include <span>

#include "spec/slice.h"

namespace acref::fast {

// Reverses the bits of each byte (FMT-5).
void Mirror(std::span<uint8_t> bytes);

class CodeInput {
 public:
  // `source` must outlive this.
  CodeInput(const ByteSource& source, bool mirrored) : source_(source), mirrored_(mirrored) {}

  // As a ByteSource.
  size_t Read(std::span<uint8_t> buffer);

  // How many of the first `bits` bits, which were read already, lie past the end.
  [[nodiscard]] uint64_t Missing(uint64_t bits) const {
    return bits > 8 * size_ ? bits - 8 * size_ : 0;
  }

  // True if no 1 follows the first `bits` bits. Looks ahead as far as it must, in bounded memory.
  bool OnlyZerosAfter(uint64_t bits);

 private:
  size_t Fetch(std::span<uint8_t> buffer);

  const ByteSource& source_;
  bool mirrored_;
  bool ended_ = false;
  uint64_t size_ = 0;         // The bytes fetched so far,
  uint64_t end_of_ones_ = 0;  // and the position just after their last 1 bit.
  uint64_t zeros_ahead_ = 0;  // Fetched and not read yet: so many zero bytes,
  Bytes ahead_;               // and then these.
};

}  // namespace acref::fast

#endif  // ACREF_FAST_FORMATS_CODE_INPUT_H_
