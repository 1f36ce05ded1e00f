// Internal. Random and steered cases against a foreign coder, until a deadline: `acref fuzz --
// ADAPTER`.
#ifndef ACREF_CONFORMANCE_FUZZ_H_
#define ACREF_CONFORMANCE_FUZZ_H_

#include <cstdint>
#include <string>

#include "conformance/coder.h"
#include "conformance/report.h"

namespace acref::conformance {

struct FuzzOptions {
  double seconds = 60;
  uint64_t seed = 1;
  uint64_t shard = 0;  // From 0 to shards - 1. Shards draw different cases.
  uint64_t shards = 1;
  // Made if missing. It holds one file for each kind of finding, and where each shard stopped. A
  // later run tries those findings again, then goes on with new cases.
  std::string out = "acref-fuzz";
  Invocation invocation = {};  // For the report's `acref replay` lines.
};

// Shows progress by itself. Print the result with ToText or ToJson.
Report Fuzz(Coder& coder, const FuzzOptions& options);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_FUZZ_H_
