// Internal. A golden vector, and the JSON files that hold them (spec/vectors/README.md).
#ifndef ACREF_CONFORMANCE_VECTORS_VECTOR_H_
#define ACREF_CONFORMANCE_VECTORS_VECTOR_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "conformance/coder.h"
#include "spec/plan.h"

namespace acref::conformance {

struct Vector {
  enum class Result : uint8_t {
    kValid,           // `symbols` encode to `bytes`, and decode from them.
    kDecodeOnly,      // No encoder writes `bytes`, but they decode to `symbols`.
    kInvalidStream,   // Decoding `count` symbols from `bytes` must fail.
    kInvalidMessage,  // Encoding `symbols` must fail.
  };

  // Another legal stream for the same message (STD-4).
  struct Ending {
    std::string name;
    Bytes bytes;
    bool optional = false;  // The standard lets a decoder refuse it.
  };

  [[nodiscard]] bool HasSymbols() const { return result != Result::kInvalidStream; }
  [[nodiscard]] bool HasBytes() const { return result != Result::kInvalidMessage; }
  // The message is in `wide_symbols`, and not in `symbols`.
  [[nodiscard]] bool wide() const { return standard || floats; }
  [[nodiscard]] Plan plan() const { return MakePlan(model, engine, alphabet); }

  std::string id = {};
  std::string comment = {};
  std::vector<std::string> flags = {};
  std::vector<std::string> rules = {};
  Result result = Result::kValid;

  // One of three: a format; an engine, a model and an alphabet; or an engine and steps.
  std::string format = {};
  std::string engine = {};
  std::string model = {};
  uint32_t alphabet = 0;
  std::vector<Context> contexts = {};
  Steps steps = {};
  bool standard = false;  // The engine is a standard's (spec/standards.md).
  bool floats = false;    // Every entry is a row of floats (spec/probabilities.md).

  uint64_t count = 0;
  std::vector<Symbol> symbols = {};
  std::vector<WideSymbol> wide_symbols = {};
  Bytes bytes = {};
  std::vector<Ending> endings = {};

  std::optional<uint64_t> bits = {};
  std::optional<int64_t> ideal_millionths = {};
  std::optional<uint64_t> codeword_bits = {};
  std::optional<std::vector<Slice>> slices = {};
};

struct VectorFile {
  std::string name;  // With ".json", or another suffix.
  std::string text;
};

// The most symbols that a vector may ask a decoder for.
inline constexpr uint64_t kMaxVectorSymbols = 1 << 24;

// Throws Error, naming the file and the case, if it does not follow the schema.
std::vector<Vector> ReadVectors(const VectorFile& file);

std::string WriteVectors(std::span<const Vector> vectors);

// The files of spec/vectors, as they were when the program was built.
std::vector<VectorFile> BuiltInFiles();

// False for the schema and the README.
bool HoldsVectors(const std::string& name);

// One file, or the vector files directly in a folder, in the order of their names.
std::vector<VectorFile> LoadVectorFiles(const std::string& path);

// Makes the folder if it is missing.
void SaveVectorFiles(const std::string& folder, std::span<const VectorFile> files);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_VECTOR_H_
