// Steering a format: its arithmetic is known, so each byte can simply be the one whose part holds
// the middle of the window.
#include <algorithm>

#include "reference/formats/formats.h"
#include "reference/formats/parts.h"

namespace acref::reference {
namespace {

class Steerer {
 public:
  // `counts` is what a header would promise: the message must use up exactly those.
  Steerer(Format format, const Table& counts)
      : counted_(format == Format::kNayukiStatic),
        left_(counts),
        model_(format, counts),
        interval_(format) {}

  [[nodiscard]] uint64_t pending() const { return pending_; }

  bool Take(uint32_t symbol) {
    if (symbol == kFormatEndSymbol || (counted_ && left_[symbol] == 0)) return false;
    if (counted_) --left_[symbol];
    const Wnc& rules = interval_.rules();
    const Part part = interval_.PartOf(model_.SliceFor(symbol));
    Interval next = {interval_.interval().window_low + part.offset, part.width};
    while (const std::optional<Zoom> zoom = rules.Next(next)) {
      pending_ = zoom->origin == rules.quarter ? pending_ + 1 : 0;
      result_.pending = std::max(result_.pending, pending_);
      next = {2 * (next.window_low - zoom->origin), 2 * next.width};
    }
    interval_.Enter(part);
    model_.Update(symbol);
    result_.plain.push_back(symbol);
    return true;
  }

  bool TakeMiddle() { return Take(interval_.SymbolAt(model_, interval_.ToMiddle())); }

  // Takes bytes from one side of the interval, but not its very edge, which is the end symbol's.
  void Leave(Resolve resolve) {
    while (pending_ > 0) {
      const uint64_t width = interval_.interval().width;
      const uint64_t offset = resolve == Resolve::kUp ? width - width / 128 : width / 128;
      if (!Take(interval_.SymbolAt(model_, offset))) return;
    }
  }

  Steered Finish() {
    for (uint32_t byte = 0; counted_ && byte < left_.size(); ++byte) {
      while (left_[byte] > 0) Take(byte);
    }
    return std::move(result_);
  }

 private:
  bool counted_;
  Table left_;
  FormatModel model_;
  FormatInterval interval_;
  uint64_t pending_ = 0;
  Steered result_;
};

}  // namespace

Steered SteerFormat(std::string_view format, std::span<const uint8_t> prefix, uint64_t pending,
                    Resolve resolve) {
  // A steered byte takes about 8 bits, so this is twice what each is likely to need.
  Table counts = CountBytes(prefix);
  for (uint64_t& count : counts) count += 8 + pending / 1024;

  Steerer steerer(FindFormat(format), counts);
  for (const uint8_t byte : prefix) steerer.Take(byte);
  // After a prefix of one repeated byte, a step may gain next to nothing.
  for (uint64_t steps = 0; steerer.pending() < pending && steps < 64 + 4 * pending; ++steps) {
    if (!steerer.TakeMiddle()) break;
  }
  if (resolve != Resolve::kNever) steerer.Leave(resolve);
  return steerer.Finish();
}

}  // namespace acref::reference
