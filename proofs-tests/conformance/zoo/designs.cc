// The arithmetic of each design, with its faults switched in where real ones have been.
#include <algorithm>
#include <utility>

#include "proofs-tests/conformance/zoo/specimen.h"

namespace acref::zoo {
namespace {

using enum Fault;
using Wide = unsigned __int128;

uint64_t Counted(uint64_t count, Fault fault) {
  return fault == kCounterOf8Bits ? count % 256 : fault == kCounterOf16Bits ? count % 65536 : count;
}

struct LowHigh {
  LowHigh(int bits, Fault fault)
      : fault(fault), quarter(uint64_t{1} << (bits - 2)), high(4 * quarter - 1) {}

  [[nodiscard]] uint64_t width() const { return high - low + 1; }
  [[nodiscard]] uint64_t Scaled(uint64_t count, uint64_t total) const {
    return fault == kProductIn32Bits ? static_cast<uint32_t>(width() * count) / total
                                     : width() * count / total;
  }

  // Tells `zoomed` the origin of each half that is magnified.
  template <class Zoomed>
  void Step(Slice slice, Zoomed zoomed) {
    const uint64_t start = Scaled(slice.start, slice.total);
    const uint64_t end = Scaled(slice.end(), slice.total);
    HangIf(end <= start);
    high = low + end - 1;
    low += start;
    for (int shifts = 0; shifts < 8 || fault != kOneShift; ++shifts) {
      const bool middle = low >= quarter &&
                          high < 3 * quarter + (fault == kStraddleOffByOne ? 1 : 0) &&
                          fault != kNoStraddle;
      if (high >= 2 * quarter && low < 2 * quarter && !middle) return;
      const uint64_t origin = high < 2 * quarter ? 0 : low >= 2 * quarter ? 2 * quarter : quarter;
      low = 2 * (low - origin);
      high = (2 * (high - origin) + 1) % (4 * quarter);
      HangIf(high < low);
      zoomed(origin);
    }
  }

  Fault fault;
  uint64_t quarter;
  uint64_t low = 0;
  uint64_t high;
};

Bytes EncodeBitwise(int bits, const std::vector<Slice>& slices, Fault fault) {
  Bytes out;
  uint64_t written = 0;
  uint64_t pending = 0;
  const auto put = [&](bool bit) {
    if (written % 8 == 0) out.push_back(0);
    out.back() |= (bit ? 0x80 : 0) >> written++ % 8;
  };
  const auto decide = [&](bool bit) {
    // A word of ones, shifted into place, has only 64 of them.
    for (put(bit); pending > 0; --pending)
      put(!bit && (fault != kPendingInOneWord || pending <= 64));
  };
  LowHigh state(bits, fault);
  for (const Slice& slice : slices) {
    state.Step(slice, [&](uint64_t origin) {
      if (origin == state.quarter) {
        pending = Counted(pending + 1, fault);
      } else {
        decide(origin != 0);
      }
    });
  }
  if (fault == kFlushNeedsZeros || fault == kFlushTooShort) {
    decide(fault == kFlushNeedsZeros || state.low >= state.quarter);
    return out;
  }
  if (fault == kNoStraddle ||
      fault == kOneShift) {  // The interval may be narrow, so all of low goes out.
    for (int bit = bits - 1; bit >= 0; --bit) decide((state.low >> bit) % 2 == 1);
    return out;
  }
  for (int flushes = fault == kFlushesTwice ? 2 : 1; flushes > 0; --flushes) {
    pending = fault == kFlushDropsPending && pending > 16 ? 1 : pending + 1;
    decide(state.low >= state.quarter);
    written += -written % 8;
  }
  return out;
}

void DecodeBitwise(int bits, const Bytes& bytes, Reader& reader, Fault fault) {
  uint64_t read = 0;
  uint64_t code = 0;
  const auto shift_in = [&](uint64_t origin) {
    code = 2 * (code - origin) + (At(bytes, read / 8) >> (7 - read % 8) & 1);
    ++read;
  };
  for (int bit = 0; bit < bits; ++bit) shift_in(0);
  LowHigh state(bits, fault);
  while (reader.More()) {
    const uint64_t offset = code - state.low;
    uint64_t target = ((offset + 1) * reader.Total() - 1) / state.width();
    if (fault == kSearchOffByOne) target = offset * reader.Total() / state.width();
    state.Step(reader.Take(target), shift_in);
  }
}

// What the two designs with carries share. A digit is one byte or more.
struct Width {
  Width(int bits, int digit_bits, bool last_takes_rest, Fault fault)
      : bits(bits),
        digit_bits(digit_bits),
        last_takes_rest(last_takes_rest),
        fault(fault),
        width(UINT64_MAX >> (64 - bits)) {}

  [[nodiscard]] uint64_t Unit(uint64_t total) const {
    const uint64_t unit = width / total;
    CrashIf(unit == 0);
    const int dropped =
        fault == kCoarseUnit ? std::max(0, static_cast<int>(std::bit_width(unit)) - 4) : 0;
    return unit >> dropped << dropped;
  }

  // Returns what low gains.
  uint64_t Narrow(Slice slice) {
    const uint64_t unit = Unit(slice.total);
    width = last_takes_rest && slice.end() == slice.total ? width - unit * slice.start
                                                          : unit * slice.frequency;
    HangIf(width == 0);
    return unit * slice.start;
  }

  template <class Shift>
  void Renormalise(Shift shift) {
    while (width >> (bits - digit_bits) == 0) {
      width <<= digit_bits;
      shift();
      if (fault == kOneShift) return;
    }
  }

  // The bytes of a digit go out from the lowest.
  void Decode(const Bytes& bytes, size_t position, Reader& reader, bool strict = false) {
    uint64_t code = 0;
    const auto shift_in = [&] {
      if (strict && position >= bytes.size()) throw conformance::Refusal("the stream is cut");
      code <<= digit_bits;
      for (int bit = 0; bit < digit_bits; bit += 8) code |= uint64_t{At(bytes, position++)} << bit;
    };
    for (int bit = 0; bit < bits; bit += digit_bits) shift_in();
    while (reader.More()) {
      const uint64_t unit = Unit(reader.Total());
      uint64_t target = code / unit;
      if (fault == kSearchInFloat)
        target = static_cast<uint64_t>(static_cast<float>(code) / static_cast<float>(unit));
      if ((fault == kSearchOffByOne || (fault == kMiddleGoesDown && reader.Plain())) && code > 0)
        target = (code - 1) / unit;
      code -= Narrow(reader.Take(last_takes_rest ? std::min(target, reader.Total() - 1) : target));
      Renormalise(shift_in);
    }
  }

  int bits;
  int digit_bits;
  bool last_takes_rest;
  Fault fault;
  uint64_t width;
};

void CarryInto(std::vector<uint64_t>& digits, int digit_bits, Fault fault) {
  const size_t reach = fault == kCarryOneByte     ? 1
                       : fault == kCarryFourBytes ? 4
                       : fault == kCarry1024Bytes ? 1024
                                                  : SIZE_MAX;
  const size_t written =
      fault == kCarryStopsAtBlock && !digits.empty() ? (digits.size() - 1) / 4096 * 4096 : 0;
  for (size_t i = digits.size(); i > written && digits.size() - i < reach; --i) {
    const uint64_t raised = (digits[i - 1] + 1) % (uint64_t{1} << digit_bits);
    // The faulty loop clears the first two ff bytes, and passes over the rest.
    if (raised != 0 || fault != kCarrySkipsZeroing || digits.size() - i < 2) digits[i - 1] = raised;
    if (raised != 0) return;
  }
}

Bytes EncodeCarryBack(Width state, const std::vector<Slice>& slices) {
  std::vector<uint64_t> digits;
  const Wide full = Wide{1} << state.bits;
  Wide low = 0;
  const auto add = [&](uint64_t amount, Fault fault) {
    low += amount;
    if (low >= full + (fault == kCarryOffByOne ? 1 : 0)) CarryInto(digits, state.digit_bits, fault);
    low %= full;
  };
  const auto shift = [&] {
    digits.push_back(low >> (state.bits - state.digit_bits));
    low = (low << state.digit_bits) % full;
  };
  for (const Slice& slice : slices) {
    add(state.Narrow(slice), state.fault);
    state.Renormalise(shift);
  }
  const int dropped = std::max(0, static_cast<int>(std::bit_width(state.width)) - 2);
  add(-low % (Wide{1} << dropped), state.fault == kFlushDropsCarry ? kCarryOneByte : state.fault);
  for (int left = state.bits - dropped - (state.fault == kFlushTooShort ? 2 : 0); left > 0;
       left -= state.digit_bits)
    shift();
  Bytes out;
  for (const uint64_t digit : digits) {
    for (int bit = 0; bit < state.digit_bits; bit += 8) out.push_back(digit >> bit);
  }
  return out;
}

Bytes EncodeCarryCounted(Width state, const std::vector<Slice>& slices) {
  const Fault fault = state.fault;
  Bytes out;
  uint64_t low = 0;
  uint8_t held = 0;
  uint64_t pending = 0;
  const auto shift = [&] {
    if (low >> 24 == 0xff) {
      pending = Counted(pending + 1, fault);
    } else {
      out.push_back(held + (low >> 32));
      out.insert(out.end(), std::exchange(pending, 0), 0xff + (low >> 32));
      held = low >> 24;
    }
    low = low % (1 << 24) << 8;
  };
  for (const Slice& slice : slices) {
    low += state.Narrow(slice);
    state.Renormalise(shift);
  }
  for (int i = 0; i < 5; ++i) shift();
  return out;
}

struct Subbotin {
  template <class Shift>
  void Step(Slice slice, bool decoding, Shift shift) {
    const uint32_t bottom = fault == kStraddleTooLate ? 1 << 14 : 1 << 16;
    const bool cuts = fault != kNoStraddle && !(fault == kDecoderSkipsStraddle && decoding);
    const uint32_t unit = Unit(slice.total);
    low += unit * slice.start;
    width = unit * slice.frequency;
    for (int shifts = 0; shifts < 1 || fault != kOneShift; ++shifts) {
      if ((low ^ (low + width)) >= 1 << 24) {
        if (width >= bottom || !cuts) return;
        width = -low % bottom;
      }
      HangIf(width == 0);
      shift();
      low <<= 8;
      width <<= 8;
    }
  }

  [[nodiscard]] uint32_t Unit(uint64_t total) const {
    CrashIf(width < total);
    return width / total;
  }

  Fault fault;
  uint32_t low = 0;
  uint32_t width = UINT32_MAX;
};

Bytes EncodeCarryless(const std::vector<Slice>& slices, Fault fault) {
  Subbotin state = {fault};
  Bytes out;
  for (const Slice& slice : slices)
    state.Step(slice, false, [&] { out.push_back(state.low >> 24); });
  const bool brief = fault == kFlushTooShort || fault == kFlushNeedsZeros;
  const int count = !brief ? 4 : fault == kFlushTooShort ? 1 : 2;
  // One byte is enough only while the width is 2^24 or more.
  if (brief) state.low += -state.low % (1U << (32 - 8 * count));
  for (int i = 0; i < count; ++i) out.push_back(state.low >> (24 - 8 * i));
  return out;
}

void DecodeCarryless(const Bytes& bytes, Reader& reader, Fault fault) {
  Subbotin state = {fault};
  size_t position = 0;
  uint32_t code = 0;
  const auto shift_in = [&] { code = code << 8 | At(bytes, position++); };
  while (position < 4) shift_in();
  while (reader.More())
    state.Step(reader.Take((code - state.low) / state.Unit(reader.Total())), true, shift_in);
}

struct Bounds {
  // Neither half is ever empty, however narrow the interval.
  [[nodiscard]] uint32_t Middle(uint64_t zeros, uint64_t total) const {
    return low + Wide{high - low} * zeros / total;
  }

  template <class Shift>
  void Step(Slice slice, Shift shift) {
    if (slice.start == 0) {
      high = Middle(slice.frequency, slice.total);
    } else {
      low = Middle(slice.start, slice.total) + 1;
    }
    for (; (low ^ high) >> 24 == 0; low <<= 8, high = high << 8 | 0xff) shift();
  }

  uint32_t low = 0;
  uint32_t high = UINT32_MAX;
};

// The faulty reciprocal has one bit too few for the largest states.
uint64_t Quotient(uint64_t state, uint64_t frequency, int floor_bits, Fault fault) {
  if (fault != kShortReciprocal || frequency < 2) return state / frequency;
  const int shift = floor_bits + 7 + static_cast<int>(std::bit_width(frequency - 1));
  return Wide{state} * (((uint64_t{1} << shift) + frequency - 1) / frequency) >> shift;
}

}  // namespace

Design Bitwise(int bits) {
  return {[bits](const std::vector<Slice>& slices, Fault fault) {
            return EncodeBitwise(bits, slices, fault);
          },
          [bits](const Bytes& bytes, Reader& reader, Fault fault) {
            DecodeBitwise(bits, bytes, reader, fault);
          }};
}

Design CarryBack(int bits, int digit_bytes, bool last_takes_rest) {
  const auto start = [=](Fault fault) {
    return Width(bits, 8 * digit_bytes, last_takes_rest, fault);
  };
  return {[start](const std::vector<Slice>& slices, Fault fault) {
            return EncodeCarryBack(start(fault), slices);
          },
          [start](const Bytes& bytes, Reader& reader, Fault fault) {
            start(fault).Decode(bytes, 0, reader);
          }};
}

Design CarryCounted(bool last_takes_rest, bool strict) {
  return {[=](const std::vector<Slice>& slices, Fault fault) {
            return EncodeCarryCounted(Width(32, 8, last_takes_rest, fault), slices);
          },
          [=](const Bytes& bytes, Reader& reader, Fault fault) {
            if (At(bytes, 0) != 0) throw conformance::Refusal("the first byte is not 0");
            Width(32, 8, last_takes_rest, fault).Decode(bytes, 1, reader, strict);
          }};
}

Design Carryless() { return {EncodeCarryless, DecodeCarryless}; }

Design BinaryCarryless() {
  return {[](const std::vector<Slice>& slices, Fault /*fault*/) {
            Bounds state;
            Bytes out;
            for (const Slice& slice : slices)
              state.Step(slice, [&] { out.push_back(state.low >> 24); });
            for (const int shift : {24, 16, 8, 0}) out.push_back(state.low >> shift);
            return out;
          },
          [](const Bytes& bytes, Reader& reader, Fault /*fault*/) {
            Bounds state;
            size_t position = 0;
            uint32_t code = 0;
            const auto shift_in = [&] { code = code << 8 | At(bytes, position++); };
            while (position < 4) shift_in();
            while (reader.More()) {
              // The least count of zeros that would put the code in the lower half.
              const uint64_t span = state.high - state.low;
              const uint64_t least = ((code - state.low) * reader.Total() + span - 1) / span;
              state.Step(reader.Take(std::max<uint64_t>(least, 1) - 1), shift_in);
            }
          }};
}

Design Stack(int floor_bits) {
  const uint64_t floor = uint64_t{1} << floor_bits;
  return {[=](const std::vector<Slice>& slices, Fault fault) {
            uint64_t state = floor;
            Bytes out;
            for (auto slice = slices.rbegin(); slice != slices.rend(); ++slice) {
              CrashIf(slice->frequency == 0);
              for (; state >= floor / slice->total * 256 * slice->frequency; state >>= 8)
                out.push_back(state);
              state += slice->start + Quotient(state, slice->frequency, floor_bits, fault) *
                                          (slice->total - slice->frequency);
            }
            for (; state > 0; state >>= 8) out.push_back(state);
            return out;
          },
          [=](const Bytes& bytes, Reader& reader, Fault fault) {
            uint64_t state = 0;
            for (size_t left = bytes.size(); reader.More();) {
              for (; state < floor; state = state << 8 | bytes[--left]) {
                if (left == 0) throw conformance::Refusal("the stream is cut");
              }
              if (fault == kStopsWhenBitsRunOut && left == 0 && state > floor &&
                  state < floor + floor / 4)
                return;
              const Slice slice = reader.Take(state % reader.Total());
              state = state / slice.total * slice.frequency + state % slice.total - slice.start;
            }
          }};
}

}  // namespace acref::zoo
