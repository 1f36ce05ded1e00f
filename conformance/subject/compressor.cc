#include "conformance/subject/compressor.h"

#include <sys/wait.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "conformance/subject/command_line.h"
#include "conformance/subject/last_words.h"
#include "conformance/subject/patience.h"
#include "conformance/subject/process.h"
#include "io/file.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

namespace fs = std::filesystem;
using How = Breakdown::How;

class Workplace {
 public:
  Workplace() : path_(Make()), interrupt_(io::OnInterrupt::RemoveFolder(path_)) {}
  Workplace(const Workplace&) = delete;
  Workplace& operator=(const Workplace&) = delete;
  ~Workplace() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  // Before each run, so that a decoder cannot find the original or an older result.
  void Empty() const {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(path_, ignored))
      fs::remove_all(entry, ignored);
  }

  [[nodiscard]] std::string in() const { return path_ + "/in"; }
  [[nodiscard]] std::string out() const { return path_ + "/out"; }

 private:
  static std::string Make() {
    std::error_code error;
    const fs::path base = fs::temp_directory_path(error);
    if (error) Fail("there is no folder for temporary files: {}; set TMPDIR", error.message());
    std::string path = fs::absolute(base) / "acref-XXXXXX";
    if (mkdtemp(path.data()) == nullptr) {
      Fail("cannot make a folder in {}: {}; set TMPDIR", base.string(),
           std::generic_category().message(errno));
    }
    return path;
  }

  std::string path_;
  io::OnInterrupt interrupt_;
};

[[noreturn]] void Flood(uint64_t most) {
  throw Breakdown(How::kFlood, fmt::format("it wrote more than {} MiB", most >> 20));
}

struct Half {
  CommandTemplate command;
  std::optional<Process> process = {};  // Kept from one run to the next, unless that went wrong.
};

class Compressor final : public Coder {
 public:
  Compressor(const std::string& encode, const std::string& decode, const std::string& format,
             const Limits& limits)
      : encode_{{"--encode", encode}},
        decode_{{"--decode", decode}},
        hello_(Resolved({.name = encode, .own_model = true, .format = format})),
        memory_mib_(limits.memory_mib),
        patience_(limits) {}

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes Encode(const Steps& /*steps*/, std::span<const Symbol> symbols) override {
    return Run(encode_, Bytes(symbols.begin(), symbols.end()), symbols.size());
  }

  std::vector<Symbol> Decode(const Steps& /*steps*/, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    const Bytes plain = Run(decode_, bytes, count);
    return {plain.begin(), plain.end()};
  }

  [[nodiscard]] std::string StandardError() const override { return errors_; }
  void SetImpatient(bool impatient) override { patience_.set_impatient(impatient); }
  void SetDeadline(double seconds) override { patience_.SetDeadline(seconds); }

 private:
  Bytes Run(Half& half, std::span<const uint8_t> input, uint64_t plain_size) {
    try {
      return RunInEmptyFolder(half, input, plain_size);
    } catch (const CannotRun&) {
      throw;
    } catch (const Error& error) {
      throw CannotRun(error.what());
    }
  }

  Bytes RunInEmptyFolder(Half& half, std::span<const uint8_t> input, uint64_t plain_size) {
    place_.Empty();
    io::WriteFile(place_.in(), input);
    const uint64_t most = (uint64_t{64} << 20) + 16 * plain_size;
    const int status = Await(half, most, 16 * static_cast<double>(plain_size));
    std::error_code missing;
    const uint64_t size = fs::file_size(place_.out(), missing);
    if ((!missing && size >= most) || (WIFSIGNALED(status) && WTERMSIG(status) == SIGXFSZ))
      Flood(most);
    // An uncaught exception aborts a C++ program, and is how many of them refuse their input.
    if (WIFSIGNALED(status) && (WTERMSIG(status) != SIGABRT || TellsOfCorruption(errors_)))
      throw Breakdown(How::kCrash, DescribeEnd(status), SignalOf(status));
    if (status != 0) throw Refusal(DescribeEnd(status));
    if (missing) throw Refusal("it exited with status 0, but wrote no file at {out}");
    return io::ReadFile(place_.out());
  }

  void Start(Half& half, uint64_t most) {
    if (half.process) return half.process->Again(most);
    const CommandTemplate& command = half.command;
    half.process.emplace(Launch{.command = command.Fill(place_.in(), place_.out()),
                                .memory_mib = memory_mib_,
                                .input_file = command.Mentions("{in}") ? "/dev/null" : place_.in(),
                                .output_file = command.Mentions("{out}") ? "" : place_.out(),
                                .max_file_bytes = most,
                                .repeats = true});
  }

  // Returns the wait status.
  int Await(Half& half, uint64_t most, double work) {
    const io::Stopwatch stopwatch;
    uint64_t chatter = 0;
    try {
      Start(half, most);
      const int status = half.process
                             ->Exchange("", patience_.For(work),
                                        [&](std::string_view output) {
                                          chatter += output.size();
                                          if (chatter > most) Flood(most);
                                          return false;
                                        })
                             .value_or(0);
      patience_.Record(work, stopwatch.seconds());
      errors_ = half.process->StandardError();
      if (SignalOf(status) == SIGKILL) half.process.reset();  // The keeper may be gone too.
      return status;
    } catch (...) {
      errors_ = half.process ? half.process->StandardError() : "";
      half.process.reset();
      throw;
    }
  }

  Workplace place_;
  Half encode_;
  Half decode_;
  Hello hello_;
  uint64_t memory_mib_;
  Patience patience_;
  std::string errors_;
};

}  // namespace

std::unique_ptr<Coder> StartCompressor(const std::string& encode, const std::string& decode,
                                       const std::string& format, const Limits& limits) {
  return std::make_unique<Compressor>(encode, decode, format, limits);
}

}  // namespace acref::conformance
