// Internal. The numbers, strings and counts inside a container (BOX-2, BOX-6). Reading throws
// InvalidStream on anything malformed.
#ifndef ACREF_FAST_CONTAINER_FIELDS_H_
#define ACREF_FAST_CONTAINER_FIELDS_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "spec/slice.h"

namespace acref::fast {

class FieldWriter {
 public:
  void Number(uint64_t value);
  void Signed(int64_t value);
  void Text(std::string_view text);
  void Blob(std::span<const uint8_t> bytes);  // Its size, then the bytes.
  void Counts(const Table& counts);

  [[nodiscard]] const Bytes& bytes() const { return bytes_; }

 private:
  Bytes bytes_;
};

class FieldReader {
 public:
  explicit FieldReader(std::span<const uint8_t> bytes) : rest_(bytes) {}

  // `what` names the field in the error for a value above `most`.
  uint64_t Number(std::string_view what, uint64_t most = UINT64_MAX);
  int64_t Signed(std::string_view what);
  std::string Text(std::string_view what);
  std::span<const uint8_t> Blob(std::string_view what);
  Table Counts(uint32_t alphabet);

  [[nodiscard]] std::span<const uint8_t> rest() const { return rest_; }
  void ExpectEnd() const;

 private:
  std::span<const uint8_t> rest_;
};

// The size of FieldWriter::Counts before its padding: the `header_bits` of `acref length`.
uint64_t CountHeaderBits(const Table& counts);

}  // namespace acref::fast

#endif  // ACREF_FAST_CONTAINER_FIELDS_H_
