#include "codecs/ding/motion_field.h"

#include <algorithm>

#include "io/rows.h"
#include "spec/fail.h"

namespace acref::codecs {

bool MotionField::VerticalFirst() const {
  const size_t comma = heading.find(',');
  if (comma == std::string::npos) return false;
  const std::string first = heading.substr(0, comma);
  std::string second = heading.substr(comma + 1);
  std::ranges::replace(second, 'x', 'y');
  return first == second && first != heading.substr(comma + 1);
}

bool IsPlainHeading(const std::string& heading) {
  const auto letter = [](char c) { return c >= 'a' && c <= 'z'; };
  const size_t second = heading.find(',') + 1;
  return heading.empty() || (heading.size() <= 128 && std::ranges::count(heading, ',') == 1 &&
                             letter(heading[0]) && letter(heading[second]) &&
                             heading.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_ ,") ==
                                 std::string::npos);
}

MotionField ReadMotionCsv(std::span<const uint8_t> file, int largest) {
  MotionField field;
  uint64_t cells = 0;
  const std::vector<std::string> names =
      io::ReadWholeNumbers(file, 2, [&](int64_t value, uint64_t line) {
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
      });
  if (names.size() == 2) field.heading = names[0] + "," + names[1];
  if (!IsPlainHeading(field.heading)) field.heading = field.VerticalFirst() ? "y,x" : "x,y";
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
