// Internal. Bits that no model codes, the first in the top of the first byte.
#ifndef ACREF_CODECS_CORE_PLAIN_BITS_H_
#define ACREF_CODECS_CORE_PLAIN_BITS_H_

#include <cstdint>
#include <span>

#include "spec/fail.h"
#include "spec/slice.h"

namespace acref::codecs {

class BitWriter {
 public:
  // The low `count` bits of `value`, the highest first.
  void Put(uint32_t value, int count) {
    while (count-- > 0) {
      if (stream_.bits % 8 == 0) stream_.bytes.push_back(0);
      stream_.bytes.back() |= ((value >> count) & 1) << (7 - stream_.bits++ % 8);
    }
  }

  [[nodiscard]] const Bitstream& stream() const { return stream_; }

 private:
  Bitstream stream_;
};

class BitReader {
 public:
  explicit BitReader(std::span<const uint8_t> bytes) : bytes_(bytes) {}

  uint32_t Get(int count) {
    if (position_ + count > 8 * bytes_.size()) Fail<InvalidStream>("the plain bits end too soon");
    uint32_t value = 0;
    for (; count > 0; --count, ++position_) {
      value = 2 * value + ((bytes_[position_ / 8] >> (7 - position_ % 8)) & 1);
    }
    return value;
  }

 private:
  std::span<const uint8_t> bytes_;
  uint64_t position_ = 0;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_PLAIN_BITS_H_
