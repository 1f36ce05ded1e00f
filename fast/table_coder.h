// Codes with the caller's own table at each step, as a learned compressor does. For the built-in
// models, use fast/coder.h.
//
// Errors are acref::Error. After one, or after Finish, a coder refuses all further calls.
#ifndef ACREF_FAST_TABLE_CODER_H_
#define ACREF_FAST_TABLE_CODER_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "spec/error.h"
#include "spec/plan.h"
#include "spec/slice.h"

namespace acref::fast {

class TableEncoder {
 public:
  explicit TableEncoder(std::string_view engine = kDefaultEngine);
  TableEncoder(TableEncoder&&) noexcept;
  TableEncoder& operator=(TableEncoder&&) noexcept;
  ~TableEncoder();

  // `table` has the frequency of each symbol. Zeros are allowed, except for `symbol`.
  void Encode(std::span<const uint64_t> table, uint32_t symbol) { Encode(SliceOf(table, symbol)); }

  // For a caller that has cumulative counts already.
  void Encode(Slice slice) { Encode(std::span(&slice, 1)); }
  void Encode(std::span<const Slice> slices);

  // As in fast::Encoder.
  Bytes TakeSettled();
  Bitstream Finish();

  class Core;  // Internal.

 private:
  std::unique_ptr<Core> core_;
};

class TableDecoder {
 public:
  // `bytes` must outlive the decoder.
  explicit TableDecoder(std::span<const uint8_t> bytes, std::string_view engine = kDefaultEngine);
  explicit TableDecoder(ByteSource source, std::string_view engine = kDefaultEngine);
  TableDecoder(TableDecoder&&) noexcept;
  TableDecoder& operator=(TableDecoder&&) noexcept;
  ~TableDecoder();

  // The next symbol, given the table that it was encoded with.
  uint32_t Decode(std::span<const uint64_t> table);

  // For a caller that has cumulative counts, with any engine but the binary ones: Target gives a
  // number below `total`, and Consume takes the slice that holds it.
  uint64_t Target(uint64_t total);
  void Consume(Slice slice);

  // One step on the table (zeros, total - zeros), with any engine.
  bool Decide(uint64_t zeros, uint64_t total);

  // As in fast::Decoder.
  [[nodiscard]] bool RanPastEnd() const;

  class Core;  // Internal.

 private:
  std::unique_ptr<Core> core_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_TABLE_CODER_H_
