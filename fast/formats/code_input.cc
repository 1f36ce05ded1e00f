#include "fast/formats/code_input.h"

#include <algorithm>
#include <bit>

namespace acref::fast {
namespace {

constexpr size_t kLookAhead = 1 << 16;

// More than the 31 bits a symbol of the longest message (FMT-8), so that a device of zeros ends
// too.
constexpr uint64_t kMostZeros = uint64_t{1} << 32;

}  // namespace

void Mirror(std::span<uint8_t> bytes) {
  for (uint8_t& byte : bytes) {
    byte = (byte >> 4) | (byte << 4);
    byte = ((byte & 0xCC) >> 2) | ((byte & 0x33) << 2);
    byte = ((byte & 0xAA) >> 1) | ((byte & 0x55) << 1);
  }
}

size_t CodeInput::Fetch(std::span<uint8_t> buffer) {
  if (ended_ || buffer.empty()) return 0;
  const size_t size = source_(buffer);
  ended_ = size < buffer.size();
  if (mirrored_) Mirror(buffer.first(size));
  size_t end = size;
  while (end > 0 && buffer[end - 1] == 0) --end;
  if (end > 0) end_of_ones_ = 8 * (size_ + end) - std::countr_zero(buffer[end - 1]);
  size_ += size;
  return size;
}

size_t CodeInput::Read(std::span<uint8_t> buffer) {
  const size_t zeros = std::min<uint64_t>(zeros_ahead_, buffer.size());
  std::ranges::fill(buffer.first(zeros), 0);
  zeros_ahead_ -= zeros;
  const auto kept = static_cast<ptrdiff_t>(std::min(ahead_.size(), buffer.size() - zeros));
  std::copy_n(ahead_.begin(), kept, buffer.subspan(zeros).begin());
  ahead_.erase(ahead_.begin(), ahead_.begin() + kept);
  return zeros + kept + Fetch(buffer.subspan(zeros + kept));
}

bool CodeInput::OnlyZerosAfter(uint64_t bits) {
  while (end_of_ones_ <= bits && !ended_ && zeros_ahead_ < kMostZeros) {
    zeros_ahead_ += ahead_.size();
    ahead_.resize(kLookAhead);
    ahead_.resize(Fetch(ahead_));
  }
  return end_of_ones_ <= bits;
}

}  // namespace acref::fast
