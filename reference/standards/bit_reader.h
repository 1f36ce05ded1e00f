// Internal. The bits of a stream, the top of each byte first, and then zeros for ever.
#ifndef ACREF_REFERENCE_STANDARDS_BIT_READER_H_
#define ACREF_REFERENCE_STANDARDS_BIT_READER_H_

#include <cstdint>
#include <span>

namespace acref::reference {

class BitReader {
 public:
  explicit BitReader(std::span<const uint8_t> bytes) : bytes_(bytes) {}

  uint64_t Read(int count) {
    uint64_t value = 0;
    for (int i = 0; i < count; ++i, ++position_) {
      const uint8_t byte = position_ / 8 < bytes_.size() ? bytes_[position_ / 8] : 0;
      value = 2 * value + ((byte >> (7 - position_ % 8)) & 1);
    }
    return value;
  }

  [[nodiscard]] uint64_t position() const { return position_; }

 private:
  std::span<const uint8_t> bytes_;
  uint64_t position_ = 0;
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STANDARDS_BIT_READER_H_
