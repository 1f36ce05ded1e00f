// Internal. Text as people's editors, shells and spreadsheets save it (docs/inputs.md).
#ifndef ACREF_IO_TEXT_H_
#define ACREF_IO_TEXT_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace acref::io {

// Turns a stream into UTF-8, in pieces of any size. It reads UTF-8, UTF-16 and UTF-32, drops
// byte-order marks at the start of any line, and writes the typographic minus (U+2212) as '-'.
// Without a mark, the zero bytes of the first two characters tell the encoding. Bytes of a legacy
// code page pass unchanged, and a broken character becomes U+FFFD, so it never throws.
class TextDecoder {
 public:
  // Appends to `text`. It holds back part of a character at most, and at the very start up to
  // three bytes unless they are plainly UTF-8, so a finished line always comes out at once.
  void Feed(std::span<const uint8_t> bytes, std::string& text);
  void Finish(std::string& text);

 private:
  bool Detect(bool at_end);
  size_t FromUtf8(std::string_view bytes, std::string& text);
  size_t FromWide(std::string_view bytes, std::string& text);
  void Put(char32_t character, std::string& text);

  std::string held_;
  size_t width_ = 0;  // Bytes in a code unit; 0 until known.
  bool big_endian_ = false;
  bool line_start_ = true;
};

// The same for a whole file.
std::string ToUtf8(std::span<const uint8_t> file);

// The length of the well-formed, printable character that opens `text`, which is not empty; or 0.
size_t PrintableLength(std::string_view text);

// A piece of input for a message: in quotes, cut short, and with unprintable bytes as \xNN.
std::string Quoted(std::string_view text);

// A number, exactly, in lowest terms. The other members count only if `status` is kExact.
struct Number {
  enum class Status : uint8_t { kExact, kNotANumber, kTooLarge, kTooPrecise };

  Status status = Status::kNotANumber;
  int64_t numerator = 0;
  uint64_t denominator = 1;
};

// Reads 3, +3, -0.25, .5, 3.000000000000000000e+00, 1/3 or 12.5%, without floating point.
Number ParseNumber(std::string_view text);

// Reads a whole number in any decimal spelling. Fractions and percentages do not count.
std::optional<int64_t> ParseWhole(std::string_view text);

// Why ParseWhole refuses `text`, as in "'2.5' is not a whole number".
std::string WhyNotWhole(std::string_view text);

}  // namespace acref::io

#endif  // ACREF_IO_TEXT_H_
