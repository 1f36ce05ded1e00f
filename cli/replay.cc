// acref replay
#include "cli/commands.h"
#include "cli/reports.h"
#include "cli/subject.h"
#include "conformance/check.h"
#include "conformance/reports/failure_file.h"
#include "io/terminal.h"
#include "selfcheck/own_coders.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

class Replay final : public Command {
 public:
  void Declare(Options& options) override {
    options.Argument("FILE", file_, "a failure that check or fuzz saved");
    reports_.Declare(options);
    subject_.Declare(options);
  }

  Status Run() override {
    reports_.Open({file_}, subject_.invocation);
    conformance::SavedFailure saved = conformance::LoadFailure(file_);
    const std::unique_ptr<conformance::Coder> coder = Start(saved);
    std::optional<io::Progress> progress(std::in_place, "replaying");
    const conformance::Report report =
        conformance::Replay(*coder, std::move(saved.failure), subject_.invocation);
    progress.reset();
    return reports_.Write(report);
  }

  void Abandon(const std::vector<std::string>& words, const std::string& why) override {
    reports_.Abandon(words, why);
  }

 private:
  std::unique_ptr<conformance::Coder> Start(const conformance::SavedFailure& saved) {
    const conformance::Hello& hello = saved.failure.rules.hello;
    if (subject_.format.empty() && !subject_.invocation.encode.empty())
      subject_.format = hello.format;
    if (std::unique_ptr<conformance::Coder> coder = subject_.Start()) return coder;
    if (saved.invocation.adapter.empty() && saved.invocation.encode.empty()) {
      if (hello.name.starts_with("fast ")) return selfcheck::FastCoder(hello);
      Fail("name the coder to run {} on, after --", file_);
    }
    // A failure file may come from anyone's bug report.
    Fail(
        "name the coder: acref does not run a command that it read from a "
        "file. This case was found with\n  {}",
        io::Printable(ReplayLine(saved.failure, saved.invocation)));
  }

  std::string file_;
  ReportOptions reports_;
  SubjectOptions subject_;
};

}  // namespace

CommandInfo ReplayCommand() {
  return {"replay",
          "Run a saved failure again, to see whether it is mended",
          {"acref replay acref-failures/carry-5d1f03aa.json -- python3 adapter.py",
           "acref replay acref-failures/pending-90c4e1b7.json --encode './compress "
           "{in} {out}' --decode './expand {in} {out}'"},
          Make<Replay>};
}

}  // namespace acref::cli
