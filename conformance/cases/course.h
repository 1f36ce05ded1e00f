// Internal. Steering: the rare states of a coder that we cannot see, reached through its own
// decoder. The bytes `x 00 00 ... 01` lie just above the boundary `x 00 00 ...`, so the symbols
// that they decode to keep the encoder's interval astride it for the whole run, and then carry. The
// bytes `x ff ff ... fe` do the same from below, and end with no carry. A course is the entry of
// each step along the way.
#ifndef ACREF_CONFORMANCE_CASES_COURSE_H_
#define ACREF_CONFORMANCE_CASES_COURSE_H_

#include <cstdint>
#include <vector>

#include "conformance/cases/bench.h"

namespace acref::conformance {

inline constexpr uint64_t kDeepestRun = 100'000;  // Bytes.

// The symbols that the decoder reads from `bytes`, up to `count`, and as far as it gives valid
// ones. Under a claim, the reference's decoder stands in for it. If it refuses, they fall short of
// the most that it would give by less than `tolerance`.
WideMessage Follow(Bench& bench, const Steps& steps, const Bytes& bytes, uint64_t count,
                   uint64_t tolerance = 1);

class Course {
 public:
  // Each in the form of the turn's maker. Only the first holds a run for long.
  static Course Lasting(const Turn& turn);
  static Course Any(const Turn& turn);
  static Course Plain(const Turn& turn);

  // The first bytes of one of the coder's own streams, so that a header, a leading zero byte or
  // stuffing is as it expects.
  Bytes Lead(uint64_t size);

  // About how many steps take that many bytes, and a measurement to go by.
  [[nodiscard]] uint64_t StepsIn(uint64_t bytes) const;
  void Calibrate(uint64_t steps, uint64_t bytes);

  // The same as the function above. The target gets spare bytes, enough for a strict decoder even
  // if every step were to take its rarest symbol.
  WideMessage Follow(Bytes target, uint64_t count, uint64_t tolerance = 1);

  // Draws the entries of the `window` steps up to `step` again. False if there is only one entry.
  bool Stir(uint64_t step, uint64_t window);

 private:
  // Steps draw from the first `pool` entries, after those that `steps` has indexes for.
  Course(const Turn& turn, Steps steps, uint32_t pool);

  void Extend(uint64_t count);

  Bench* bench_;
  Random* random_;
  Maker* make_;
  Steps steps_;
  uint32_t pool_;
  bool grows_ = false;  // The pool gains contexts as the course gets longer.
  double bits_a_step_ = 0;
  double worst_bits_ = 0;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_COURSE_H_
