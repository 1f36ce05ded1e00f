// Internal. What `encode` and `decode` share.
#ifndef ACREF_CLI_CODING_H_
#define ACREF_CLI_CODING_H_

#include <cstdint>
#include <optional>
#include <string>

#include "cli/message.h"
#include "fast/container/container.h"
#include "io/file.h"
#include "io/terminal.h"

namespace acref::cli {

// A bare stream is coded this many symbols at a time.
inline constexpr size_t kChunkSymbols = 1 << 18;

struct CodingOptions {
  void Declare(Options& options);

  // True for --impl reference, and for an engine that has no fast form.
  [[nodiscard]] bool UsesReference(const Plan& plan) const;
  [[nodiscard]] fast::ContainerOptions ContainerOptionsFor(const Plan& plan) const;

  // Throws if --format comes with an option that it would overrule.
  void CheckFormat() const;

  std::string in;
  std::string out;
  MessageOptions message;
  std::string engine;
  std::string format;
  std::string impl;
  bool raw = false;
  int threads = 1;
};

// An input that shows its progress, and an output that appears only on Commit.
class Transfer {
 public:
  Transfer(const std::string& label, const std::string& in, const std::string& out);

  ByteSource Source();
  ByteSink Sink();
  Bytes ReadAll();
  // Reads from the start, and keeps what it reads for Source or ReadAll.
  ByteSource Lookahead();
  io::OutputFile& output() { return output_; }
  void Commit() { output_.Commit(); }

 private:
  io::InputFile input_;
  io::OutputFile output_;
  io::Progress progress_;
  Bytes ahead_;
};

}  // namespace acref::cli

#endif  // ACREF_CLI_CODING_H_
