#include "analysis/explain/trace.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <utility>

#include "reference/coder.h"
#include "reference/stepwise.h"
#include "spec/fail.h"

namespace acref::analysis {
namespace {

using reference::Integer;
using reference::Rational;

constexpr size_t kLargestDrawnTable = 64;

// The first `count` digits of a fraction in (0, 1) after `skipped` decimal places, cut off.
std::string Digits(const Rational& value, unsigned skipped, unsigned count) {
  const Integer scaled = Integer(numerator(value)) * pow(Integer(10), skipped + count);
  return fmt::format("{:0>{}}", (scaled / Integer(denominator(value))).str(), count);
}

Exact Describe(const Rational& value, bool scientific) {
  constexpr size_t kLongest = 15;
  const std::string fraction = value.str();
  if (fraction.size() <= kLongest) return {fraction, fraction};
  if (!scientific) return {fraction, "~0." + Digits(value, 0, 12)};
  unsigned zeros = 3 * (reference::CeilMinusLog2(value) - 1) / 10;  // Never too many.
  while (Digits(value, zeros, 1) == "0") ++zeros;
  return {fraction, fmt::format("~{}e-{}", Digits(value, zeros, 6).insert(1, "."), zeros + 1)};
}

// How many leading bits all points of the interval share.
uint64_t SettledBits(const reference::ExactInterval& interval) {
  const uint64_t bits = reference::CeilMinusLog2(interval.width);
  const Rational high = interval.low + interval.width;
  const Integer first =
      (Integer(numerator(interval.low)) << bits) / Integer(denominator(interval.low));
  const Integer last = ((Integer(numerator(high)) << bits) - 1) / Integer(denominator(high));
  return bits - reference::BitLength(first ^ last);
}

// Follows the bits that an engine has used: those moved out, and those by which its width has
// shrunk.
class UsedBits {
 public:
  explicit UsedBits(const reference::Encoder& encoder) : encoder_(encoder), at_start_(Now()) {}

  // To be called after every step, since an engine with lanes shows only the latest one.
  double SinceStart() { return Now() - at_start_; }

 private:
  double Now() {
    size_t lane = 0;
    for (const auto& [name, value] : encoder_.Registers()) {
      if (name == "lane") lane = value;
      if (name != "width" && name != "A") continue;
      if (lane >= unused_.size()) unused_.resize(lane + 1);
      unused_[lane] = std::log2(static_cast<double>(value));
    }
    return static_cast<double>(encoder_.ShiftedBits()) -
           std::reduce(unused_.begin(), unused_.end());
  }

  const reference::Encoder& encoder_;
  std::vector<double> unused_;  // log2 of each lane's width.
  double at_start_;
};

// Keeps the lowest and the highest point of each stretch, so that a plot hides no spike.
class Thinner {
 public:
  Thinner(uint64_t symbols, std::vector<ExcessPoint>& kept)
      : stretch_((symbols / 600) + 1), kept_(kept) {
    kept_.emplace_back();
  }

  void Add(ExcessPoint point) {
    if (point.symbols / stretch_ != last_.symbols / stretch_) Flush();
    if (empty_ || point.bits < lowest_.bits) lowest_ = point;
    if (empty_ || point.bits > highest_.bits) highest_ = point;
    empty_ = false;
    last_ = point;
  }

  void Finish() {
    Flush();
    Keep(last_);
  }

 private:
  void Flush() {
    if (std::exchange(empty_, true)) return;
    if (highest_.symbols < lowest_.symbols) std::swap(lowest_, highest_);
    Keep(lowest_);
    Keep(highest_);
  }

  void Keep(ExcessPoint point) {
    if (point.symbols == kept_.back().symbols) kept_.pop_back();
    kept_.push_back(point);
  }

  uint64_t stretch_;
  std::vector<ExcessPoint>& kept_;
  bool empty_ = true;
  ExcessPoint lowest_;
  ExcessPoint highest_;
  ExcessPoint last_;
};

class Tracer {
 public:
  explicit Tracer(Trace& trace)
      : trace_(trace),
        exact_(trace.plan.engine.name() == "exact"),
        encoder_(reference::MakeEncoder(trace.plan.engine)),
        used_(*encoder_),
        thinner_(trace.symbols, trace.excess) {}

  void Step(uint64_t position, const Table& table, uint32_t entry) {
    const Slice slice = slices_.emplace_back(SliceOf(table, entry));
    const uint64_t shown_end = trace_.options.from + trace_.shown.size();
    const bool shown =
        position >= trace_.options.from && (position < shown_end || shown_end == trace_.symbols);
    if (shown && trace_.steps.empty()) trace_.first_registers = encoder_->Registers();
    const uint64_t bits_before = BitsOut();
    encoder_->Encode(slice);
    ideal_ += std::log2(static_cast<double>(slice.total) / static_cast<double>(slice.frequency));
    const double excess = exact_ ? 0 : used_.SinceStart() - static_cast<double>(ideal_);
    thinner_.Add({position + 1, excess});
    if (!shown) return;
    interval_.Narrow(slice);
    if (exact_ && trace_.options.from == 0) settled_ = SettledBits(interval_);
    trace_.steps.push_back(
        {position, slice, entry, table.size() <= kLargestDrawnTable ? table : Table(),
         Describe(interval_.low, false), Describe(interval_.width, true),
         static_cast<double>(ideal_), encoder_->Registers(), bits_before, BitsOut()});
  }

  void Finish() {
    thinner_.Finish();
    const SliceSource source = [&](const SliceSink& sink) { std::ranges::for_each(slices_, sink); };
    trace_.code = encoder_->Finish();
    trace_.ideal = reference::IdealLength(source);
    trace_.bound = reference::LengthBound(trace_.plan.engine, source);
    if (!trace_.ShowsAll()) return;
    trace_.codeword = interval_.Codeword();
    const Bytes& bytes = trace_.codeword.bytes;
    const Rational point =
        Rational(reference::FromBytes(bytes)) / Rational(Integer(1) << (8 * bytes.size()));
    trace_.code_place = ((point - interval_.low) / interval_.width).convert_to<double>();
  }

 private:
  [[nodiscard]] uint64_t BitsOut() const { return exact_ ? settled_ : encoder_->ShiftedBits(); }

  Trace& trace_;
  bool exact_;  // That engine has no registers; a bit is out once the interval settles it.
  std::unique_ptr<reference::Encoder> encoder_;
  UsedBits used_;
  Thinner thinner_;
  std::deque<Slice> slices_;
  reference::ExactInterval interval_;
  uint64_t settled_ = 0;
  long double ideal_ = 0;  // For the running figure only; the total is certified.
};

}  // namespace

std::string Trace::SymbolName(const TracedStep& step) const {
  if (step.position == symbols) return "end";
  return std::to_string(options.lowest + shown[step.position - options.from]);
}

void CheckTraceable(uint64_t symbols, const TraceOptions& options) {
  if (symbols > kMaxTracedSymbols) {
    Fail("explain takes up to {} symbols, not {}; pass a part of the message, or use acref length",
         kMaxTracedSymbols, symbols);
  }
  if (options.from > 0 && options.from >= symbols) {
    Fail("--from {} is past the message, which has {} symbols, counted from 0", options.from,
         symbols);
  }
}

Trace TraceMessage(const Plan& plan, std::span<const Symbol> symbols, const TraceOptions& options,
                   const std::function<void()>& advance) {
  CheckTraceable(symbols.size(), options);
  Trace trace;
  trace.plan = plan;
  trace.options = options;
  trace.symbols = symbols.size();
  const auto shown =
      symbols.subspan(options.from, std::min(options.show, symbols.size() - options.from));
  trace.shown.assign(shown.begin(), shown.end());
  Tracer tracer(trace);
  reference::ForEachStep(plan, symbols, [&](uint64_t position, const Table& table, uint32_t entry) {
    tracer.Step(position, table, entry);
    advance();
  });
  tracer.Finish();
  return trace;
}

}  // namespace acref::analysis
