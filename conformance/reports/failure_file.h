// Internal. A failure as one JSON file, which `acref replay` runs again (docs/check-report.md).
#ifndef ACREF_CONFORMANCE_REPORTS_FAILURE_FILE_H_
#define ACREF_CONFORMANCE_REPORTS_FAILURE_FILE_H_

#include <string>
#include <string_view>

#include "conformance/report.h"

namespace acref::conformance {

struct SavedFailure {
  Failure failure;  // With its kind, rules, trials and file. Running it gives the rest.
  Invocation invocation;
};

// Writes KIND-HASH.json in the folder, which it makes if need be, and returns the path. The same
// case always gets the same name.
std::string SaveFailure(const Failure& failure, const Invocation& invocation,
                        const std::string& folder);

// Throws Error if the file is not a failure, or has a later version.
SavedFailure LoadFailure(const std::string& path);

bool IsFailureFileName(std::string_view name);

// With its parents. Throws Error if it cannot.
void MakeFolder(const std::string& folder);

// The shell line that replays a saved failure.
std::string ReplayLine(const Failure& failure, const Invocation& invocation);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_REPORTS_FAILURE_FILE_H_
