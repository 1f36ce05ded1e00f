// Internal. The fuzz targets (docs/fuzzing.md). One program holds them all.
#ifndef ACREF_FUZZ_TARGETS_TARGET_H_
#define ACREF_FUZZ_TARGETS_TARGET_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "spec/error.h"
#include "spec/slice.h"

namespace acref::fuzz {

using Data = std::span<const uint8_t>;

struct Target {
  std::string_view name;
  // May throw acref::Error for an input that it has no use for. Any other exception is a finding.
  void (*run)(Data input);
  std::vector<Bytes> (*seeds)();
  // If set, it has the last word on each input that the fuzzer has mutated.
  void (*adjust)(std::span<uint8_t> input, uint32_t random) = nullptr;
};

// Fast against reference, on messages and on arbitrary streams.
Target ModelsTarget();
Target TablesTarget();
Target FormatsTarget();
Target DecodersTarget();
Target StandardsTarget();
Target FloatsTarget();

Target ContainerTarget();
Target CodecsTarget();
Target ImagesTarget();

Target SettingsTarget();
Target SymbolsTarget();
Target RepliesTarget();
Target VectorsTarget();

// Aborts. Findings with the same `what` count as one, so what varies goes in `detail`.
[[noreturn]] void Finding(std::string_view what, std::string_view detail = "");

inline void Require(bool condition, std::string_view what) {
  if (!condition) Finding(what);
}

// The result of `work`, or nothing if it throws acref::Error.
template <class Work>
auto UnlessRefused(Work work) -> std::optional<decltype(work())> {
  try {
    return work();
  } catch (const Error&) {
    return std::nullopt;
  }
}

inline Bytes BytesOf(std::string_view text) { return {text.begin(), text.end()}; }
inline std::string TextOf(Data data) { return {data.begin(), data.end()}; }

inline ByteSink AppendTo(Bytes& bytes) {
  return [&bytes](Data more) { bytes.insert(bytes.end(), more.begin(), more.end()); };
}

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_TARGETS_TARGET_H_
