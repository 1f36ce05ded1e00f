// Internal. The options that `check` and `replay` share: which coder, and which
// reports.
#ifndef ACREF_CLI_SUBJECT_H_
#define ACREF_CLI_SUBJECT_H_

#include <memory>
#include <optional>
#include <string>

#include "cli/parser/command.h"
#include "conformance/adapter.h"
#include "conformance/report.h"
#include "io/file.h"

namespace acref::cli {

struct SubjectOptions {
  void Declare(Options& options);

  // Null if no coder is named.
  [[nodiscard]] std::unique_ptr<conformance::Coder> Start() const;

  conformance::Invocation invocation;
  std::string format;
  conformance::Limits limits;
};

class ReportOptions {
 public:
  void Declare(Options& options);

  // Before the work, so that a bad path costs no wait.
  // They may replace neither `inputs` nor a file that the coder's command names.
  void Open(std::vector<std::string> inputs, const conformance::Invocation& coder);
  Status Write(const conformance::Report& report);

 private:
  bool json_ = false;
  std::string junit_path_;
  std::string html_path_;
  std::string json_path_;
  std::optional<io::OutputFile> junit_;
  std::optional<io::OutputFile> html_;
  std::optional<io::OutputFile> json_file_;
};

}  // namespace acref::cli

#endif  // ACREF_CLI_SUBJECT_H_
