// Internal. What only a person at a terminal sees: progress and colour.
#ifndef ACREF_IO_TERMINAL_H_
#define ACREF_IO_TERMINAL_H_

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

namespace acref::io {

// One line on standard error, shown once the work has taken a second and erased at its end. If
// standard error is not a terminal, it writes nothing. Any thread may update it.
class Progress {
 public:
  // With a `total` of 0, it shows the time and the amount done in place of a percentage.
  explicit Progress(std::string label, uint64_t total = 0);
  ~Progress();

  void Advance(uint64_t amount = 1) { done_ += amount; }
  void SetLabel(std::string label);

 private:
  void Draw(const std::stop_token& stop);

  std::mutex mutex_;
  std::string label_;
  uint64_t total_;
  std::atomic<uint64_t> done_ = 0;
  std::jthread painter_;
};

enum class Colour : uint8_t { kRed = 31, kGreen = 32, kYellow = 33 };

// The text in colour if standard output is a terminal and NO_COLOR is not set; otherwise as it is.
std::string Coloured(std::string_view text, Colour colour);

// The text with each control character but newline and tab written as \xNN, so that a foreign
// program's output or a file's name cannot drive the terminal.
std::string Printable(std::string_view text);

}  // namespace acref::io

#endif  // ACREF_IO_TERMINAL_H_
