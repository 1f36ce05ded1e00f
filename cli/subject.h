// Internal. The options by which `check` and `replay` name a coder.
#ifndef ACREF_CLI_SUBJECT_H_
#define ACREF_CLI_SUBJECT_H_

#include <memory>
#include <string>

#include "cli/parser/command.h"
#include "conformance/adapter.h"
#include "conformance/report.h"

namespace acref::cli {

struct SubjectOptions {
  void Declare(Options& options);

  // Null if no coder is named.
  [[nodiscard]] std::unique_ptr<conformance::Coder> Start() const;

  conformance::Invocation invocation;
  std::string format;
  conformance::Limits limits;
};

}  // namespace acref::cli

#endif  // ACREF_CLI_SUBJECT_H_
