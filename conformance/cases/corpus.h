// Internal. A user's own file as a case.
#ifndef ACREF_CONFORMANCE_CASES_CORPUS_H_
#define ACREF_CONFORMANCE_CASES_CORPUS_H_

#include <span>
#include <vector>

#include "conformance/cases/families.h"
#include "conformance/check.h"
#include "conformance/report.h"

namespace acref::conformance {

// The bytes as steps in the turn's form, with the file's own counts.
WideMessage StepsOfFile(const Turn& turn, std::span<const uint8_t> bytes);

// The bytes of each file, or nothing if the options give the symbols. Throws if those are unfit.
std::vector<CorpusSymbols> ReadCorpus(const CheckOptions& options);

// Codes every symbol of the file, and adds the lengths to `result`.
void TryCorpus(const Turn& turn, const Families& families, const CorpusSymbols& corpus,
               CorpusResult& result);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_CORPUS_H_
