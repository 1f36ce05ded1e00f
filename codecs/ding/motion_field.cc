#include "codecs/ding/motion_field.h"

#include <algorithm>
#include <string_view>

#include "spec/fail.h"

namespace acref::codecs {
namespace {

constexpr std::string_view kWordCharacters = "abcdefghijklmnopqrstuvwxyz0123456789";

// The words of a name, joined by '_', so that no spreadsheet can take it for a formula.
std::string PlainName(std::string_view name) {
  std::string plain;
  for (size_t at = 0; (at = name.find_first_of(kWordCharacters, at)) != std::string_view::npos;) {
    const size_t end = std::min(name.find_first_not_of(kWordCharacters, at), name.size());
    if (!plain.empty()) plain += '_';
    plain += name.substr(at, end - at);
    at = end;
  }
  return plain;
}

// Empty unless both names start with a letter, since the line could then be read as numbers.
std::string PlainHeading(std::string_view first, std::string_view second) {
  const std::array names = {PlainName(first), PlainName(second)};
  return names[0][0] >= 'a' && names[1][0] >= 'a' ? names[0] + "," + names[1] : "";
}

}  // namespace

bool MotionField::VerticalFirst() const {
  if (heading.empty()) return false;
  const std::string second = heading.substr(heading.find(',') + 1);
  const auto [mine, other] = std::ranges::mismatch(heading, second);
  return other != second.end() && *mine == 'y' && *other == 'x';
}

bool IsPlainHeading(const std::string& heading) {
  const size_t comma = heading.find(',');
  if (comma == std::string::npos) return heading.empty();
  return heading == PlainHeading(heading.substr(0, comma), heading.substr(comma + 1));
}

MotionField ReadMotionCsv(std::span<const uint8_t> file, int largest,
                          const io::TextOptions& options) {
  MotionField field;
  uint64_t cells = 0;
  const std::vector<std::string> names = io::ReadWholeNumbers(
      file, 2,
      [&](int64_t value, uint64_t line) {
        if (value < -largest || value > largest) {
          Fail(
              "line {0}: {1} is outside -{2}..{2}, the range of a motion vector{3}; use a coarser "
              "unit",
              line, value, largest, largest == kMaxDifference ? " difference" : "");
        }
        if (cells == 2 * kMaxVectors) {
          Fail("line {}: motion takes at most {} vectors; split the file", line, kMaxVectors);
        }
        field.columns[cells++ % 2].push_back(static_cast<int16_t>(value));
      },
      options);
  if (names.size() == 2) field.heading = PlainHeading(names[0], names[1]);
  return field;
}

Bytes WriteMotionCsv(const MotionField& field) {
  Bytes file(field.heading.begin(), field.heading.end());
  if (!file.empty()) file.push_back('\n');
  for (size_t i = 0; i < field.columns[0].size(); ++i) {
    const std::string row = fmt::format("{},{}\n", field.columns[0][i], field.columns[1][i]);
    file.insert(file.end(), row.begin(), row.end());
  }
  return file;
}

Bytes PlainMotionCsv(std::span<const uint8_t> file, const io::TextOptions& options) {
  return WriteMotionCsv(ReadMotionCsv(file, kMaxDifference, options));
}

int MedianPrediction(std::span<const int16_t> values, size_t index, Grid grid) {
  const size_t x = index % grid.width;
  const size_t y = grid.height == 0 ? index / grid.width : index / grid.width % grid.height;
  const int left = x == 0 ? 0 : values[index - 1];
  if (y == 0) return left;
  const size_t above = index - grid.width;
  const int upper = values[above];
  if (grid.width == 1) return upper;
  const int corner = values[x + 1 < grid.width ? above + 1 : above - 1];
  return std::clamp(corner, std::min(left, upper), std::max(left, upper));
}

}  // namespace acref::codecs
