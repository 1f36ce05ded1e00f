#include "conformance/adapter.h"

#include <unistd.h>

#include <algorithm>

#include "conformance/subject/process.h"
#include "conformance/subject/protocol.h"
#include "io/terminal.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using How = Breakdown::How;

constexpr double kHelloSeconds = 10;
constexpr std::string_view kProtocolHelp =
    R"(An adapter reads one JSON object a line and answers each with one line, flushed at once:
  > {"op":"hello","protocol":1}
  < {"name":"mine","max_total":65536,"max_alphabet":256,"past_end":"zeros"}
Start from a copy of one in examples/adapters; docs/check.md is the guide.)";

// Many adapters add up or search the whole table at every step.
double WorkOf(const Steps& steps, uint64_t count, uint64_t bytes) {
  uint64_t entries = 0;
  uint64_t widest = 0;
  for (const Table& table : steps.tables) {
    entries += table.size();
    widest = std::max<uint64_t>(widest, table.size());
  }
  const uint64_t work = count * (1 + widest / 16) + bytes + entries;
  return static_cast<double>(work);
}

std::string StartingHint(const std::string& program) {
  if (access(program.c_str(), F_OK) == 0) {
    return "; give a script's interpreter first, as in `-- python3 adapter.py`, or a program's "
           "path, as in `-- ./adapter`";
  }
  if (program.find(' ') != std::string::npos)
    return "; give the words of the command apart, with no quotes around them all";
  return "; after -- comes the adapter's command, as in `-- python3 adapter.py`";
}

class Adapter final : public Coder {
 public:
  Adapter(const std::vector<std::string>& command, const Limits& limits)
      : launch_{.command = command, .memory_mib = limits.memory_mib},
        hello_seconds_(limits.timeout_seconds.value_or(kHelloSeconds)),
        patience_(limits) {
    Start();
    try {
      hello_ = Resolved(Greet());
    } catch (const std::runtime_error& error) {
      const std::string errors = StandardError();
      Fail("the adapter failed hello: {}{}\n{}{}",
           title_ ? "after printing " + io::Quoted(*title_) + ", " : "",
           io::Printable(error.what()) + UnfinishedLine(),
           errors.empty() ? "" : "Its standard error:\n" + io::Printable(errors) + "\n",
           kProtocolHelp);
    }
  }

  ~Adapter() override { Adapter::Restart(); }

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    return Request(EncodeRequest(steps, symbols), symbols.size(), WorkOf(steps, symbols.size(), 0),
                   ParseEncoded);
  }

  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    return Request(DecodeRequest(steps, bytes, count), count, WorkOf(steps, count, bytes.size()),
                   ParseDecoded);
  }

  void Restart() override {
    if (process_) process_->Dismiss();
    process_.reset();
  }

  [[nodiscard]] std::string StandardError() const override {
    return process_ ? process_->StandardError() : last_errors_;
  }

  void SetImpatient(bool impatient) override { patience_.set_impatient(impatient); }

 private:
  void Start() {
    lines_ = {};
    try {
      process_ = std::make_unique<Process>(launch_);
    } catch (const Error& error) {
      Fail<CannotRun>("{}{}", error.what(), StartingHint(launch_.command[0]));
    }
  }

  [[nodiscard]] std::string UnfinishedLine() const {
    return lines_.rest().empty() || lines_.rest().find('\n') != std::string_view::npos
               ? ""
               : "; its output stops at " + io::Quoted(lines_.rest()) + ", with no newline";
  }

  Hello Greet() {
    title_.reset();
    greeted_ = false;
    const std::string line = Exchange(HelloRequest(), 0, hello_seconds_);
    greeted_ = true;
    return ParseHello(line);
  }

  // A program may announce itself in one line before its hello (PROTO-10).
  std::optional<std::string> NextReply() {
    std::optional<std::string> line = lines_.Next();
    if (!line || greeted_ || title_ || line->find('{') != std::string::npos || line->ends_with(']'))
      return line;
    title_ = line;
    return lines_.Next();
  }

  template <class Reply>
  Reply Request(const std::string& request, uint64_t count, double work,
                Reply (*parse)(std::string_view)) {
    try {
      if (!process_) {
        Start();
        Greet();
      }
      const io::Stopwatch stopwatch;
      const std::string line = Exchange(request, count, patience_.Allowed(work));
      patience_.Record(work, stopwatch.seconds());
      return parse(line);
    } catch (const Breakdown& breakdown) {
      last_errors_ = process_->StandardError();
      process_.reset();
      throw Breakdown(breakdown.how(), breakdown.what() + UnfinishedLine());
    }
  }

  std::string Exchange(const std::string& request, uint64_t count, double seconds) {
    // Room for every symbol in NumPy's longest spelling, in UTF-32.
    const uint64_t most = (uint64_t{4} << 20) + 128 * count;
    uint64_t heard = 0;
    std::optional<std::string> line;
    const std::optional<int> ended =
        process_->Exchange(request, seconds, [&](std::string_view output) {
          heard += output.size();
          if (heard > most)
            throw Breakdown(How::kFlood,
                            fmt::format("it printed over {} MiB for one reply", most >> 20));
          lines_.Append(output);
          line = NextReply();
          return line.has_value();
        });
    if (ended || !line)
      throw Breakdown(How::kCrash, DescribeEnd(ended.value_or(0)) + " before it answered");
    if (const std::optional<std::string> second = lines_.Next()) {
      throw Breakdown(
          How::kRubbish,
          fmt::format("it printed {} and then {} for one request; logs belong on standard error",
                      io::Quoted(*line), io::Quoted(*second)));
    }
    return *line;
  }

  Launch launch_;
  double hello_seconds_;
  Patience patience_;
  Hello hello_;
  std::unique_ptr<Process> process_;
  LineSplitter lines_;
  bool greeted_ = false;
  std::optional<std::string> title_;
  std::string last_errors_;
};

}  // namespace

std::unique_ptr<Coder> StartAdapter(const std::vector<std::string>& command, const Limits& limits) {
  if (command.empty()) Fail("the adapter's command is empty");
  return std::make_unique<Adapter>(command, limits);
}

}  // namespace acref::conformance
