#include "io/numbers/octave.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "io/numbers/lines.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

constexpr size_t kMostDimensions = 64;
constexpr int64_t kLongestRange = 65536;  // A longer one would leave any alphabet.

// The comments above the numbers.
struct Variable {
  [[nodiscard]] bool IsWhole() const {
    return !name.empty() && !type.empty() && (signed_by_octave || !rows.empty() || !ndims.empty());
  }

  bool signed_by_octave = false;
  std::string_view name;
  std::string_view type;
  std::string_view rows;
  std::string_view columns;
  std::string_view ndims;
};

Variable ReadVariable(Lines& lines) {
  Variable variable;
  for (Lines after = lines;; lines = after) {
    const std::string_view line = Trimmed(after.Next());
    if (!line.starts_with("# ")) return variable;
    variable.signed_by_octave |= line.starts_with("# Created by Octave");
    for (const auto& [key, value] : {std::pair{"# name:", &variable.name},
                                     {"# type:", &variable.type},
                                     {"# rows:", &variable.rows},
                                     {"# columns:", &variable.columns},
                                     {"# ndims:", &variable.ndims}}) {
      if (!line.starts_with(key)) continue;
      if (!value->empty()) return variable;
      *value = Trimmed(line.substr(line.find(':') + 1));
    }
  }
}

std::vector<std::string_view> ReadWords(Lines lines, const Variable& variable) {
  std::vector<std::string_view> words;
  for (std::string_view line = lines.Next(); !line.empty(); line = lines.Next()) {
    if (line.starts_with("# name:")) {
      Fail("line {}: Octave saved {} after {}; save one variable alone", lines.number(),
           Quoted(Trimmed(line.substr(line.find(':') + 1))), Quoted(variable.name));
    }
    if (IsComment(line)) continue;
    while (!(line = Trimmed(line)).empty()) {
      line.remove_prefix(words.emplace_back(line.substr(0, line.find(' '))).size());
    }
  }
  return words;
}

[[noreturn]] void FailSize(const Variable& variable) {
  Fail("Octave's variable {} does not have the size that the file gives; is the file cut short?",
       Quoted(variable.name));
}

// The base, the limit and the increment.
OctaveRows ExpandRange(const std::vector<std::string_view>& words, const Variable& variable) {
  if (words.size() != 3) FailSize(variable);
  const auto whole = [&](size_t i) {
    const std::optional<int64_t> value = ParseWhole(words[i]);
    if (!value)
      Fail("Octave's range {} is not of whole numbers; save it with csvwrite",
           Quoted(variable.name));
    return __int128_t{*value};
  };
  OctaveRows rows = {.text = "", .lines_kept = false};
  const __int128_t step = whole(2);
  const __int128_t span = whole(1) - whole(0);
  const __int128_t last = step == 0 || span * step < 0 ? -1 : span / step;
  if (last >= kLongestRange)
    Fail("Octave's range {} has over {} values", Quoted(variable.name), kLongestRange);
  for (int64_t i = 0; i <= last; ++i) rows.text += fmt::format("{}\n", whole(0) + (i * step));
  return rows;
}

// Takes the sizes off the front of `words` if they stand there.
std::vector<size_t> TakeSizes(std::vector<std::string_view>& words, const Variable& variable) {
  std::vector<std::string_view> given = {variable.rows, variable.columns};
  if (!variable.ndims.empty()) {
    const int64_t count = ParseWhole(variable.ndims).value_or(0);
    if (count < 1 || std::cmp_greater(count, std::min(words.size(), kMostDimensions)))
      FailSize(variable);
    given.assign(words.begin(), words.begin() + count);
    words.erase(words.begin(), words.begin() + count);
  } else if (variable.rows.empty()) {
    given = {"1"};
  }
  std::vector<size_t> sizes;
  size_t product = 1;
  for (const std::string_view text : given) {
    const int64_t size = ParseWhole(text).value_or(-1);
    if (size < 0 || __builtin_mul_overflow(product, size, &product)) FailSize(variable);
    sizes.push_back(static_cast<size_t>(size));
  }
  if (product != words.size()) FailSize(variable);
  return sizes;
}

// Where the element `index`, counted with the last axis fastest, is with the first axis fastest.
size_t ColumnMajor(size_t index, const std::vector<size_t>& sizes) {
  size_t place = 0;
  for (size_t axis = sizes.size(); axis-- > 0; index /= sizes[axis])
    place = (place * sizes[axis]) + (index % sizes[axis]);
  return place;
}

}  // namespace

std::optional<OctaveRows> ReadOctave(std::string_view text, size_t columns) {
  Lines lines(text);
  const Variable variable = ReadVariable(lines);
  if (!variable.IsWhole()) return std::nullopt;
  std::string_view type = variable.type;
  if (type.starts_with("global ")) type.remove_prefix(type.find(' ') + 1);
  if (IsOneOf(type, "range double_range")) return ExpandRange(ReadWords(lines, variable), variable);
  const std::string_view element = type.substr(0, type.find(' '));
  const bool typed =
      IsOneOf(element, "bool float int8 int16 int32 int64 uint8 uint16 uint32 uint64");
  if (type != "bool" &&
      !IsOneOf(typed ? Trimmed(type.substr(element.size())) : type, "matrix scalar")) {
    if (!variable.signed_by_octave) return std::nullopt;
    Fail("Octave saved {} as a {}; save a full matrix of real numbers, or use csvwrite",
         Quoted(variable.name), Quoted(type));
  }
  std::vector<std::string_view> words = ReadWords(lines, variable);
  const std::vector<size_t> sizes = TakeSizes(words, variable);
  const bool by_columns = !variable.ndims.empty();
  const bool vector = std::ranges::count(sizes, words.size()) > 0;
  const size_t width = by_columns && vector && columns == 0 ? 1 : sizes.back();
  OctaveRows rows = {.text = "", .lines_kept = !by_columns || (vector && width == 1)};
  if (rows.lines_kept) rows.text.assign(lines.number() + size_t{by_columns}, '\n');
  for (size_t i = 0; i < words.size(); ++i) {
    rows.text += words[by_columns ? ColumnMajor(i, sizes) : i];
    rows.text += (i + 1) % width == 0 ? '\n' : '\t';
  }
  return rows;
}

}  // namespace acref::io
