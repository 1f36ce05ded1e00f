// The formats of existing programs, written as spec/formats.md states them. fast/formats/formats.h
// gives the same bytes, and refuses the same streams.
#ifndef ACREF_REFERENCE_FORMATS_FORMATS_H_
#define ACREF_REFERENCE_FORMATS_FORMATS_H_

#include <cstdint>
#include <span>
#include <string_view>

#include "spec/formats.h"
#include "spec/slice.h"

namespace acref::reference {

Bytes EncodeFormat(std::string_view format, std::span<const uint8_t> plain);

// Throws InvalidStream if the stream is cut or endless, and Error past `max_symbols` bytes.
Bytes DecodeFormat(std::string_view format, std::span<const uint8_t> coded, uint64_t max_symbols);

// The slices of a message, with that of the end symbol. The result refers to `plain`.
SliceSource FormatSlices(std::string_view format, std::span<const uint8_t> plain);

// The bytes that stand before the code.
uint64_t FormatHeaderBytes(std::string_view format);

// The first `count` bytes that any stream decodes to, or fewer if the end symbol comes first. Only
// a bad header is refused.
Bytes DecodeFormatPrefix(std::string_view format, std::span<const uint8_t> coded, uint64_t count);

// How a run of pending bits ends.
enum class Resolve : uint8_t { kDown, kUp, kNever };

struct Steered {
  Bytes plain;
  uint64_t pending = 0;  // The longest run of pending bits that coding it goes through.
};

// A message that starts with `prefix` and then holds the interval astride the middle until
// `pending` bits wait. It falls short if the end symbol gets in the way: try another prefix. A
// long one with evenly spread bytes makes that rare. With kNever the message stops there, unless
// the format has to use up the counts in its header.
Steered SteerFormat(std::string_view format, std::span<const uint8_t> prefix, uint64_t pending,
                    Resolve resolve);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_FORMATS_FORMATS_H_
