// Internal. Steering: the rare states of a coder that we cannot see, reached through its own
// decoder. The bytes `x 00 00 ... 01` lie just above the boundary `x 00 00 ...`, so the symbols
// that they decode to keep the encoder's interval astride it for the whole run, and then carry. The
// bytes `x ff ff ... fe` do the same from below, and end with no carry.
#ifndef ACREF_CONFORMANCE_CASES_STEERING_H_
#define ACREF_CONFORMANCE_CASES_STEERING_H_

#include <array>
#include <cstdint>
#include <optional>

#include "conformance/cases/bench.h"
#include "conformance/cases/steer_alone.h"

namespace acref::conformance {

inline constexpr uint64_t kDeepestRun = 100'000;  // Bytes.

// The symbols that the decoder reads from `bytes`, up to `count`, and as far as it gives valid
// ones.
Message Follow(Bench& bench, const Steps& steps, const Bytes& bytes, uint64_t count);

class Steerer {
 public:
  explicit Steerer(const Turn& turn) : turn_(turn) {}

  // A message that the encoder passed, and that provably held it for the whole run.
  std::optional<Message> Hold(const Aim& aim);

  // Tries one run on any tables, held or not, and messages that end inside it.
  void Probe(const Aim& aim);

  // Ends a message at each step into a run. A carry-less coder's interval shrinks there to the
  // least that it allows, which is when a short flush fails.
  void Sweep(const Aim& aim);

  // Tries a stream of many runs and of bytes that sit on a register's edges.
  void Wander();

 private:
  // Tables, and the coder's own bytes up to the boundary.
  struct Course {
    Steps steps;  // `indexes` covers the opening steps; table 0 serves after them.
    Bytes prefix;
  };
  struct Shot {
    Message message;
    Bytes target;
  };

  Steps LastingSteps();
  Steps AnySteps();
  Course Plot(Steps steps, uint64_t offset);
  Shot Shoot(const Course& course, const Aim& aim);
  Message FollowTo(const Course& course, const Bytes& target);
  std::optional<Message> HoldOn(const Course& course, const Aim& aim);

  const Turn& turn_;
  std::array<std::optional<Course>, 2> proven_;  // For each value of Aim::carry.
};

// The families built on it.
void ShortRuns(const Turn& turn);
void NarrowEndings(const Turn& turn);
void DeepRuns(const Turn& turn);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_STEERING_H_
