// acref length
#include "analysis/length/length.h"

#include <cstdio>

#include "analysis/standards/length.h"
#include "cli/commands.h"
#include "cli/message.h"
#include "cli/standard_input.h"
#include "io/terminal.h"

namespace acref::cli {
namespace {

class Length final : public Command {
 public:
  void Declare(Options& options) override {
    options.Argument("FILE", file_, "the message, or -");
    message_.Declare(options);
    options.Text("--engine", "E", engine_,
                 "measure this engine alone (default: all that suit the model)");
    options.Flag("--standards", standards_,
                 "measure the standards' engines, such as cabac and lzma");
    options.Flag("--json", json_, "print JSON");
  }

  Status Run() override {
    const std::string text = Measure();
    std::fputs(text.c_str(), stdout);
    return within_bounds_ ? kFine : kCoderFailed;
  }

 private:
  std::string Measure() {
    message_.LoadTable();
    const io::Progress progress("measuring");
    if (standards_ || IsOnlyStandard(engine_)) {
      const StandardInput input(message_, file_);
      return Report(analysis::MeasureStandards(input.message(), engine_));
    }
    const Plan plan = message_.PlanFor(engine_);
    const io::SymbolList list = message_.Read(file_, plan);
    analysis::LengthReport result =
        analysis::MeasureLength(list.symbols, plan.alphabet, message_.model, engine_);
    result.lowest = list.lowest;
    return Report(result);
  }

  template <class Result>
  std::string Report(const Result& result) {
    within_bounds_ = result.AllHold();
    return json_ ? analysis::ToJson(result) : analysis::ToText(result);
  }

  std::string file_;
  MessageOptions message_;
  std::string engine_;
  bool standards_ = false;
  bool json_ = false;
  bool within_bounds_ = true;
};

}  // namespace

CommandInfo LengthCommand() {
  return {
      "length",
      "Print a message's exact ideal length, and each engine's beside its bound",
      {"acref length notes.txt", "acref length notes.txt --model dual-set:limit=1024 --json",
       "acref length symbols.txt --input text --model static:freq=1/6/3",
       "acref length latents.npy --probabilities table.csv", "acref length notes.txt --standards"},
      Make<Length>};
}

}  // namespace acref::cli
