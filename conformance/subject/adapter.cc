#include "conformance/adapter.h"

#include <unistd.h>

#include <algorithm>
#include <numeric>

#include "conformance/forms/form.h"
#include "conformance/subject/patience.h"
#include "conformance/subject/process.h"
#include "conformance/subject/protocol.h"
#include "conformance/subject/requests.h"
#include "io/terminal.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using How = Breakdown::How;

constexpr std::string_view kProtocolHelp =
    R"(An adapter reads one JSON object a line and answers each with one line, flushed at once:
  > {"op":"hello","protocol":1}
  < {"name":"mine","max_total":65536,"max_alphabet":256,"past_end":"zeros"}
`acref init LANGUAGE` writes one like those in examples/adapters; docs/check.md is the guide.)";

// Many adapters add up or search the whole table at every step.
double WorkOf(const Steps& steps, uint64_t count, uint64_t bytes) {
  uint64_t entries = 0;
  uint64_t widest = 0;
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const uint64_t size =
        Form::Of(steps, entry).sized() ? steps.AlphabetOf(entry) : steps.FormOf(entry).size;
    entries += size;
    widest = std::max(widest, size);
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

class Adapter final : public WideCoder {
 public:
  Adapter(const std::vector<std::string>& command, const Limits& limits)
      : launch_{.command = command, .memory_mib = limits.memory_mib}, patience_(limits) {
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

  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override {
    return Request(EncodeRequest(steps, symbols), symbols.size(), WorkOf(steps, symbols.size(), 0),
                   ParseEncoded);
  }

  std::vector<WideSymbol> DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count) override {
    return Request(DecodeRequest(steps, bytes, count), count, WorkOf(steps, count, bytes.size()),
                   ParseDecoded);
  }

  std::vector<Bytes> EncodeSeveral(const Steps& steps, std::span<const WideSymbol> symbols,
                                   std::span<const uint64_t> lengths) override {
    std::vector<Bytes> streams = Request(EncodeRequest(steps, symbols, lengths), symbols.size(),
                                         WorkOf(steps, symbols.size(), 0), ParseStreams);
    if (streams.size() == lengths.size()) return streams;
    throw Breakdown(How::kRubbish, fmt::format("it gave {} `streams` for {} `lengths`",
                                               streams.size(), lengths.size()));
  }

  std::vector<WideSymbol> DecodeSeveral(const Steps& steps, std::span<const Bytes> streams,
                                        std::span<const uint64_t> lengths) override {
    const uint64_t count = std::reduce(lengths.begin(), lengths.end());
    return Request(DecodeRequest(steps, streams, lengths), count, WorkOf(steps, count, 0),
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
  void SetDeadline(double seconds) override { patience_.SetDeadline(seconds); }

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
    const std::string line = Exchange(HelloRequest(), 0, patience_.ForHello());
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
      const std::string line = Exchange(request, count, patience_.For(work));
      patience_.Record(work, stopwatch.seconds());
      return parse(line);
    } catch (const Breakdown& breakdown) {
      last_errors_ = process_->StandardError();
      process_.reset();
      throw Breakdown(breakdown.how(), breakdown.what() + UnfinishedLine(), breakdown.signal());
    } catch (const OutOfTime&) {
      process_.reset();
      throw;
    }
  }

  std::string Exchange(const std::string& request, uint64_t count, Wait wait) {
    // Room for every symbol in NumPy's longest spelling, in UTF-32.
    const uint64_t most = (uint64_t{4} << 20) + 128 * count;
    uint64_t heard = 0;
    std::optional<std::string> line;
    const std::optional<int> ended =
        process_->Exchange(request, wait, [&](std::string_view output) {
          heard += output.size();
          if (heard > most)
            throw Breakdown(How::kFlood,
                            fmt::format("it printed over {} MiB for one reply", most >> 20));
          lines_.Append(output);
          line = NextReply();
          return line.has_value();
        });
    if (ended || !line) {
      const int status = ended.value_or(0);
      throw Breakdown(How::kCrash, DescribeEnd(status) + " before it answered", SignalOf(status));
    }
    if (const std::optional<std::string> second = lines_.Next()) {
      throw Breakdown(
          How::kRubbish,
          fmt::format("it printed {} and then {} for one request; logs belong on standard error",
                      io::Quoted(*line), io::Quoted(*second)));
    }
    return *line;
  }

  Launch launch_;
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
