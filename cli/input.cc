#include "cli/input.h"

#include <algorithm>

#include "io/file.h"
#include "io/numbers/npz.h"
#include "spec/fail.h"
#include "spec/plan.h"

namespace acref::cli {

io::TextOptions ToTextOptions(const LayoutOptions& layout) {
  const auto& [header, no_header, column] = layout;
  if (header && no_header) Fail("a first row cannot be both a header and not; drop one option");
  return {header || no_header ? std::optional(header) : std::nullopt, column};
}

void RemarkOnHeader(const LayoutOptions& layout, const std::string& path, const Bytes& file,
                    io::RowShape shape) {
  const std::string remark = io::RemarkOnFirstRow(file, shape, ToTextOptions(layout));
  if (!remark.empty()) Note(path == "-" ? remark : path + ": " + remark);
}

bool HasValues(const InputOptions& options) {
  const auto& [input, lowest, layout] = options;
  if (layout.AnyGiven() && input != "text")
    Fail("--header, --no-header and --column are for --input text");
  if (input == "text" || input == "npy" || input == "npz") return true;
  if (lowest) Fail("--lowest, or a table with negative symbols, is for --input text or npy");
  return false;
}

bool IsArray(const InputOptions& options, const Bytes& file) {
  const std::string& input = options.input;
  if (input == "bytes" || input == "u16le") return false;
  return input == "npy" || input == "npz" || io::IsNpy(file) || io::IsNpz(file);
}

io::SymbolList ParseInput(const InputOptions& options, const std::string& path, const Bytes& file,
                          uint32_t alphabet) {
  const auto& [input, lowest, layout] = options;
  if (IsArray(options, file)) {
    if (layout.AnyGiven())
      Fail("--header, --no-header and --column are for text, not for an array");
    if (!io::IsNpz(file)) return io::ParseNpy(file, alphabet, lowest);
    return io::ParseNpy(io::UnpackNpz(file, io::kMaxWholeFile), alphabet, lowest);
  }
  if (HasValues(options)) {
    io::SymbolList list = io::ParseSymbolText(file, alphabet, lowest, ToTextOptions(layout));
    RemarkOnHeader(layout, path, file, {});
    return list;
  }
  if (input.empty() && path.ends_with(".npz"))
    Fail("{} holds no array; save one with numpy.savez, or pass --input bytes", path);
  io::SymbolList list;
  if (input == "u16le") {
    if (file.size() % 2 != 0) Fail("the input has an odd number of bytes, so it is not u16le");
    list.symbols.resize(file.size() / 2);
    std::ranges::copy(file, reinterpret_cast<uint8_t*>(list.symbols.data()));
  } else {
    list.symbols.assign(file.begin(), file.end());
  }
  CheckSymbols(list.symbols, alphabet);
  return list;
}

}  // namespace acref::cli
