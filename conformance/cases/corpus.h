// Internal. A user's own file as a case.
#ifndef ACREF_CONFORMANCE_CASES_CORPUS_H_
#define ACREF_CONFORMANCE_CASES_CORPUS_H_

#include <span>

#include "conformance/cases/bench.h"
#include "conformance/report.h"

namespace acref::conformance {

// Codes every byte of the file with the file's own counts, and adds the lengths to `result`.
void TryCorpus(const Turn& turn, const Bytes& file, CorpusResult& result);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_CORPUS_H_
