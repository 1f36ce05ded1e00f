// Internal. The replies of the adapter protocol (spec/adapter.md), with no process behind them.
#ifndef ACREF_CONFORMANCE_SUBJECT_PROTOCOL_H_
#define ACREF_CONFORMANCE_SUBJECT_PROTOCOL_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/coder.h"
#include "io/text.h"

namespace acref::conformance {

// Each throws Refusal for an `error` reply, and Breakdown for a line that is no reply.
Hello ParseHello(std::string_view line);
Bytes ParseEncoded(std::string_view line);
std::vector<Bytes> ParseStreams(std::string_view line);
std::vector<WideSymbol> ParseDecoded(std::string_view line);

// Cuts a program's output into UTF-8 lines, whatever encoding and line ends it uses (PROTO-10).
class LineSplitter {
 public:
  void Append(std::string_view bytes);

  // The next whole line that is not blank.
  std::optional<std::string> Next();

  // What has come since the last whole line.
  [[nodiscard]] std::string_view rest() const { return std::string_view(text_).substr(start_); }

 private:
  io::TextDecoder decoder_;
  std::string text_;
  size_t start_ = 0;     // Of the line being read.
  size_t searched_ = 0;  // No line ends before here.
};

std::string ToHex(std::span<const uint8_t> bytes);
std::optional<Bytes> FromHex(std::string_view text);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_PROTOCOL_H_
