// Internal. The reports that `check` and `replay` write. However a run ends, no file is left with
// the verdict of an earlier one.
#ifndef ACREF_CLI_REPORTS_H_
#define ACREF_CLI_REPORTS_H_

#include <memory>
#include <string>
#include <vector>

#include "cli/parser/command.h"
#include "conformance/report.h"
#include "io/file.h"

namespace acref::cli {

struct ReportFormat;

class ReportOptions {
 public:
  void Declare(Options& options);

  // Before the work, so that a bad path costs no wait and a kill finds no old verdict.
  // They may replace neither `inputs` nor a file that the coder's command names.
  void Open(std::vector<std::string> inputs, const conformance::Invocation& coder);
  Status Write(const conformance::Report& report);

  // For Command::Abandon: writes the error into each report that has no verdict.
  void Abandon(const std::vector<std::string>& words, const std::string& why);

 private:
  struct File {
    void Open();
    void Write(const std::string& text);
    // Failing that, empties the old file.
    void WriteError(const std::string& why);

    const ReportFormat* format;
    std::string path;
    std::unique_ptr<io::OutputFile> stream = {};  // A descriptor, pipe or device is opened once.
    bool written = false;
  };

  static std::vector<File> FilesAmong(const std::vector<std::string>& words);

  bool json_ = false;
  std::string json_path_;
  std::string junit_path_;
  std::string html_path_;
  std::vector<File> files_;  // Empty unless Open has succeeded.
};

}  // namespace acref::cli

#endif  // ACREF_CLI_REPORTS_H_
