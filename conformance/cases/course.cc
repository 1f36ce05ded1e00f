#include "conformance/cases/course.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace acref::conformance {
namespace {

// A context that decodes random bits drifts to an extreme probability, and then takes many steps
// for a byte. Among this many, each is visited seldom enough to give about 0.8 bits a step.
constexpr uint32_t kLastingContexts = 256;
// A long run gets more, so that counts stay small: the gap that rounding leaves grows with them.
constexpr uint64_t kVisitsOfAContext = 24;
constexpr uint32_t kFewContexts = 24;
constexpr uint64_t kReadAhead = 80;  // Bytes. Decoders with many lanes take this many.

Steps WithCount(const Steps& steps, uint64_t count) { return Prefix({steps}, count).steps; }

}  // namespace

WideMessage Follow(Bench& bench, const Steps& steps, const Bytes& bytes, uint64_t count,
                   uint64_t tolerance) {
  const auto ask = [&](uint64_t some) { return bench.Ask(WithCount(steps, some), bytes, some); };
  std::optional<std::vector<WideSymbol>> symbols =
      bench.ReadAsClaimed(WithCount(steps, count), bytes, count);
  if (!symbols) symbols = ask(count);
  if (!symbols) {
    // The code fell into a gap, or a carry-less coder cut its interval short. The state just
    // before that is as rare as any, so find it.
    uint64_t good = 0;
    for (uint64_t bad = count; bad - good > tolerance;) {
      const uint64_t middle = (good + bad) / 2;
      std::optional<std::vector<WideSymbol>> some = ask(middle);
      (some ? good : bad) = middle;
      if (some) symbols = std::move(some);
    }
  }
  WideMessage message = {WithCount(steps, count),
                         std::move(symbols).value_or(std::vector<WideSymbol>())};
  if (message.symbols.size() > count) message.symbols.resize(count);
  const uint64_t allowed = AllowedSteps(message);
  return allowed == count ? message : Prefix(message, allowed);
}

Course::Course(const Turn& turn, Steps steps, uint32_t pool)
    : bench_(&turn.bench),
      random_(&turn.random),
      make_(&turn.make),
      steps_(std::move(steps)),
      pool_(pool) {
  for (uint32_t entry = 0; entry < pool_; ++entry) {
    const Odds odds(steps_, entry);
    bits_a_step_ += std::max(0.5, odds.Entropy()) / pool_;
    worst_bits_ = std::max(worst_bits_, odds.WorstBits());
  }
}

// With any other table, a register of b bits loses a run within some 2^b steps, or falls into the
// gap that rounding leaves. A few uneven steps give the width an odd factor m. Equal shares that
// number a power of two then divide it exactly, and multiply the distance to the boundary by a
// power of two modulo m, which never gives 0. So even a 12-bit coder is held for as long as we
// like. Contexts have no equal shares, so a run through them has to be stirred now and then.
Course Course::Lasting(const Turn& turn) {
  Random& random = turn.random;
  Maker& make = turn.make;
  const Hello& shape = make.shape();
  // Sixteen entries balance the steps of a long message against the search that each step takes.
  const uint64_t size = std::max(std::bit_floor(std::min(16U, shape.max_alphabet)),
                                 std::bit_ceil(shape.min_alphabet));
  const Table flat = make.Flat(size, size * std::bit_ceil(shape.min_frequency));
  Steps steps;
  if (make.form().learns()) {
    for (uint32_t i = 0; i < kLastingContexts; ++i) make.Add(steps, flat);
    const uint32_t pool = steps.tables.size();
    Course course(turn, std::move(steps), pool);
    course.grows_ = true;
    return course;
  }
  // Plain bits are never uneven, so another form opens for them if there is one.
  Maker opener = make.form().sized() ? make : make.As(CodingForms(turn.hello).back());
  Table nearly_flat(size);
  for (uint64_t& weight : nearly_flat) weight = random.Between(1000, 3000);
  const Table opening = opener.Fit(nearly_flat, random.Between(100, 4000));
  // Many registers start at 2^b - 1, which has its odd factor already.
  if (random.OneIn(turn.hello.changing_tables ? 6 : 2))
    make.Add(steps, make.Fit(nearly_flat, TotalOf(opening)));
  else
    make.Add(steps, flat);
  if (const uint32_t entry = opener.Add(steps, opening); entry > 0)
    steps.indexes.assign(random.Between(1, 4) + (opener.form().learns() ? 3 : 0), entry);
  return {turn, std::move(steps), 1};
}

Course Course::Any(const Turn& turn) {
  Random& random = turn.random;
  if (random.OneIn(3)) return Lasting(turn);
  const bool mixed = random.OneIn(3);
  Steps steps;
  for (uint64_t left = turn.make.form().learns() ? kFewContexts : mixed ? 3 : 1; left > 0; --left) {
    Maker make = mixed && !steps.tables.empty() ? turn.make.AnyForm() : turn.make;
    const uint64_t size = make.AnySize();
    const uint64_t total = random.OneIn(2) ? make.AnyTotal() : random.Between(size, 4 * size);
    const Table table = make.Uneven(size, total);
    make.Add(steps, RoughEntropy(table) < 0.5 ? make.Flat(size, total) : table);
  }
  const uint32_t pool = steps.tables.size();
  return {turn, std::move(steps), pool};
}

Course Course::Plain(const Turn& turn) {
  Steps steps;
  turn.make.Add(steps, turn.make.Plain());
  return {turn, std::move(steps), 1};
}

void Course::Extend(uint64_t count) {
  while (steps_.tables.size() > 1 && steps_.indexes.size() < count) {
    if (grows_ && steps_.indexes.size() / kVisitsOfAContext > pool_) {
      make_->Add(steps_, Table(steps_.AlphabetOf(0), 1));
      grows_ = std::exchange(pool_, steps_.tables.size()) < steps_.tables.size();
    }
    steps_.indexes.push_back(random_->Below(pool_));
  }
}

Bytes Course::Lead(uint64_t size) {
  const uint64_t count = StepsIn(size + 2) + 4;
  Extend(count);
  WideMessage lead = {WithCount(steps_, 0)};
  const Draw draw = make_->form().learns() ? Draw::kUniform : Draw::kTypical;
  for (uint64_t i = 0; i < count; ++i) make_->Append(lead, steps_.IndexAt(i), draw, 1);
  Bytes stream = bench_->Try(std::move(lead));
  stream.resize(size);
  return stream;
}

uint64_t Course::StepsIn(uint64_t bytes) const {
  return static_cast<uint64_t>(8 * static_cast<double>(bytes) / bits_a_step_) + 1;
}

void Course::Calibrate(uint64_t steps, uint64_t bytes) {
  bits_a_step_ = std::max(0.2, 8 * static_cast<double>(bytes) / static_cast<double>(steps));
}

WideMessage Course::Follow(Bytes target, uint64_t count, uint64_t tolerance) {
  Extend(count);
  // An ff could pass for a marker.
  const uint64_t size = static_cast<uint64_t>(worst_bits_ * static_cast<double>(count) / 8);
  for (const uint64_t end = std::max(size, target.size()) + kReadAhead; target.size() < end;)
    target.push_back(random_->Between(0x01, 0xfe));
  return conformance::Follow(*bench_, steps_, target, count, tolerance);
}

bool Course::Stir(uint64_t step, uint64_t window) {
  if (steps_.tables.size() == 1) return false;
  Extend(step + 1);
  for (uint64_t i = step - std::min(step, window); i <= step; ++i)
    steps_.indexes[i] = random_->Below(steps_.tables.size());
  return true;
}

}  // namespace acref::conformance
