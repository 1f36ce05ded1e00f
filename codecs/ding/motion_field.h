// Internal. Motion vectors as CSV, and their median prediction (spec/codecs/motion.md).
#ifndef ACREF_CODECS_DING_MOTION_FIELD_H_
#define ACREF_CODECS_DING_MOTION_FIELD_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "io/numbers/rows.h"
#include "spec/slice.h"

namespace acref::codecs {

inline constexpr uint64_t kMaxVectors = uint64_t{1} << 26;
inline constexpr int kMaxDifference = 32767;
inline constexpr int kMaxRawVector = kMaxDifference / 2;

struct MotionField {
  // Whether the heading says that the vertical component comes first.
  [[nodiscard]] bool VerticalFirst() const;

  std::string heading;  // Empty if the file has none.
  std::array<std::vector<int16_t>, 2> columns;
};

// MOTION-1. Throws for a value beyond `largest`.
MotionField ReadMotionCsv(std::span<const uint8_t> file, int largest,
                          const io::TextOptions& options = {});
Bytes WriteMotionCsv(const MotionField& field);

// The same vectors in a file that needs no options to be read.
Bytes PlainMotionCsv(std::span<const uint8_t> file, const io::TextOptions& options);

// Whether ReadMotionCsv could have given this heading.
bool IsPlainHeading(const std::string& heading);

// The blocks of a frame. With a height of 0 there is one frame.
struct Grid {
  size_t width = 0;
  size_t height = 0;
};

// Equation 53 for one component of vector `index`, from those before it (MOTION-2).
int MedianPrediction(std::span<const int16_t> values, size_t index, Grid grid);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_MOTION_FIELD_H_
