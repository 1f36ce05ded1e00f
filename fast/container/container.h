// The versioned, checksummed file format (spec/container.md). It holds all that decoding needs,
// and streams in bounded memory. For a bare bitstream, use fast/coder.h.
#ifndef ACREF_FAST_CONTAINER_CONTAINER_H_
#define ACREF_FAST_CONTAINER_CONTAINER_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "spec/plan.h"
#include "spec/slice.h"

namespace acref::fast {

// How the symbols were stored before encoding. They pass through the functions below as one byte
// each for kBytes, and otherwise as two, little-endian.
enum class Form : uint8_t { kBytes, kU16le, kText };

inline constexpr uint32_t kDefaultBlockSymbols = 1 << 20;
inline constexpr uint32_t kMaxBlockSymbols = 1 << 24;
inline constexpr uint64_t kDefaultMaxSymbols = uint64_t{1} << 34;
inline constexpr int kMaxThreads = 256;

struct ContainerHeader {
  Plan plan;
  Form form = Form::kBytes;
  int64_t lowest = 0;  // For kText: the number that symbol 0 stands for.
  uint32_t block_symbols = kDefaultBlockSymbols;
};

struct ContainerOptions {
  int threads = 1;                            // The bytes are the same for any number.
  uint64_t max_symbols = kDefaultMaxSymbols;  // Decoding refuses a container with more.
  // If set, these code each block in place of the fast coders.
  std::function<Bytes(const Plan&, std::span<const Symbol>)> encode;
  std::function<std::vector<Symbol>(const Plan&, std::span<const uint8_t>, uint64_t count)> decode;
};

void WriteContainer(const ContainerHeader& header, const ByteSource& symbols, const ByteSink& sink,
                    const ContainerOptions& options = {});

// A container with the output of a codec, which only that codec can read.
void WriteCodecContainer(std::string_view codec, std::span<const uint8_t> payload,
                         const ByteSink& sink);

class FrameReader;

// Throws InvalidStream for a damaged or cut container. Only checked blocks reach the sink.
class ContainerReader {
 public:
  explicit ContainerReader(ByteSource source);  // Reads the header.
  ~ContainerReader();

  // The codec's name, or empty for a container of symbols.
  [[nodiscard]] const std::string& codec() const { return codec_; }
  Bytes ReadCodecPayload();

  [[nodiscard]] const ContainerHeader& header() const { return header_; }
  void ReadSymbols(const ByteSink& sink, const ContainerOptions& options = {});

 private:
  std::unique_ptr<FrameReader> frames_;
  std::string codec_;
  ContainerHeader header_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_CONTAINER_CONTAINER_H_
