// Range asymmetric numeral systems (spec/engines/rans.md). The encoder works from the last step to
// the first, so it stores each slice, and codes them all when it finishes.
#include <algorithm>
#include <bit>
#include <cstring>

#include "fast/standards/engines.h"
#include "fast/standards/parts.h"
#include "fast/standards/starts.h"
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
  static constexpr int kMostDigits = kDigit == 8 ? 2 : 1;  // In one step.

  struct Entry {
    Starts starts;
    uint32_t bits;  // The total is 2^bits.
  };

  // A step as the encoder stores it. The start is below the total, so their sum gives both.
  struct Stored {
    uint32_t total_and_start;
    uint32_t frequency;
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& /*form*/,
                       std::span<const uint32_t> /*start*/) {
    Entry entry = {Starts(table), 0};
    entry.bits = std::countr_zero(entry.starts.total());
    return entry;
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(const Entry& entry, WideSymbol symbol, uint8_t*& out) const {
      const uint32_t start = entry.starts[symbol];
      const Stored stored = {start | 1U << entry.bits, entry.starts[symbol + 1] - start};
      std::memcpy(out, &stored, sizeof stored);
      out += sizeof stored;
    }

    // A step writes fewer bytes than it was stored in, so the stream can grow over those done.
    void Finish(Bytes& written) const {
      const size_t stored_bytes = written.size();
      written.resize(stored_bytes + sizeof(State));
      uint8_t* const first = written.data();
      uint8_t* front = first + written.size();
      State x = kLeast;
      for (size_t at = stored_bytes; at > 0; at -= sizeof(Stored)) {
        const auto [both, frequency] = Load<Stored>(first + at - sizeof(Stored));
        const int bits = 31 - __builtin_clz(both);
        const State limit = State{frequency} << (kTop - bits);
        for (int i = 0; i < kMostDigits; ++i) {  // It stores each digit, and keeps it if it is due.
          std::memcpy(front - kDigit / 8, &x, kDigit / 8);
          const State due = x >= limit ? 1 : 0;
          front -= due * (kDigit / 8);
          x >>= due * kDigit;
        }
        x = RansPush<State>(x, x / frequency, both ^ 1U << bits, frequency, bits);
      }
      front -= sizeof x;
      std::memcpy(front, &x, sizeof x);
      written = Bytes(front, first + written.size());
    }
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes) : bytes_(bytes) {
      if (bytes.size() >= sizeof x_) x_ = Load<State>(bytes.data());
    }

    WideSymbol Decode(Entry& entry) {
      if (x_ - kLeast >= (State{1} << kTop) - kLeast) [[unlikely]] {
        Fail<InvalidStream>("the stream is invalid: it does not start with a state in range");
      }
      const WideSymbol symbol = entry.starts.Find(x_ & ((State{1} << entry.bits) - 1));
      const uint32_t start = entry.starts[symbol];
      x_ = RansPop<State>(x_, start, entry.starts[symbol + 1] - start, entry.bits);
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
    void ReadLastDigits() {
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
  return engine.Text("bits") == "32" ? Bind<Rans<uint32_t, 8>>() : Bind<Rans<uint64_t, 32>>();
}

}  // namespace acref::fast
