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
    options.Repeated("MORE", "", more_, "other such files; the status is 1 if any still fails");
    reports_.Declare(options);
    subject_.Declare(options);
  }

  Status Run() override {
    std::vector<std::string> files = {file_};
    for (const std::string& word : more_) {
      if (subject_.invocation.adapter.empty() && subject_.invocation.encode.empty() &&
          !word.ends_with(".json"))
        Fail("unexpected argument '{}'; put -- before an adapter's command", word);
      files.push_back(word);
    }
    reports_.Open(files, subject_.invocation);
    return reports_.Write(more_.empty() ? ReplayOne(file_) : ReplayAll(files));
  }

  void Abandon(const std::vector<std::string>& words, const std::string& why) override {
    reports_.Abandon(words, why);
  }

 private:
  conformance::Report ReplayOne(const std::string& file) {
    conformance::SavedFailure saved = conformance::LoadFailure(file);
    const std::unique_ptr<conformance::Coder> coder = Start(saved);
    const io::Progress progress("replaying");
    return conformance::Replay(*coder, std::move(saved.failure), subject_.invocation);
  }

  // Each file is a group, so that every report shows which of them still fail.
  conformance::Report ReplayAll(const std::vector<std::string>& files) {
    conformance::Report all = {.invocation = subject_.invocation};
    for (const std::string& file : files) {
      conformance::Report one = ReplayOne(file);
      all.name = one.name;
      all.hello = one.hello;
      all.seconds += one.seconds;
      all.groups.push_back({file, 1, !one.passed()});
      for (conformance::Failure& failure : one.failures) {
        failure.group = file;
        all.failures.push_back(std::move(failure));
      }
    }
    return all;
  }

  std::unique_ptr<conformance::Coder> Start(const conformance::SavedFailure& saved) {
    const conformance::Hello& hello = saved.failure.rules.hello;
    SubjectOptions subject = subject_;
    if (subject.format.empty() && !subject.invocation.encode.empty()) subject.format = hello.format;
    if (std::unique_ptr<conformance::Coder> coder = subject.Start()) return coder;
    if (saved.invocation.adapter.empty() && saved.invocation.encode.empty()) {
      if (hello.name.starts_with("fast ")) return selfcheck::FastCoder(hello);
      Fail("name the coder to run {} on, after --", saved.failure.file);
    }
    // A failure file may come from anyone's bug report.
    Fail(
        "name the coder: acref does not run a command that it read from a "
        "file. This case was found with\n  {}",
        io::Printable(ReplayLine(saved.failure, saved.invocation)));
  }

  std::string file_;
  std::vector<std::string> more_;
  ReportOptions reports_;
  SubjectOptions subject_;
};

}  // namespace

CommandInfo ReplayCommand() {
  return {"replay",
          "Run a saved failure again, to see whether it is mended",
          {"acref replay acref-failures/carry-5d1f03aa.json -- python3 adapter.py",
           "acref replay acref-failures/*.json -- ./adapter",
           "acref replay acref-failures/pending-90c4e1b7.json --encode './compress "
           "{in} {out}' --decode './expand {in} {out}'"},
          Make<Replay>};
}

}  // namespace acref::cli
