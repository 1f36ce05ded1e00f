// Internal. Reads the files of `check --corpus`.
#ifndef ACREF_CLI_CORPUS_H_
#define ACREF_CLI_CORPUS_H_

#include <string>
#include <vector>

#include "cli/input_options.h"
#include "conformance/check.h"

namespace acref::cli {

// A file compressor gets any file as it is, unless --input says what it holds.
std::vector<conformance::CorpusSymbols> ReadCorpus(const std::vector<std::string>& paths,
                                                   InputOptions options, bool for_compressor);

}  // namespace acref::cli

#endif  // ACREF_CLI_CORPUS_H_
