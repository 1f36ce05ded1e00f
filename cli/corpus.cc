#include "cli/corpus.h"

#include <algorithm>

#include "cli/input.h"
#include "cli/parser/command.h"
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
      if (options.AnyGiven()) Fail("--corpus {}: {}", path, error.what());
      // Any file can be a corpus, and so can an array that holds no symbols.
      Note(fmt::format("--corpus {} is taken as bytes; as an array, {}", path, error.what()));
      symbols.assign(file.begin(), file.end());
      continue;
    }
    if (IsArray(options, file) || options.input == "text" || options.input == "u16le")
      alphabet = symbols.empty() ? 2 : std::max(2, std::ranges::max(symbols) + 1);
  }
  return corpus;
}

}  // namespace acref::cli
