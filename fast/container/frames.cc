#include "fast/container/frames.h"

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <bit>
#include <initializer_list>
#include <utility>

#include "fast/container/fields.h"
#include "spec/fail.h"

namespace acref::fast {
namespace {

constexpr std::array<uint8_t, 5> kSignature = {0x89, 'A', 'C', 'R', kContainerVersion};
constexpr size_t kMaxSizeBytes = 5;
constexpr size_t kReadStep = 1 << 22;

using ChecksumBytes = std::array<uint8_t, 8>;

uint64_t Checksum(uint64_t previous, std::initializer_list<std::span<const uint8_t>> parts) {
  XXH3_state_t state;
  XXH3_INITSTATE(&state);
  XXH3_64bits_reset_withSeed(&state, previous);
  for (const std::span<const uint8_t> part : parts)
    XXH3_64bits_update(&state, part.data(), part.size());
  return XXH3_64bits_digest(&state);
}

}  // namespace

FrameWriter::FrameWriter(ByteSink sink) : sink_(std::move(sink)) { sink_(kSignature); }

void FrameWriter::Write(std::span<const uint8_t> head, std::span<const uint8_t> body) {
  const uint64_t bytes = head.size() + body.size();
  if (bytes > kMaxFrameBytes)
    Fail("{} bytes do not fit in a frame of at most {}", bytes, kMaxFrameBytes);
  FieldWriter size;
  size.Number(bytes);
  checksum_ = Checksum(checksum_, {size.bytes(), head, body});
  sink_(size.bytes());
  sink_(head);
  sink_(body);
  sink_(std::bit_cast<ChecksumBytes>(checksum_));
}

FrameReader::FrameReader(ByteSource source) : source_(std::move(source)) {
  std::array<uint8_t, kSignature.size()> start{};
  position_ = source_(start);
  const size_t compared = std::min<size_t>(position_, start.size() - 1);
  if (position_ == 0) Fail<InvalidStream>("the input is empty, so it is not an acref container");
  if (!std::equal(start.begin(), start.begin() + compared, kSignature.begin())) {
    Fail<InvalidStream>(
        "the input is not an acref container, or its signature is damaged; a bare stream needs "
        "--raw or --format");
  }
  ReadExactly(std::span(start).subspan(position_));
  if (start.back() != kContainerVersion) {
    Fail<InvalidStream>(
        "the container has version {}, and this release reads version {}; it is damaged or needs a "
        "later acref",
        start.back(), kContainerVersion);
  }
}

void FrameReader::ReadExactly(std::span<uint8_t> bytes) {
  const size_t read = bytes.empty() ? 0 : source_(bytes);
  position_ += read;
  if (read < bytes.size())
    Fail<InvalidStream>("the container is cut short or damaged: it ends after {} bytes", position_);
}

void FrameReader::Read(Bytes& payload) {
  const uint64_t start = position_;
  Bytes size_field;
  do {
    ReadExactly({&size_field.emplace_back(), 1});
  } while (size_field.back() >= 0x80 && size_field.size() < kMaxSizeBytes);
  const uint64_t size = FieldReader(size_field).Number("frame size", kMaxFrameBytes);
  // Memory grows with the bytes that arrive, not with the size that is claimed.
  payload.clear();
  while (payload.size() < size) {
    const size_t done = payload.size();
    payload.resize(std::min(size, done + kReadStep));
    ReadExactly(std::span(payload).subspan(done));
  }
  ChecksumBytes stored{};
  ReadExactly(stored);
  checksum_ = Checksum(checksum_, {size_field, payload});
  if (std::bit_cast<uint64_t>(stored) != checksum_) {
    Fail<InvalidStream>("the container is damaged: the checksum of bytes {}..{} does not match",
                        start, position_ - 1);
  }
}

void FrameReader::ExpectEnd() {
  uint8_t extra = 0;
  if (source_({&extra, 1}) != 0)
    Fail<InvalidStream>("the container is damaged: more bytes follow its end at {}", position_);
}

}  // namespace acref::fast
