// Internal. A foreign program under watch. Destroying it ends the program and all its descendants.
#ifndef ACREF_CONFORMANCE_SUBJECT_PROCESS_H_
#define ACREF_CONFORMANCE_SUBJECT_PROCESS_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "conformance/subject/patience.h"
#include "io/interrupt.h"
#include "io/stopwatch.h"

namespace acref::conformance {

struct Launch {
  std::vector<std::string> command;
  uint64_t memory_mib = 0;
  std::string input_file = {};   // Standard input, in place of a pipe.
  std::string output_file = {};  // Standard output, likewise.
  uint64_t max_file_bytes = 0;
  bool repeats = false;  // It will be started Again.
};

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

class Process {
 public:
  // Is given output as it comes, and returns true once it has enough. It may throw.
  using Listener = std::function<bool(std::string_view)>;

  // Throws Error if the program cannot start.
  explicit Process(const Launch& launch);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  // Sends `input`, and listens. Returns the wait status if the program ends first. Throws Breakdown
  // if it hangs, takes too much memory or trips a sanitizer, and OutOfTime if it is given up.
  std::optional<int> Exchange(std::string_view input, Wait wait, const Listener& listener);

  // After it has ended: the same command, without the cost of a new keeper. Throws as above.
  void Again(uint64_t max_file_bytes);

  // Closes its input, and gives it a moment to end by itself, as a coverage tool needs.
  void Dismiss();

  // The LastWords of its standard error since the last Exchange began.
  std::string StandardError();

 private:
  struct Usage {
    uint64_t memory_bytes = 0;
    double processor_seconds = 0;
    bool runnable = false;
  };

  void AwaitStart(int error);
  void Stop();
  [[nodiscard]] Usage Measure() const;
  std::optional<int> Listen(std::string_view input, Wait wait, const Listener& listener);
  void Watch(double elapsed, Wait wait);
  void DrainErrors();
  void HeedSanitizer();
  bool ReadErrors();
  bool ReadOutput(const Listener& listener);

  std::string name_;
  uint64_t memory_mib_;
  bool forked_;  // It is a fork of a Python caller, whose memory is not its doing.
  int keeper_ = -1;
  int program_ = -1;
  std::optional<io::OnInterrupt> interrupt_;
  Descriptor input_;
  Descriptor input_reader_;  // Held, so that writing to a dead program raises no SIGPIPE.
  Descriptor output_;
  Descriptor errors_;
  Descriptor leash_;
  Descriptor leash_reader_;  // Likewise, for a dead keeper.
  Descriptor news_;
  std::string error_tail_;
  uint64_t error_bytes_ = 0;
  io::Stopwatch since_watched_;
  std::optional<double> processor_at_start_;
};

// "it exited with status 3" or "it was killed by SIGSEGV (Segmentation fault)".
std::string DescribeEnd(int wait_status);
// The signal that ended it, or 0.
int SignalOf(int wait_status);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_PROCESS_H_
