#include "fast/buffers.h"

#include <algorithm>
#include <utility>

namespace acref::fast {
namespace {

constexpr size_t kReadAhead = 1 << 16;

}  // namespace

void OutputBuffer::Grow(size_t room) {
  // Address space costs nothing until it is touched, and moving a large buffer costs page faults.
  if (size_ + room > bytes_.capacity()) bytes_.reserve(8 * (size_ + room));
  bytes_.resize(size_ + room);
}

Bytes OutputBuffer::TakeSettled() {
  size_t end = size_ - kWindow;
  while (end > front_ && bytes_[end - 1] == 0xFF) --end;
  if (end <= front_ + 1) return {};
  --end;  // The byte that a carry would stop at.
  Bytes settled(bytes_.data() + front_, bytes_.data() + end);
  std::copy(bytes_.data() + end, bytes_.data() + size_, bytes_.data());
  size_ -= end;
  front_ = 0;
  return settled;
}

Bitstream OutputBuffer::TakeAll(int padding) {
  bytes_.resize(size_);
  bytes_.erase(bytes_.begin(), bytes_.begin() + static_cast<ptrdiff_t>(front_));
  const uint64_t bits = 8 * bytes_.size() - padding;
  return {std::move(bytes_), bits};
}

void InputBuffer::Refill(size_t room, uint8_t padding) {
  Bytes next(source_ ? room + kReadAhead : 2 * room, padding);
  std::ranges::copy(window_, next.begin());
  if (source_) {
    const std::span<uint8_t> rest = std::span(next).subspan(window_.size());
    const size_t read = source_(rest);
    real_size_ += read;
    if (read < rest.size()) source_ = nullptr;
    std::ranges::fill(rest.subspan(read), padding);
  }
  copy_ = std::move(next);
  window_ = copy_;
}

}  // namespace acref::fast
