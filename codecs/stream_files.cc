#include "codecs/stream_files.h"

#include <filesystem>
#include <system_error>

#include "io/file.h"
#include "spec/fail.h"

namespace acref::codecs {
namespace {

template <class Value>
Bytes LittleEndian(std::span<const Value> values, bool wide) {
  Bytes bytes;
  bytes.reserve(values.size() * (wide ? 2 : 1));
  for (const Value value : values) {
    bytes.push_back(value & 0xFF);
    if (wide) bytes.push_back(value >> 8);
  }
  return bytes;
}

}  // namespace

void StreamFiles::Add(const SymbolStream& stream) {
  const bool wide = stream.alphabet > 256;
  const std::string file = stream.name + (wide ? ".u16le" : ".u8");
  const std::string contexts = stream.contexts.empty() ? "-" : stream.name + ".contexts.u16le";
  files_.emplace_back(file, LittleEndian(stream.symbols, wide));
  if (!stream.contexts.empty()) files_.emplace_back(contexts, LittleEndian(stream.contexts, true));
  list_ += fmt::format("{}\t{}\t{}\t{}\t{}\n", file, wide ? "u16le" : "bytes", stream.alphabet,
                       stream.symbols.size(), contexts);
}

void StreamFiles::Write(const std::string& folder) const {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) Fail("cannot make the folder {}: {}", folder, error.message());
  for (const auto& [name, bytes] : files_) io::WriteFile(fmt::format("{}/{}", folder, name), bytes);
  io::WriteFile(folder + "/streams.tsv", list_);
}

}  // namespace acref::codecs
