// Range asymmetric numeral systems (spec/engines/rans.md). The encoder works from the last step to
// the first, so it stores the slice of each step that comes before the call that finishes.
#include <algorithm>
#include <bit>
#include <cstring>
#include <deque>

#include "fast/standards/engines.h"
#include "fast/standards/parts.h"
#include "fast/standards/starts.h"
#include "fast/standards/windows.h"
#include "spec/fail.h"

namespace acref::fast {
namespace {

static_assert(std::endian::native == std::endian::little);

template <class T>
T Load(const uint8_t* at) {
  T value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

// `State` holds x, which moves digits of kDigit bits. B L is the top bit of the state.
template <class State, int kDigit>
struct Rans {
  static constexpr int kTop = 8 * sizeof(State) - 1;
  static constexpr State kLeast = State{1} << (kTop - kDigit);

  struct Step {
    uint32_t start;
    uint32_t frequency;
    uint32_t bits;  // The total is 2^bits.
  };

  struct Entry {
    [[nodiscard]] Step StepOf(WideSymbol symbol) const {
      return {starts[symbol], starts[symbol + 1] - starts[symbol], bits};
    }

    Starts starts;
    uint32_t bits;
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& /*form*/,
                       std::span<const uint32_t> /*start*/) {
    Entry entry = {Starts(table), 0};
    entry.bits = std::countr_zero(entry.starts.total());
    return entry;
  }

  // It writes the stream from its last byte to its first, and then turns it round.
  class Encoder final : public WithEntries<Rans, BatchEncoder> {
   public:
    using WithEntries<Rans, BatchEncoder>::WithEntries;

    void Encode(StepSpan<const WideSymbol> steps) override {
      for (size_t at = 0; at < steps.symbols.size(); at += kBatch) {
        const auto batch = steps.BatchAt(at);
        for (size_t i = 0; i < batch.symbols.size(); ++i) {
          const Step step = StepAt(batch, i);
          stored_.push_back({step.start | 1U << step.bits, step.frequency});
        }
      }
    }

    Bytes Finish(StepSpan<const WideSymbol> last) override {
      for (size_t left = (last.symbols.size() + kBatch - 1) / kBatch; left-- > 0;) {
        const auto batch = last.BatchAt(left * kBatch);
        PushAll(batch.symbols.size(), [this, batch](size_t i) { return StepAt(batch, i); });
      }
      while (!stored_.empty()) {
        PushAll(std::min(kBatch, stored_.size()), [this](size_t /*i*/) {
          const auto [both, frequency] = stored_.back();
          stored_.pop_back();
          const uint32_t bits = std::bit_width(both) - 1;
          return Step{both ^ 1U << bits, frequency, bits};
        });
      }
      Bytes stream(sizeof x_ + used_);
      std::memcpy(stream.data(), &x_, sizeof x_);
      std::reverse_copy(reversed_.data(), reversed_.data() + used_, stream.data() + sizeof x_);
      return stream;
    }

   private:
    // The start is below the total, so their sum gives both.
    struct Stored {
      uint32_t total_and_start;
      uint32_t frequency;
    };

    [[nodiscard]] Step StepAt(StepSpan<const WideSymbol> batch, size_t i) const {
      return this->entries_[batch.entries[i]].StepOf(batch.symbols[i]);
    }

    // Codes the steps from count - 1 down to 0.
    template <class StepSource>
    void PushAll(size_t count, StepSource step_at) {
      reversed_.resize(std::max(reversed_.size(), used_ + sizeof(uint32_t) * count));
      RunTuned<true>([&]() ACREF_INLINE_LAMBDA {
        const StepSource source = step_at;  // Copies, which no store of a byte can change.
        State x = x_;
        uint8_t* out = reversed_.data() + used_;
        for (size_t i = count; i-- > 0;) x = Push(x, source(i), out);
        x_ = x;
        used_ = out - reversed_.data();
      });
    }

    // RANS-2. It stores the digits that may be due, two bytes or one word, and keeps those that
    // are. To drop digits and then divide is to divide and then drop them, so the division need not
    // wait.
    ACREF_INLINE static State Push(State x, Step step, uint8_t*& out) {
      const State limit = State{step.frequency} << (kTop - step.bits);
      const int digits = (x >= limit ? 1 : 0) + (kDigit == 8 && x >> 8 >= limit ? 1 : 0);
      StoreWord(kDigit == 8 ? __builtin_bswap32(x) : x, out);
      out += digits * (kDigit / 8);
      const int shift = digits * kDigit;
      return RansPush<State>(x >> shift, x / step.frequency >> shift, step.start, step.frequency,
                             step.bits);
    }

    std::deque<Stored> stored_;
    Bytes reversed_;
    size_t used_ = 0;
    State x_ = kLeast;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes) : bytes_(bytes) {
      if (bytes.size() >= sizeof x_) x_ = Load<State>(bytes.data());
    }

    // A step keeps the state in range, so only the first can be outside it.
    void CheckStart() const {
      if (x_ - kLeast >= (State{1} << kTop) - kLeast) {
        Fail<InvalidStream>("the stream is invalid: it does not start with a state in range");
      }
    }

    WideSymbol Decode(Entry& entry) {
      const WideSymbol symbol = entry.starts.Find(x_ & ((State{1} << entry.bits) - 1));
      const Step step = entry.StepOf(symbol);
      x_ = RansPop<State>(x_, step.start, step.frequency, step.bits);
      if (bytes_.size() - position_ < 4) [[unlikely]] {
        ReadLastDigits();
        return symbol;
      }
      // Two bytes come with the first on top. A word stands as it is.
      const auto word = Load<uint32_t>(&bytes_[position_]);
      const uint64_t next = kDigit == 8 ? __builtin_bswap32(word) : word;
      const int digits = (x_ < kLeast ? 1 : 0) + (kDigit == 8 && x_ < kLeast >> 8 ? 1 : 0);
      x_ = x_ << (kDigit * digits) | next << (kDigit * digits) >> 32;
      position_ += digits * (kDigit / 8);
      return symbol;
    }

    [[nodiscard]] uint64_t BitsRead() const { return 8 * position_; }

   private:
    ACREF_INLINE void ReadLastDigits() {
      for (; x_ < kLeast; x_ = x_ << 8 | bytes_[position_++]) {
        if (kDigit > 8 || position_ == bytes_.size()) {
          Fail<InvalidStream>("the stream is invalid: it ends too soon");
        }
      }
    }

    std::span<const uint8_t> bytes_;
    size_t position_ = sizeof(State);
    State x_ = 0;
  };
};

}  // namespace

Binding BindRans(const Setting& engine) {
  using Narrow = Rans<uint32_t, 8>;
  using Wide = Rans<uint64_t, 32>;
  return engine.Text("bits") == "32" ? Bind<Narrow, Narrow::Encoder>()
                                     : Bind<Wide, Wide::Encoder>();
}

}  // namespace acref::fast
