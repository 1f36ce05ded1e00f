// Internal. The bytes behind an engine. Room is made once for a batch of steps, so that the steps
// themselves need no bounds check.
#ifndef ACREF_FAST_BUFFERS_H_
#define ACREF_FAST_BUFFERS_H_

#include <cstddef>
#include <cstdint>
#include <span>

#include "spec/slice.h"

namespace acref::fast {

class OutputBuffer {
 public:
  // An engine may rewrite this many bytes behind its place, and carry further back through ff.
  static constexpr size_t kWindow = 8;

  // The place to write, with `room` bytes after it.
  uint8_t* Reserve(size_t room) {
    if (size_ + room > bytes_.size()) Grow(room);
    return bytes_.data() + size_;
  }
  void Commit(const uint8_t* place) { size_ = place - bytes_.data(); }

  // Removes and returns the bytes that no carry can reach any more.
  Bytes TakeSettled();

  // Removes and returns all bytes. The last `padding` bits are not part of the code.
  Bitstream TakeAll(int padding);

 private:
  void Grow(size_t room);

  Bytes bytes_;
  size_t size_ = kWindow;
  size_t front_ = kWindow;  // Zeros that stand before the stream, for the first window.
};

class InputBuffer {
 public:
  // `bytes` must outlive the buffer.
  explicit InputBuffer(std::span<const uint8_t> bytes) : window_(bytes), real_size_(bytes.size()) {}
  explicit InputBuffer(ByteSource source) : source_(std::move(source)) {}
  InputBuffer(InputBuffer&&) = default;

  // The place to read, with `room` bytes after it. Past the end of the input they are `padding`.
  const uint8_t* Reserve(size_t room, uint8_t padding) {
    if (room > window_.size()) Refill(room, padding);
    return window_.data();
  }
  void Commit(const uint8_t* place) {
    position_ += place - window_.data();
    window_ = window_.subspan(place - window_.data());
  }

  // The bytes read so far, and those of the input that have been seen.
  [[nodiscard]] uint64_t position() const { return position_; }
  [[nodiscard]] uint64_t real_size() const { return real_size_; }

 private:
  void Refill(size_t room, uint8_t padding);

  ByteSource source_;
  Bytes copy_;
  std::span<const uint8_t> window_;
  uint64_t position_ = 0;
  uint64_t real_size_ = 0;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_BUFFERS_H_
