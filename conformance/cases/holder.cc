#include "conformance/cases/holder.h"

#include <algorithm>
#include <utility>

#include "io/stopwatch.h"

namespace acref::conformance {
namespace {

constexpr int kCourses = 24;            // Tried before a coder counts as one that cannot be held.
constexpr uint64_t kTrialRun = 48;      // Long enough to show whether a course holds.
constexpr uint64_t kRegisterBytes = 8;  // Any coder may have this many undecided.
constexpr uint64_t kSequelBytes = 34;   // A register, a sequel and a flush, with room to spare.
constexpr uint64_t kSlack = 4;          // The step that parts two messages adds this much to a run.
constexpr uint64_t kMargin = 16;        // A target's run is longer than wanted by this much.
constexpr uint64_t kStirredSteps = 12;
constexpr int kMostStirs = 100;
constexpr uint64_t kMostSteps = 40'000'000;  // Over all the stirs of one run.
constexpr int kMostNewCourses = 10;

}  // namespace

Fork Holder::Try(Course& course, const Bytes& lead) {
  const WideMessage message =
      course.Follow(Side{lead, {0x00}}.Target(kTrialRun), course.StepsIn(lead.size() + kTrialRun));
  const EncodeFunction encode = [&](WideMessage longer) {
    return turn_.bench.Try(std::move(longer));
  };
  Fork deepest;
  // A small register may lose the run early, and is no carry-less coder for that.
  for (const uint64_t bytes : {32, 14}) {
    const uint64_t count =
        std::min<uint64_t>(course.StepsIn(lead.size() + bytes), message.symbols.size());
    Fork fork = ForkAfter(turn_.make, message, count, encode);
    fork.unshared = deepest.unshared = std::max(fork.unshared, deepest.unshared);
    if (fork.depth > deepest.depth) deepest = std::move(fork);
    if (deepest.depth > kRegisterBytes) break;
  }
  return deepest;
}

// The control: with no boundary in the way, the encoder writes the bytes that the decoder was
// given.
bool Holder::Obeys(Course& course, Bytes lead) {
  const uint64_t wanted = lead.size() + kTrialRun / 2;
  while (lead.size() < wanted + kTrialRun) lead.push_back(turn_.random.Between(0x01, 0xfe));
  const Bytes stream = turn_.bench.Try(course.Follow(lead, course.StepsIn(lead.size())));
  return static_cast<uint64_t>(std::ranges::mismatch(lead, stream).in1 - lead.begin()) >= wanted;
}

Design Holder::Open() {
  int obeyed = 0;
  bool doubtful = false;
  for (int courses = 0; courses < kCourses; ++courses) {
    if (courses > 3 && turn_.bench.SecondsLeft(0.5) < 0) {
      lacked_time_ = true;
      return Design::kUnknown;
    }
    // A boundary that is not straddled at one offset may be at the next.
    Course course = Course::Lasting(turn_);
    const Bytes lead = course.Lead(turn_.random.Between(3, 12));
    fork_ = Try(course, lead);
    if (fork_.depth > kRegisterBytes + kSlack) {
      course_ = std::move(course);
      return Design::kCarrying;
    }
    doubtful = doubtful || fork_.depth > kRegisterBytes || fork_.unshared > kSequelBytes;
    obeyed += Obeys(course, lead) ? 1 : 0;
  }
  return obeyed >= kCourses / 4 && !doubtful && turn_.bench.StillAsks() ? Design::kCarryless
                                                                        : Design::kUnknown;
}

uint64_t Holder::Measure(const WideMessage& above, const WideMessage& below, uint64_t shared,
                         uint64_t run) {
  const auto finish = [&](const WideMessage& message, const Side& side) {
    WideTrial trial = {.message = Prefix(message, shared + 1),
                       .source = run > 1000 ? side.Target(run) : Bytes()};
    turn_.make.Push(trial.message, Draw::kUniform, 96);
    return turn_.bench.Try(std::move(trial), Gauge::kNone);
  };
  const Bytes carried = finish(above, fork_.above);
  const uint64_t measured = ForkOf(carried, finish(below, fork_.below)).depth;
  const uint64_t depth = std::min(run, measured - std::min(measured, kSlack));
  if (measured > kRegisterBytes) course_->Calibrate(shared, fork_.above.head.size() + measured);
  if (depth > depth_) {
    depth_ = depth;
    undecided_ = Prefix(above, shared);
    for (const bool carry : {true, false}) turn_.bench.Held(depth, carry);
  }
  return depth;
}

bool Holder::Hold(uint64_t run) {
  uint64_t furthest = 0;
  uint64_t stuck = 0;  // Stirs since the run last grew.
  uint64_t extra = 0;
  uint64_t asked = 0;
  for (int stirs = 0, courses = 0; turn_.bench.StillAsks() || !turn_.hello.engine.empty();) {
    const io::Stopwatch stopwatch;
    const uint64_t expected = course_->StepsIn(fork_.above.head.size() + run + kMargin);
    const uint64_t count = expected + expected / (turn_.make.form().learns() ? 6 : 64) + 64 + extra;
    const WideMessage above =
        course_->Follow(fork_.above.Target(run + kMargin), count, count / 32 + 1);
    const WideMessage below =
        course_->Follow(fork_.below.Target(run + kMargin), above.symbols.size(), count / 32 + 1);
    const uint64_t shared =
        std::ranges::mismatch(above.symbols, below.symbols).in1 - above.symbols.begin();
    lacked_time_ = turn_.bench.SecondsLeft(1) < 2 * stopwatch.seconds();
    asked += count;
    const bool last = lacked_time_ || ++stirs == kMostStirs || asked > kMostSteps;
    if (shared == count && !last && extra < 2 * expected) {
      extra += count / 3;  // The steps are cheaper than they seemed, and ended inside the run.
      continue;
    }
    stuck = shared > furthest + kStirredSteps ? 0 : stuck + 1;
    furthest = std::max(furthest, shared);
    // Encoding takes as long again, so it waits until the run looks whole.
    const bool worth_it = shared >= expected - expected / 10 || stuck == 2 ||
                          (last && shared > 2 * undecided_.symbols.size());
    if (worth_it && shared < below.symbols.size() && Measure(above, below, shared, run) >= run)
      return true;
    if (last) return false;
    // The boundary has become an end of the interval, or has fallen into a gap.
    if (stuck < 8 && course_->Stir(shared, kStirredSteps << stuck)) continue;
    if (++courses > kMostNewCourses || Open() != Design::kCarrying) return false;
    furthest = stuck = 0;
  }
  return false;
}

}  // namespace acref::conformance
