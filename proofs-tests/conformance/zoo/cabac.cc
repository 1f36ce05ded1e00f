// CABAC as H.264's flowcharts have it, with a 10-bit register and outstanding bits. Of the product
// it uses only the standard's table.
#include <utility>

#include "proofs-tests/conformance/zoo/specimen.h"
#include "spec/standards/cabac_states.h"

namespace acref::zoo {
namespace {

class Contexts {
 public:
  Contexts(const Steps& steps, Fault fault) : fault_(fault), contexts_(steps.tables.size()) {}

  [[nodiscard]] uint32_t Likelier(uint32_t entry) const { return contexts_[entry].likelier; }

  [[nodiscard]] uint32_t RareWidth(uint32_t entry, uint32_t range) const {
    const uint32_t state = contexts_[entry].state;
    const uint32_t quarter = range >> 6 & 3;
    const bool wrong = fault_ == Fault::kWrongTableEntry && state == 59 && quarter == 2;
    return kCabacStates.at(state).lps_range.at(quarter) + (wrong ? 1 : 0);
  }

  void Learn(uint32_t entry, uint32_t bin) {
    auto& [state, likelier] = contexts_[entry];
    const bool rare = bin != likelier;
    if (rare && state == 0) likelier = bin;
    state = rare ? kCabacStates.at(state).after_lps : kCabacStates.at(state).after_mps;
  }

 private:
  struct Context {
    uint32_t state = 0;
    uint32_t likelier = 0;
  };

  Fault fault_;
  std::vector<Context> contexts_;
};

class Writer {
 public:
  [[nodiscard]] uint32_t range() const { return range_; }

  void Split(uint32_t upper_width, bool upper) {
    range_ -= upper_width;
    if (upper) {
      low_ += range_;
      range_ = upper_width;
    }
    for (; range_ < 256; range_ *= 2) Settle(2 * low_);
  }

  void Bypass(uint32_t bit) { Settle(2 * low_ + bit * range_); }

  // After a terminating 1.
  Bytes Flush() {
    Put(low_ >> 9 & 1);
    bits_.insert(bits_.end(), {static_cast<uint8_t>(low_ >> 8 & 1), 1});
    Bytes bytes((bits_.size() + 6) / 8);
    // The first bit is always 0, and is not sent.
    for (size_t i = 0; i + 1 < bits_.size(); ++i) bytes[i / 8] |= bits_[i + 1] << (7 - i % 8);
    return bytes;
  }

 private:
  void Put(uint32_t bit) {
    bits_.push_back(bit);
    for (; outstanding_ > 0; --outstanding_) bits_.push_back(1 - bit);
  }

  void Settle(uint32_t doubled) {
    if (doubled >= 512 && doubled < 1024) {
      ++outstanding_;
      low_ = doubled - 512;
    } else {
      Put(doubled / 1024);
      low_ = doubled % 1024;
    }
  }

  uint32_t low_ = 0;
  uint32_t range_ = 510;
  uint64_t outstanding_ = 0;
  Bytes bits_;
};

class Cabac final : public conformance::WideCoder {
 public:
  explicit Cabac(const Specimen& specimen) : hello_(specimen.hello), fault_(specimen.fault) {
    hello_.name = specimen.name;
  }

  [[nodiscard]] conformance::Hello hello() const override { return hello_; }

  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override {
    Contexts contexts(steps, fault_);
    Writer writer;
    for (size_t i = 0; i < symbols.size(); ++i) {
      const uint32_t entry = steps.IndexAt(i);
      const StepForm& form = steps.FormOf(entry);
      if (form.kind == StepKind::kBits) {
        for (uint32_t bit = form.size; bit-- > 0;) writer.Bypass(symbols[i] >> bit & 1);
      } else if (form.kind == StepKind::kAdaptive) {
        writer.Split(contexts.RareWidth(entry, writer.range()),
                     symbols[i] != contexts.Likelier(entry));
        contexts.Learn(entry, symbols[i]);
      } else if (symbols[i] == 0) {
        writer.Split(2, false);
      }
    }
    writer.Split(2, true);
    return writer.Flush();
  }

  std::vector<WideSymbol> DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count) override {
    Contexts contexts(steps, fault_);
    uint32_t range = 510;
    uint32_t offset = 0;
    size_t read = 0;
    const auto shift = [&] {
      offset = 2 * offset + (read / 8 < bytes.size() ? bytes[read / 8] >> (7 - read % 8) & 1 : 0);
      ++read;
    };
    const auto above = [&] {
      const bool upper = offset >= range;
      offset -= upper ? range : 0;
      return upper ? 1U : 0U;
    };
    while (read < 9) shift();
    std::vector<WideSymbol> symbols(count);
    for (size_t i = 0; i < count; ++i) {
      const uint32_t entry = steps.IndexAt(i);
      const StepForm& form = steps.FormOf(entry);
      if (form.kind == StepKind::kBits) {
        for (uint32_t bit = 0; bit < form.size; ++bit) {
          shift();
          symbols[i] = 2 * symbols[i] + above();
        }
        continue;
      }
      const bool adaptive = form.kind == StepKind::kAdaptive;
      const uint32_t width = adaptive ? contexts.RareWidth(entry, range) : 2;
      range -= width;
      const uint32_t upper = above();
      if (upper == 1) range = width;
      symbols[i] = adaptive ? upper ^ contexts.Likelier(entry) : upper;
      if (adaptive) contexts.Learn(entry, symbols[i]);
      for (; range < 256; range *= 2) shift();
    }
    return symbols;
  }

 private:
  conformance::Hello hello_;
  Fault fault_;
};

}  // namespace

Specimen ClaimingCabac(const std::string& name, Fault fault, std::vector<conformance::Kind> kinds) {
  return {.name = name,
          .design = {},
          .hello = {.past_end = conformance::PastEnd::kAny, .engine = "cabac"},
          .fault = fault,
          .kinds = std::move(kinds),
          .make = [](const Specimen& specimen) { return std::make_unique<Cabac>(specimen); }};
}

}  // namespace acref::zoo
