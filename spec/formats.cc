#include "spec/formats.h"

#include "spec/fail.h"
#include "spec/names.h"

namespace acref {
namespace {

const std::string& NameOf(Format format) { return Formats()[static_cast<size_t>(format)].name; }

}  // namespace

const std::vector<FormatInfo>& Formats() {
  static const std::vector<FormatInfo> kFormats = {
      {"cacm87", "the adaptive program of Witten, Neal and Cleary (CACM, 1987)"},
      {"nayuki-adaptive", "AdaptiveArithmeticCompress of Nayuki's reference coder"},
      {"nayuki-static", "ArithmeticCompress of Nayuki's reference coder"},
  };
  return kFormats;
}

Format FindFormat(std::string_view name) {
  return static_cast<Format>(&FindNamed(Formats(), "format", name) - Formats().data());
}

uint64_t MaxFormatLength(Format format) {
  if (format == Format::kCacm87) return UINT64_MAX;
  return kNayukiMaxTotal - (format == Format::kNayukiStatic ? 1 : kFormatEndSymbol + 1);
}

void CheckFormatLength(Format format, uint64_t length) {
  if (length <= MaxFormatLength(format)) return;
  Fail(
      "the format {} holds at most {} bytes, and the input is longer; split it, or leave out "
      "--format",
      NameOf(format), MaxFormatLength(format));
}

void CheckDecodedLength(Format format, uint64_t length, uint64_t max_symbols) {
  if (length > MaxFormatLength(format)) {
    Fail<InvalidStream>("the stream is damaged or is not {}: it does not end within {} bytes",
                        NameOf(format), MaxFormatLength(format));
  }
  if (length > max_symbols) {
    Fail("the stream holds more than {} symbols; raise --max-symbols to decode it", max_symbols);
  }
}

}  // namespace acref
