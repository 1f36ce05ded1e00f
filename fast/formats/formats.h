// Reads and writes the files of existing programs, byte for byte (spec/formats.md). For new data
// use the container, which has a checksum.
#ifndef ACREF_FAST_FORMATS_FORMATS_H_
#define ACREF_FAST_FORMATS_FORMATS_H_

#include <cstdint>
#include <string_view>

#include "spec/error.h"
#include "spec/formats.h"
#include "spec/slice.h"

namespace acref::fast {

// Streams in bounded memory, except that `nayuki-static` holds its input: its counts come first.
void EncodeFormat(std::string_view format, const ByteSource& plain, const ByteSink& coded);

// Streams in bounded memory. Throws InvalidStream if the stream is cut or endless, and Error past
// `max_symbols` bytes; `plain` may have been given some bytes by then.
void DecodeFormat(std::string_view format, const ByteSource& coded, const ByteSink& plain,
                  uint64_t max_symbols);

}  // namespace acref::fast

#endif  // ACREF_FAST_FORMATS_FORMATS_H_
