// Internal. What an encoder tells about the streams that it writes.
#ifndef ACREF_CODECS_CORE_STREAMS_H_
#define ACREF_CODECS_CORE_STREAMS_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "codecs/core/image.h"
#include "spec/slice.h"

namespace acref::codecs {

// Symbols as they stand before entropy coding.
struct SymbolStream {
  std::string name;  // Lower-case letters, digits and '-': it becomes a file's name.
  uint32_t alphabet = 0;
  std::span<const Symbol> symbols;
  std::span<const Context> contexts = {};  // Empty, or one below 65,536 for each symbol.
};

struct StreamSize {
  enum class Kind : uint8_t {
    kSlices,     // Arithmetic coding of slices, so it has an ideal length.
    kEstimated,  // The MQ coder with its own probabilities: there are no slices.
    kPlain,      // Plain bits or Huffman codewords, each as long as its ideal.
    kSide,       // Side information, which the rate does not count.
  };

  std::string name;
  Kind kind = Kind::kSlices;
  uint64_t bits = 0;        // Before padding.
  uint64_t table_bits = 0;  // The counts of a static model, which the rate also counts.
};

// Told that `done` of `total` steps are behind. The steps are the codec's own.
using ProgressSink = std::function<void(uint64_t done, uint64_t total)>;

struct DecodeOptions {
  uint64_t max_pixels = kMaxPixels;  // A few bytes can stand for a flat image of any size.
  ProgressSink progress = nullptr;
};

// Any member may be empty. The arguments are valid during the call only.
struct Observer {
  std::function<void(const SymbolStream&)> symbols;
  // Called for each stream of kind kSlices. The source can be replayed.
  std::function<void(const std::string& name, const SliceSource&)> slices;
  ProgressSink progress;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_STREAMS_H_
