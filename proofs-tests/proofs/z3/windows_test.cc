// The writer and the reader of the standards' engines (STD-4, STD-5), from any state. LowWindow.v
// goes on to runs of any length, and shows that the register never holds more than one carry.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/shipped.h"

namespace acref::proofs {
namespace {

using Long = Number<128>;

constexpr int kOlder = 3;  // The bytes through which a carry is followed.

// `stride` divides every shift. `av1` starts with one digit too few.
template <int kBits, int kLeaving>
void ProveLowWindow(int stride, int most_shifts) {
  Prove(Theory::kBits, [=](Proof& proof) {
    const auto bits = Number<32>::Any("bits", 0, most_shifts);
    shipped::LowWindow<kBits, kLeaving> window;
    window.waiting_ = Number<32>::Any("waiting", 0, kLeaving) - 1;
    proof.Assume(Equal((window.waiting_ | bits) & (stride - 1), 0));
    const Number<32> digits = window.waiting_ + kBits + bits;
    window.low_ = Number<64>::Any("low");
    const auto then = Number<64>::Any("then");
    const Number<64> low = (window.low_ << bits) + then;
    // So a number of that many digits and a carry fits the register, and `low` has not wrapped.
    proof.Lemma(Below(digits, 64));
    proof.Assume(Below(low >> digits, 2));

    shipped::Bytes memory = AnyBytes(kOlder + 4);
    const auto older = BigEndian<64>(memory.data(), kOlder);
    proof.Assume(Below(older, (1 << 8 * kOlder) - 1) || Equal(low >> digits, 0));
    Number<8>* out = &memory[kOlder];
    const Number<8> oldest = memory[0];
    window.Shift(bits, out, then);
    if (proof.Twin("kept", "a carry stops after two bytes")) memory[0] = oldest;

    // The bytes gain what the register loses, at the place where they meet.
    const int left = static_cast<int>(out - &memory[kOlder]);
    const auto gained = BigEndian<64>(memory.data(), kOlder + left) - (older << 8 * left);
    const Number<32> kept = digits - 8 * left;
    proof.Claim("kept",
                proof.Needs() && Equal(window.waiting_ + kBits, kept) &&
                    *window.waiting_ < kLeaving &&
                    (left == 0 ? Equal(gained, 0) && Equal(window.low_, low)
                               : Equal(gained, low >> kept) &&
                                     Equal(window.low_, low & ((Number<64>(1) << kept) - 1))));
  });
}

TEST(LowWindow, KeepsTheWholeNumberForVp8) { ProveLowWindow<8, 32>(1, 7); }
TEST(LowWindow, KeepsTheWholeNumberForCabac) { ProveLowWindow<9, 32>(1, 16); }
TEST(LowWindow, KeepsTheWholeNumberForFfv1Av1AndQm) { ProveLowWindow<16, 32>(1, 15); }
TEST(LowWindow, KeepsTheWholeNumberForOpus) { ProveLowWindow<31, 32>(8, 8); }
TEST(LowWindow, KeepsTheWholeNumberForLzma) { ProveLowWindow<32, 24>(8, 8); }

// Each case has that many bytes left in the stream.
TEST(WordReader, ReadsTheBytesAndThenZeros) {
  Prove(Theory::kBits, {0, 9, 3}, [](Proof& proof, int size) {
    shipped::Bytes stream = AnyBytes(9);
    const int claimed = size + (proof.Twin("words", "the stream is a byte longer") ? 1 : 0);
    shipped::WordReader reader(std::span(stream).first(claimed));
    const Number<64> first = reader.Next();
    const Number<64> both = first << 32 | reader.Next();
    std::fill(stream.begin() + size, stream.end(), 0);
    proof.Claim("words", proof.Needs() && Equal(both, BigEndian<64>(stream.data(), 8)));
  });
}

// The value gains the next bits, of those that were read ahead and then of the stream.
TEST(CodeWindow, ShiftsInTheNextBits) {
  Prove(Theory::kBits, {0, 16}, [](Proof& proof, int bits) {
    const shipped::Bytes stream = AnyBytes(8);
    shipped::CodeWindow window(stream, 32);
    window.code_ = Number<64>::Any("code");
    window.ahead_ = Number<32>::Any("ahead", 0, 31);
    const Number<32> ahead = window.ahead_ + (32 - bits);
    const Long all = Long(window.code_) << 32 | BigEndian<32>(&stream[4], 4);
    proof.Assume(Equal(all >> ahead >> (proof.Twin("next", "the value has 48 bits") ? 48 : 32), 0));
    window.Shift(bits);
    const bool read = window.words_.position_ == 8;
    const Number<64> value = window.Value();
    proof.Claim("next", proof.Needs() && Equal(value, all >> ahead) &&
                            Equal(window.code_, read ? all : all >> 32) &&
                            Equal(window.ahead_, read ? ahead : ahead - 32) &&
                            Below(window.ahead_, 32));
  });
}

TEST(CodeWindow, SubtractsFromTheValueAlone) {
  Prove(Theory::kBits, {0, 31}, [](Proof& proof, int ahead) {
    const shipped::Bytes stream = AnyBytes(4);
    shipped::CodeWindow window(stream, 32 - ahead);
    const Number<64> code = window.code_ = Number<64>::Any("code");
    const Number<64> value = window.Value();
    const bool more = proof.Twin("less", "the amount may exceed the value");
    const auto amount = Number<64>::Any("amount", 0, more ? value + 1 : value);
    window.Subtract(amount);
    proof.Claim("less", Equal(window.Value(), value - amount) &&
                            Equal((window.code_ ^ code) & ((uint64_t{1} << ahead) - 1), 0));
  });
}

}  // namespace
}  // namespace acref::proofs
