// Internal. The options that say how a file holds its symbols. input.h acts on them.
#ifndef ACREF_CLI_INPUT_OPTIONS_H_
#define ACREF_CLI_INPUT_OPTIONS_H_

#include <cstdint>
#include <optional>
#include <string>

#include "cli/parser/command.h"

namespace acref::cli {

// --header, --no-header and --column, or their like for a table of probabilities.
struct LayoutOptions {
  [[nodiscard]] bool AnyGiven() const { return header || no_header || !column.empty(); }

  bool header = false;
  bool no_header = false;
  std::string column;
};

struct InputOptions {
  void Declare(Options& options) {
    constexpr int64_t kFar = int64_t{1} << 62;
    options.Choice("--input", input, {"bytes", "u16le", "text", "npy", "npz"},
                   "how the symbols are stored (default: bytes)");
    options.Signed("--lowest", lowest, -kFar, kFar,
                   "in text, the value of symbol 0 (default: 0, or the least if negative)");
    options.Flag("--header", layout.header, "in text, the first row names the columns");
    options.Flag("--no-header", layout.no_header, "in text, the first row is data");
    options.Text("--column", "C", layout.column,
                 "in text, the columns to read: names, numbers from 1 such as 2,4-6, or all");
  }

  [[nodiscard]] bool AnyGiven() const { return !input.empty() || lowest || layout.AnyGiven(); }

  std::string input;
  std::optional<int64_t> lowest;
  LayoutOptions layout;
};

}  // namespace acref::cli

#endif  // ACREF_CLI_INPUT_OPTIONS_H_
