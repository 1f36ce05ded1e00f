// Codes symbols straight from floating-point probabilities, as a learned compressor does
// (spec/probabilities.md). The same rows give the same bytes on every machine. If you need a table
// of frequencies, or another engine than `range`, use fast/quantise.h and fast/table_coder.h.
//
// A row has one weight for each symbol, and need not sum to 1. Errors are acref::Error, and name
// the row, counted from 0 over the whole message. After one, or after Finish, a coder refuses all
// further calls. How a message is cut into calls does not matter.
#ifndef ACREF_FAST_PROBABILITIES_H_
#define ACREF_FAST_PROBABILITIES_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "spec/error.h"
#include "spec/slice.h"

namespace acref::fast {

// The most weights in a row.
inline constexpr size_t kMaxProbabilities = 1 << 20;

class ProbabilityEncoder {
 public:
  ProbabilityEncoder();
  ProbabilityEncoder(ProbabilityEncoder&&) noexcept;
  ProbabilityEncoder& operator=(ProbabilityEncoder&&) noexcept;
  ~ProbabilityEncoder();

  void Encode(std::span<const float> row, uint32_t symbol) {
    Encode(row, row.size(), {&symbol, 1});
  }
  void Encode(std::span<const double> row, uint32_t symbol) {
    Encode(row, row.size(), {&symbol, 1});
  }

  // `rows` holds `alphabet` weights for each symbol, one row after another.
  void Encode(std::span<const float> rows, size_t alphabet, std::span<const uint32_t> symbols);
  void Encode(std::span<const double> rows, size_t alphabet, std::span<const uint32_t> symbols);

  Bytes Finish();

 private:
  class Core;
  std::unique_ptr<Core> core_;
};

// Throws InvalidStream where it can tell that no encoder wrote the bytes with these rows. Other
// rows than the encoder's more often give other symbols, with no error.
class ProbabilityDecoder {
 public:
  // `bytes` must outlive the decoder.
  explicit ProbabilityDecoder(std::span<const uint8_t> bytes);
  ProbabilityDecoder(ProbabilityDecoder&&) noexcept;
  ProbabilityDecoder& operator=(ProbabilityDecoder&&) noexcept;
  ~ProbabilityDecoder();

  uint32_t Decode(std::span<const float> row);
  uint32_t Decode(std::span<const double> row);

  // Fills `symbols`. `rows` holds `alphabet` weights for each of them.
  void Decode(std::span<const float> rows, size_t alphabet, std::span<uint32_t> symbols);
  void Decode(std::span<const double> rows, size_t alphabet, std::span<uint32_t> symbols);

 private:
  class Core;
  std::unique_ptr<Core> core_;
};

// A whole message in one call.
Bytes EncodeProbabilities(std::span<const float> rows, size_t alphabet,
                          std::span<const uint32_t> symbols);
Bytes EncodeProbabilities(std::span<const double> rows, size_t alphabet,
                          std::span<const uint32_t> symbols);
std::vector<uint32_t> DecodeProbabilities(std::span<const float> rows, size_t alphabet,
                                          std::span<const uint8_t> bytes);
std::vector<uint32_t> DecodeProbabilities(std::span<const double> rows, size_t alphabet,
                                          std::span<const uint8_t> bytes);

}  // namespace acref::fast

#endif  // ACREF_FAST_PROBABILITIES_H_
