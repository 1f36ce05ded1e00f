// acref explain
#include "analysis/explain/explain.h"

#include <cstdio>

#include "analysis/standards/trace.h"
#include "cli/commands.h"
#include "cli/message.h"
#include "cli/standard_input.h"
#include "io/file.h"
#include "io/terminal.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

class Explain final : public Command {
 public:
  void Declare(Options& options) override {
    options.Argument("FILE", file_, "the message, or -");
    message_.Declare(options);
    options.Text("--engine", "E", engine_, "name:key=value,...; see 'acref list' (default: range)");
    options.Number("--from", options_.from, 0, analysis::kMaxTracedSymbols,
                   "the first symbol to show, counted from 0");
    options.Number("--show", options_.show, 1, analysis::kMaxShownSymbols,
                   "how many symbols to show (default: 40)");
    options.Text("--html", "FILE", html_, "write a page with drawings, in place of the text");
    options.Flag("--json", json_, "print JSON, with every fraction in full");
  }

  Status Run() override {
    if (json_ && io::NamesStandardOutput(html_))
      Fail("--json and --html - both want standard output; drop one");
    io::CheckNotOverwritten(file_, html_);
    io::CheckNotOverwritten(message_.probabilities, html_);
    std::optional<io::OutputFile> page;  // Opened first, so that a bad path wastes no time.
    if (!html_.empty()) page.emplace(html_);
    message_.LoadTable();
    IsOnlyStandard(engine_) ? Show(FollowStandard(), page) : Show(Follow(), page);
    return kFine;
  }

 private:
  template <class Trace>
  void Show(const Trace& trace, std::optional<io::OutputFile>& page) const {
    if (page) {
      page->Write(analysis::ToHtml(trace, file_ == "-" ? "standard input" : file_));
      page->Commit();
    }
    if (json_ || !page) std::fputs((json_ ? ToJson(trace) : ToText(trace)).c_str(), stdout);
  }

  analysis::StandardTrace FollowStandard() {
    const io::Progress progress("tracing");
    return analysis::TraceStandard(engine_, StandardInput(message_, file_).message(), options_);
  }

  analysis::Trace Follow() {
    io::Progress progress("tracing");
    const Plan plan = message_.PlanFor(engine_);
    const io::SymbolList list = message_.Read(file_, plan);
    options_.lowest = list.lowest;
    return analysis::TraceMessage(plan, list.symbols, options_, [&] { progress.Advance(); });
  }

  std::string file_;
  MessageOptions message_;
  std::string engine_;
  analysis::TraceOptions options_;
  std::string html_;
  bool json_ = false;
};

}  // namespace

CommandInfo ExplainCommand() {
  return {"explain",
          "Show a message step by step: slice, exact interval, registers and bits out",
          {"acref explain symbols.txt --input text --model static:freq=1/6/3 --engine wnc:bits=16",
           "acref explain notes.txt --engine chevion --html notes.html",
           "acref explain notes.txt --from 100 --show 5 --json",
           "acref explain notes.txt --engine cabac --show 2"},
          Make<Explain>};
}

}  // namespace acref::cli
