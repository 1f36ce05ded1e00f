// Internal. Runs one of our own tools to its end. Foreign programs get
// conformance/subject/process.h.
#ifndef ACREF_FUZZ_CAMPAIGN_CHILD_H_
#define ACREF_FUZZ_CAMPAIGN_CHILD_H_

#include <optional>
#include <string>
#include <vector>

namespace acref::fuzz {

struct Child {
  std::vector<std::string> command;
  std::string folder = {};             // Empty: ours.
  std::string log = {};                // For all its output. Empty: our standard error.
  std::optional<double> seconds = {};  // After which it is ended, with its children.
};

// True if it ended with status 0. Throws Error if it cannot start.
bool RunChild(const Child& child);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_CAMPAIGN_CHILD_H_
