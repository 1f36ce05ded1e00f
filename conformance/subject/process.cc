#include "conformance/subject/process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "conformance/subject/keeper.h"
#include "conformance/subject/last_words.h"
#include "conformance/subject/memory.h"
#include "conformance/subject/process_table.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using How = Breakdown::How;

constexpr int kWatchMilliseconds = 100;
constexpr size_t kErrorTail = 32768;  // Room for a sanitizer's whole report.
constexpr uint64_t kMaxErrorBytes = uint64_t{256} << 20;

std::string Cause(int error) { return std::generic_category().message(error); }

struct Pipe {
  Pipe() {
    std::array<int, 2> ends = {};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) Fail("cannot make a pipe: {}", Cause(errno));
    reader = Descriptor(ends[0]);
    writer = Descriptor(ends[1]);
  }

  Descriptor reader;
  Descriptor writer;
};

const char* PathOrNull(const std::string& path) { return path.empty() ? nullptr : path.c_str(); }

Descriptor NonBlocking(Descriptor descriptor) {
  fcntl(descriptor.get(), F_SETFL, O_NONBLOCK);
  return descriptor;
}

// Ours, and settings for AddressSanitizer unless the user has some. Leaks are not counted, and
// looking for them would slow each run of a compressor.
std::vector<char*> Environment() {
  static std::string asan = "ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1";
  std::vector<char*> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) variables.push_back(*variable);
  if (std::getenv("ASAN_OPTIONS") == nullptr) variables.push_back(asan.data());
  variables.push_back(nullptr);
  return variables;
}

template <class T>
bool Hear(const Descriptor& news, T& value) {
  return TEMP_FAILURE_RETRY(read(news.get(), &value, sizeof value)) == sizeof value;
}

// What is waiting in a pipe. At its end, the descriptor is closed.
std::string ReadSome(Descriptor& pipe) {
  std::array<char, 65536> buffer;
  const ssize_t size = read(pipe.get(), buffer.data(), buffer.size());
  if (size == 0) pipe = Descriptor();
  return {buffer.data(), static_cast<size_t>(std::max<ssize_t>(size, 0))};
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Process::Process(const Launch& launch)
    : name_(launch.command[0]), memory_mib_(launch.memory_mib), forked_(name_ == kPythonFunctions) {
  Pipe input;
  Pipe output;
  Pipe errors;
  Pipe leash;
  Pipe news;
  std::vector<std::string> words = launch.command;
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  const std::vector<char*> environment = Environment();

  keeper_ = StartKeeper({.arguments = arguments.data(),
                         .environment = environment.data(),
                         .standard = {input.reader.get(), output.writer.get(), errors.writer.get()},
                         .input_file = PathOrNull(launch.input_file),
                         .output_file = PathOrNull(launch.output_file),
                         .leash = leash.reader.get(),
                         .news = news.writer.get(),
                         .max_file_bytes = launch.max_file_bytes,
                         .repeats = launch.repeats});
  const int error = keeper_ < 0 ? errno : ECHILD;
  news.writer = Descriptor();
  leash_ = std::move(leash.writer);
  leash_reader_ = std::move(leash.reader);
  news_ = std::move(news.reader);
  AwaitStart(error);
  input_ = NonBlocking(std::move(input.writer));
  input_reader_ = std::move(input.reader);
  output_ = NonBlocking(std::move(output.reader));
  errors_ = NonBlocking(std::move(errors.reader));
}

// `error` stands if the keeper says nothing.
void Process::AwaitStart(int error) {
  Started started = {.error = error};
  if (!Hear(news_, started) || started.error != 0) {
    Stop();
    Fail("cannot start {}: {}", io::Quoted(name_), Cause(started.error));
  }
  program_ = started.group;
  interrupt_ = io::OnInterrupt::KillGroup(started.group);
}

void Process::Again(uint64_t max_file_bytes) {
  [[maybe_unused]] const ssize_t written =
      write(leash_.get(), &max_file_bytes, sizeof max_file_bytes);
  AwaitStart(ECHILD);
}

Process::~Process() { Stop(); }

void Process::Stop() {
  interrupt_.reset();
  leash_ = Descriptor();
  if (keeper_ > 0) TEMP_FAILURE_RETRY(waitpid(keeper_, nullptr, 0));
  keeper_ = -1;
}

void Process::Dismiss() {
  input_ = Descriptor();
  pollfd ended = {news_.get(), POLLIN, 0};
  poll(&ended, 1, 250);
}

std::optional<int> Process::Exchange(std::string_view input, Wait wait, const Listener& listener) {
  error_tail_.clear();
  error_bytes_ = 0;
  processor_at_start_.reset();
  std::optional<int> status;
  try {
    status = Listen(input, wait, listener);
  } catch (const Breakdown&) {
    HeedSanitizer();  // It can take longer to write its report than we wait.
    throw;
  }
  HeedSanitizer();
  return status;
}

// Some sanitizers let the program go on, so its reply and its status say nothing.
void Process::HeedSanitizer() {
  DrainErrors();
  if (const std::optional<SanitizerReport> report = FindSanitizerReport(error_tail_))
    throw Breakdown(How::kSanitizer, "a sanitizer reported " + report->summary);
}

std::optional<int> Process::Listen(std::string_view input, Wait wait, const Listener& listener) {
  const io::Stopwatch stopwatch;
  while (true) {
    if (!input.empty()) {
      input.remove_prefix(std::max<ssize_t>(0, write(input_.get(), input.data(), input.size())));
    }
    std::array<pollfd, 4> watched = {{{output_.get(), POLLIN, 0},
                                      {errors_.get(), POLLIN, 0},
                                      {news_.get(), POLLIN, 0},
                                      {input.empty() ? -1 : input_.get(), POLLOUT, 0}}};
    poll(watched.data(), watched.size(), kWatchMilliseconds);
    if (watched[1].revents != 0) ReadErrors();
    if (watched[0].revents != 0) {
      if (ReadOutput(listener)) break;
    } else if (watched[2].revents != 0) {
      int status = SIGKILL;  // Stands if the keeper itself was killed.
      Hear(news_, status);
      interrupt_.reset();  // Its group's number may now pass to another.
      return status;
    }
    Watch(stopwatch.seconds(), wait);
  }
  if (!input.empty())
    throw Breakdown(How::kRubbish, "it replied before it had read the whole request");
  return std::nullopt;
}

bool Process::ReadOutput(const Listener& listener) {
  const std::string output = ReadSome(output_);
  return !output.empty() && listener(output);
}

bool Process::ReadErrors() {
  const std::string text = ReadSome(errors_);
  error_bytes_ += text.size();
  error_tail_ += text;
  if (error_tail_.size() > kErrorTail) error_tail_.erase(0, error_tail_.size() - kErrorTail);
  return !text.empty();
}

void Process::DrainErrors() {
  // A pipe holds one read's worth. More than a few would chase a program that never stops writing.
  for (int reads = 0; reads < 4 && ReadErrors(); ++reads) {
  }
}

std::string Process::StandardError() {
  DrainErrors();
  return LastWords(error_tail_);
}

Process::Usage Process::Measure() const {
  std::vector<ProcessEntry> all;
  ProcessTable table;
  for (ProcessEntry entry; table.Next(entry);) all.push_back(entry);
  Usage usage;
  const auto keeper = std::ranges::find(all, keeper_, &ProcessEntry::id);
  if (keeper == all.end()) return usage;
  std::vector<ProcessEntry> family;
  for (size_t i = 0; i <= family.size() && i <= all.size(); ++i) {
    const int parent = i == 0 ? keeper_ : family[i - 1].id;
    for (const ProcessEntry& entry : all) {
      if (entry.parent != parent) continue;
      family.push_back(entry);
      usage.processor_seconds +=
          static_cast<double>(entry.ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
      usage.runnable = usage.runnable || entry.runnable;
    }
  }
  usage.memory_bytes = ResidentBytes(family);
  if (usage.memory_bytes >> 20 >= memory_mib_)  // The true figure is slower to get.
    usage.memory_bytes =
        forked_ ? AddedBytes(family, program_, *keeper) : ProportionalBytes(family);
  return usage;
}

void Process::Watch(double elapsed, Wait wait) {
  if (error_bytes_ > kMaxErrorBytes) {
    throw Breakdown(How::kFlood, fmt::format("it wrote more than {} MiB to standard error",
                                             kMaxErrorBytes >> 20));
  }
  if (since_watched_.seconds() * 1000 < kWatchMilliseconds) return;
  // Resident memory, since Node, Java and sanitizers reserve far more than they ever touch.
  const Usage usage = Measure();
  since_watched_ = {};
  if (usage.memory_bytes >> 20 >= memory_mib_) {
    throw Breakdown(How::kMemory,
                    fmt::format("it took more than {} MiB of memory (--max-memory)", memory_mib_));
  }
  if (!processor_at_start_) processor_at_start_ = usage.processor_seconds;
  // On a busy machine, a program that has had little of the processor is not to blame.
  const bool starved =
      usage.runnable && usage.processor_seconds - *processor_at_start_ < wait.hang / 2;
  if (elapsed > (starved ? 8 * wait.hang : wait.hang)) {
    throw Breakdown(How::kHang, fmt::format("it gave no answer in {:.1f} s (--timeout)", elapsed));
  }
  if (elapsed > wait.abandon) throw OutOfTime();
}

std::string DescribeEnd(int wait_status) {
  if (WIFEXITED(wait_status))
    return fmt::format("it exited with status {}", WEXITSTATUS(wait_status));
  const int signal = WTERMSIG(wait_status);
  if (sigabbrev_np(signal) == nullptr) return fmt::format("it was killed by signal {}", signal);
  return fmt::format("it was killed by SIG{} ({})", sigabbrev_np(signal), sigdescr_np(signal));
}

int SignalOf(int wait_status) { return WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0; }

}  // namespace acref::conformance
