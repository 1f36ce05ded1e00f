// Checks a coder with directed cases: `acref check` and `acref replay` (docs/check.md).
#ifndef ACREF_CONFORMANCE_CHECK_H_
#define ACREF_CONFORMANCE_CHECK_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "conformance/coder.h"
#include "conformance/report.h"

namespace acref::conformance {

inline constexpr uint64_t kMaxCorpusBytes = uint64_t{256} << 20;
inline constexpr uint64_t kFullRounds = 32;

// A file's symbols, each below `alphabet`.
struct CorpusSymbols {
  std::vector<Symbol> symbols = {};
  uint32_t alphabet = 256;
};

struct CheckOptions {
  uint64_t seed = 1;
  // A slow coder gets fewer rounds and shorter long cases, so as to end at about this time. It may
  // take twice as long to be complete, and 11 s more at the most. Corpus files do not count.
  double seconds = 8;
  uint64_t rounds = kFullRounds;
  bool long_cases = true;
  std::optional<double> max_overhead = {};  // Bits a symbol, beyond 64 for termination.
  bool fail_fast = false;
  std::vector<std::string> corpus = {};  // Paths.
  std::string out = {};                  // The folder for failures. Empty: they are not saved.
  Invocation invocation = {};
  bool show_progress = false;
  bool strict = false;       // See Report::accepted.
  double seconds_spent = 0;  // On starting the coder. They count towards the latest end.
  // If not empty, one for each path of `corpus`, to be coded in place of that file's bytes.
  std::span<const CorpusSymbols> corpus_symbols = {};
};

// Throws Error if the coder's hello or a corpus file is at fault.
Report Check(Coder& coder, const CheckOptions& options = {});

// The same cases, shared among copies of one coder that run side by side.
Report CheckCopies(std::span<Coder* const> copies, const CheckOptions& options = {});

// Runs a saved failure again, under the coder's present hello. Throws Error if it is outside that.
Report Replay(Coder& coder, Failure failure, const Invocation& invocation = {});

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CHECK_H_
