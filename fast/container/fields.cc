#include "fast/container/fields.h"

#include <algorithm>
#include <bit>

#include "spec/fail.h"

namespace acref::fast {
namespace {

// BOX-6. `put(value, bits)` writes the low bits of a value, highest first.
template <class Put>
void PutCounts(const Table& counts, Put put) {
  const auto gamma = [&](uint64_t value) {
    put(value, 2 * static_cast<int>(std::bit_width(value)) - 1);
  };
  gamma(counts.size() - std::ranges::count(counts, 0) + 1);
  size_t next = 0;
  int previous = 0;
  for (size_t symbol = 0; symbol < counts.size(); ++symbol) {
    if (counts[symbol] == 0) continue;
    const int width = static_cast<int>(std::bit_width(counts[symbol]));
    gamma(symbol - next + 1);
    gamma(width > previous ? 2 * (width - previous) : 2 * (previous - width) + 1);
    put(counts[symbol], width - 1);
    next = symbol + 1;
    previous = width;
  }
}

[[noreturn]] void FailField(std::string_view what) {
  Fail<InvalidStream>("the container is damaged: its {} is malformed", what);
}

}  // namespace

void FieldWriter::Number(uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes_.push_back(value | 0x80);
  bytes_.push_back(value);
}

void FieldWriter::Signed(int64_t value) {
  const auto twice = 2 * static_cast<uint64_t>(value);
  Number(value < 0 ? ~twice : twice);
}

void FieldWriter::Text(std::string_view text) {
  Blob({reinterpret_cast<const uint8_t*>(text.data()), text.size()});
}

void FieldWriter::Blob(std::span<const uint8_t> bytes) {
  Number(bytes.size());
  bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
}

void FieldWriter::Counts(const Table& counts) {
  int free = 0;
  PutCounts(counts, [&](uint64_t value, int bits) {
    while (bits-- > 0) {
      if (free == 0) bytes_.push_back(0);
      free = (free + 7) % 8;
      bytes_.back() |= ((value >> bits) & 1) << free;
    }
  });
}

uint64_t CountHeaderBits(const Table& counts) {
  uint64_t total = 0;
  PutCounts(counts, [&](uint64_t /*value*/, int bits) { total += bits; });
  return total;
}

uint64_t FieldReader::Number(std::string_view what, uint64_t most) {
  uint64_t value = 0;
  for (int shift = 0; shift < 64 && !rest_.empty(); shift += 7) {
    const uint64_t byte = rest_[0];
    rest_ = rest_.subspan(1);
    if (shift == 63 && byte > 1) break;
    value |= (byte & 0x7F) << shift;
    if (byte >= 0x80) continue;
    if (value > most)
      Fail<InvalidStream>("the container is damaged: its {} is {}, above {}", what, value, most);
    return value;
  }
  FailField(what);
}

int64_t FieldReader::Signed(std::string_view what) {
  const uint64_t value = Number(what);
  return static_cast<int64_t>(value % 2 == 1 ? ~(value / 2) : value / 2);
}

std::string FieldReader::Text(std::string_view what) {
  const std::span<const uint8_t> bytes = Blob(what);
  if (std::ranges::any_of(bytes, [](uint8_t byte) { return byte < ' ' || byte > '~'; }))
    FailField(what);
  return {bytes.begin(), bytes.end()};
}

std::span<const uint8_t> FieldReader::Blob(std::string_view what) {
  const uint64_t size = Number(what);
  if (size > rest_.size()) FailField(what);
  const std::span<const uint8_t> bytes = rest_.first(size);
  rest_ = rest_.subspan(size);
  return bytes;
}

Table FieldReader::Counts(uint32_t alphabet) {
  constexpr std::string_view kWhat = "table of counts";
  constexpr int kMostBits = 33;
  size_t position = 0;
  const auto bit = [&]() -> uint64_t {
    if (position / 8 >= rest_.size()) FailField(kWhat);
    const size_t at = position++;
    return (rest_[at / 8] >> (7 - at % 8)) & 1;
  };
  const auto after_one = [&](int64_t bits) {
    if (bits < 0 || bits >= kMostBits) FailField(kWhat);
    uint64_t value = 1;
    while (bits-- > 0) value = 2 * value + bit();
    return value;
  };
  const auto gamma = [&] {
    int64_t zeros = 0;
    while (bit() == 0) ++zeros;
    return after_one(zeros);
  };
  Table counts(alphabet);
  uint64_t next = 0;
  int64_t width = 0;
  for (uint64_t left = gamma() - 1; left > 0; --left) {
    next += gamma();
    if (next > alphabet) FailField(kWhat);
    const auto change = static_cast<int64_t>(gamma());
    width += change % 2 == 0 ? change / 2 : -(change / 2);
    counts[next - 1] = after_one(width - 1);
  }
  rest_ = rest_.subspan((position + 7) / 8);
  return counts;
}

void FieldReader::ExpectEnd() const {
  if (!rest_.empty())
    Fail<InvalidStream>("the container is damaged: a frame has {} bytes too many", rest_.size());
}

}  // namespace acref::fast
