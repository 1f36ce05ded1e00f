#include "cli/corpus.h"

#include <algorithm>

#include "cli/input.h"
#include "io/file.h"
#include "spec/fail.h"

namespace acref::cli {

std::vector<conformance::CorpusSymbols> ReadCorpus(const std::vector<std::string>& paths,
                                                   InputOptions options, bool for_compressor) {
  if (paths.empty() && options.AnyGiven())
    Fail("--input, --lowest, --header and --column describe the files of --corpus; pass one");
  if (for_compressor && options.input.empty()) options.input = "bytes";
  std::vector<conformance::CorpusSymbols> corpus;
  for (const std::string& path : paths) {
    const Bytes file = io::ReadFile(path, conformance::kMaxCorpusBytes);
    auto& [symbols, alphabet] = corpus.emplace_back();
    try {
      symbols = ParseInput(options, path, file, kMaxAlphabet).symbols;
    } catch (const Error& error) {
      Fail("--corpus {}: {}", path, error.what());
    }
    if (IsArray(options, file) || options.input == "text" || options.input == "u16le")
      alphabet = symbols.empty() ? 2 : std::max(2, std::ranges::max(symbols) + 1);
  }
  return corpus;
}

}  // namespace acref::cli
