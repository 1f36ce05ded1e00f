// The entropy coders of the standards, such as "vp8", "lzma" or "cabac" (docs/standards.md). Each
// takes the steps that its standard has, and throws an Error that lists them if given another.
#ifndef ACREF_FAST_STANDARDS_STANDARDS_H_
#define ACREF_FAST_STANDARDS_STANDARDS_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "spec/steps.h"

namespace acref::fast {

// A whole message.
Bytes EncodeSteps(std::string_view engine, const Steps& steps, std::span<const WideSymbol> symbols);
// Throws InvalidStream where the code lies in no symbol's part.
std::vector<WideSymbol> DecodeSteps(std::string_view engine, const Steps& steps,
                                    std::span<const uint8_t> bytes, size_t count);

// A message in pieces. A call that is refused changes nothing.
class StepEncoder {
 public:
  explicit StepEncoder(std::string_view engine);
  StepEncoder(StepEncoder&&) noexcept;
  StepEncoder& operator=(StepEncoder&&) noexcept;
  ~StepEncoder();

  // Each adds an entry, numbered from 0. An adaptive entry is a context of its own.
  uint32_t Add(const Table& table);
  uint32_t Add(const StepForm& form);

  void Encode(uint32_t entry, WideSymbol symbol);
  // Several times faster for each step. With no `entries`, entry 0 serves throughout.
  void EncodeMany(std::span<const uint32_t> entries, std::span<const WideSymbol> symbols);
  // With a table that is used once.
  void EncodeWith(const Table& table, WideSymbol symbol);
  // Returns the stream, and starts another with the same entries and fresh contexts.
  Bytes Finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

class StepDecoder {
 public:
  // `bytes` must outlive the decoder.
  StepDecoder(std::string_view engine, std::span<const uint8_t> bytes);
  StepDecoder(StepDecoder&&) noexcept;
  StepDecoder& operator=(StepDecoder&&) noexcept;
  ~StepDecoder();

  uint32_t Add(const Table& table);
  uint32_t Add(const StepForm& form);

  WideSymbol Decode(uint32_t entry);
  void DecodeMany(std::span<const uint32_t> entries, std::span<WideSymbol> symbols);
  WideSymbol DecodeWith(const Table& table);

  // The bits that the standard's decoder has taken. Past the end, they are more than there are.
  [[nodiscard]] uint64_t BitsRead() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_STANDARDS_H_
