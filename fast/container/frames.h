// Internal. The outer layer of a container: a signature, then checksummed frames (BOX-1, BOX-3).
#ifndef ACREF_FAST_CONTAINER_FRAMES_H_
#define ACREF_FAST_CONTAINER_FRAMES_H_

#include <cstdint>
#include <span>

#include "spec/slice.h"

namespace acref::fast {

inline constexpr uint8_t kContainerVersion = 1;
inline constexpr uint64_t kMaxFrameBytes = uint64_t{1} << 30;

class FrameWriter {
 public:
  explicit FrameWriter(ByteSink sink);

  // One frame, whose payload is `head` and then `body`.
  void Write(std::span<const uint8_t> head, std::span<const uint8_t> body = {});

 private:
  ByteSink sink_;
  uint64_t checksum_ = kContainerVersion;
};

// Throws InvalidStream at the first sign of damage, before any damaged byte is returned.
class FrameReader {
 public:
  explicit FrameReader(ByteSource source);

  void Read(Bytes& payload);
  void ExpectEnd();

 private:
  void ReadExactly(std::span<uint8_t> bytes);

  ByteSource source_;
  uint64_t checksum_ = kContainerVersion;
  uint64_t position_ = 0;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_CONTAINER_FRAMES_H_
