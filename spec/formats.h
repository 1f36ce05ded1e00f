// The file formats of existing programs, which acref matches byte for byte (spec/formats.md).
#ifndef ACREF_SPEC_FORMATS_H_
#define ACREF_SPEC_FORMATS_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace acref {

struct FormatInfo {
  std::string name;
  std::string summary;
};

const std::vector<FormatInfo>& Formats();

// In the order of Formats().
enum class Format : uint8_t { kCacm87, kNayukiAdaptive, kNayukiStatic };

// Throws if the name is unknown.
Format FindFormat(std::string_view name);

inline constexpr uint32_t kFormatEndSymbol = 256;                     // FMT-1.
inline constexpr uint64_t kCacmMaxTotal = 16383;                      // FMT-4.
inline constexpr uint64_t kNayukiMaxTotal = (uint64_t{1} << 30) + 2;  // FMT-8.
inline constexpr uint64_t kNayukiHeaderBytes = 1024;                  // FMT-11.

// The longest message that the format can hold (FMT-8).
uint64_t MaxFormatLength(Format format);

// Throws Error if an encoder has been given more bytes than that.
void CheckFormatLength(Format format, uint64_t length);

// For a decoder that has `length` bytes: throws InvalidStream if the format cannot hold so many,
// and Error if they are more than the caller allows.
void CheckDecodedLength(Format format, uint64_t length, uint64_t max_symbols);

}  // namespace acref

#endif  // ACREF_SPEC_FORMATS_H_
