// One step of each standard's engine: the shipped arithmetic, in its own width of register, gives
// what the engine's page says. The Coq proofs start from those formulas.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/shipped.h"

namespace acref::proofs {
namespace {

using U32 = Number<32>;
using U64 = Number<64>;

// The proof is run for both.
bool AnyDecision() { return U32::Any("decision", 0, 1) == 1; }

// All ones for a 1, or all zeros.
template <class T>
T AnyMask() {
  return -T::Any("decision", 0, 1);
}

// `after` is `part`, shifted `stride` at a time for as long as it is below `least`.
Exact Renormalised(const U32& part, int shifts, const U32& after, uint32_t least, int stride) {
  const U64 shifted = U64(part) << shifts;
  return Proof::Current().Needs() && Equal(after, shifted) && !Below(after, least) &&
         shifts % stride == 0 && (shifts == 0 || Below(shifted >> stride, least));
}

// Claims that of a function which renormalises a part from `smallest` to `most`.
template <class Function>
void ProveRenormalises(uint32_t smallest, uint32_t least, uint32_t most, int stride, Function run) {
  Prove(Theory::kBits, [&](Proof& proof) {
    const U32 part = U32::Any("part", smallest, most);
    U32 range = part;
    const int shifts = run(range);
    const bool higher = proof.Twin("renormalised", "the least range is 1 higher");
    proof.Claim("renormalised",
                Renormalised(part, shifts, range, least + (higher ? 1 : 0), stride));
  });
}

void ProveShiftsByBytes(uint32_t smallest, uint32_t least, uint32_t most) {
  ProveRenormalises(smallest, least, most, 8, [=](U32& range) {
    int shifts = 0;
    shipped::ShiftByteIfDue(range, least, [&] { shifts += 8; });
    return shifts;
  });
}

// VP8-2.
TEST(Vp8, TakesTheSpecifiedStep) {
  Prove(Theory::kLinear, {1, 255}, [](Proof& proof, int p) {
    const U32 range = U32::Any("range", 128, 255);
    const bool one = AnyDecision();
    const auto line = fast::Vp8Line<U32>::Of(proof.Twin("part", "p is 1 less") ? p - 1 : p, one);
    const U32 part = line.At(range) >> 24;
    const Exact split = 1 + (*range - 1) * p / 256;
    proof.Claim("part", proof.Needs() && *part == (one ? *range - split : split) &&
                            Between(part, 1, range - 1));
  });
  ProveRenormalises(1, 128, 255, 1, [](U32& range) {
    return shipped::Vp8().NarrowTo(range, range << 24 | Number<24>::Any("fraction"));
  });
}

// LZMA-1 to LZMA-4. One shift of a byte is enough for any part.
TEST(Lzma, TakesTheSpecifiedStep) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const U32 range = U32::Any("range", 1 << 24, UINT32_MAX);
    const U32 p = U32::Any("p", proof.Twin("wide enough", "p may be 7") ? 7 : 31, 2017);
    const U32 unit = range / 2048;
    const U32 split = proof.Twin("split", "the product comes first") ? U32(U64(range) * p / 2048)
                                                                     : fast::LzmaSplit(range, p);
    proof.Claim("split", proof.Needs() && *split == *unit * *p);
    proof.Claim("wide enough", *split >= 1 << 16 && *range - *split >= 1 << 16);
  });
  ProveShiftsByBytes(1 << 16, 1 << 24, UINT32_MAX);
  Prove(Theory::kBits, [](Proof& proof) {
    const U32 p = U32::Any("p", 31, proof.Twin("adapted", "p may be 2018") ? 2018 : 2017);
    const bool one = AnyDecision();
    const U32 after = fast::LzmaAdapt(p, one);
    proof.Claim("adapted",
                Equal(after, one ? p - p / 32 : p + (2048 - p) / 32) && Between(after, 31, 2017));
  });
}

// CABAC-1, CABAC-3.
TEST(Cabac, TakesTheSpecifiedStep) {
  Prove(Theory::kBits, {0, 3}, [](Proof& proof, int column) {
    const U32 range = U32::Any("range", 256, 510);
    proof.Assume(Equal(range / 64 & 3, column));
    const shipped::Bytes row = AnyBytes(4);
    const U32 width = fast::CabacWidth(range, BigEndian<32>(row.data(), 4));
    const bool reversed = proof.Twin("width", "the first width is in the top byte");
    proof.Claim("width", proof.Needs() && Equal(width, row[reversed ? column : 3 - column]));
  });
  ProveRenormalises(1, 256, 510, 1, [](U32& range) { return shipped::Cabac().Renormalise(range); });
}

// FFV1-3.
TEST(Ffv1, TakesTheSpecifiedStep) {
  Prove(Theory::kLinear, {1, 255, 1}, [](Proof& proof, int state) {
    const U32 range =
        U32::Any("range", proof.Twin("width", "range may be 255") ? 255 : 256, 0xFF00);
    const U32 width = fast::Ffv1Width(range, U32(state));
    proof.Claim("width",
                proof.Needs() && *width == *range * state / 256 && Between(width, 1, range - 1));
  });
  ProveShiftsByBytes(1, 256, 0xFF00);
}

// QM-3, MQ-4. The rest of their step is searched (proofs-tests/proofs/exhaustive).
TEST(Qm, ExchangesThePartsAsSpecified) {
  Prove(Theory::kBits, [](Proof& proof) {
    const U32 a = U32::Any("a", 0x8000, 0x10000);
    const U32 qe = U32::Any("qe", 1, 0x7FFF);
    const bool exchanged =
        proof.Twin("exchanged", "equal parts are too") ? a - qe <= qe : a - qe < qe;
    proof.Claim("exchanged", Equal(fast::QeExchanged(a, qe), exchanged ? UINT32_MAX : 0));
  });
}

// AV1-3 and AV1-4, in a register and in the 16-bit lane of a vector.
template <class T>
void ProveAv1(T (*above)(T range, T rest, T floor)) {
  Prove(Theory::kBits, {128, 255}, [=](Proof& proof, int top_byte) {
    const shipped::Bytes bytes = {top_byte, Number<8>::Any("range")};
    const T range = BigEndian<16>(bytes.data(), 2);
    const T rest = Number<15>::Any("rest");
    const T floor = Number<6>::Any("floor");
    const Number<18> product = top_byte * Number<18>(rest >> 6);
    const Number<18> half =
        (product + (proof.Twin("above", "the half is rounded up") ? 1 : 0)) >> 1;
    proof.Claim("above", Equal(above(range, rest, floor), half + floor));
  });
  Prove(Theory::kBits, {4, 7}, [](Proof& proof, int rate) {
    const U32 c = U32::Any("c", 1, 32768);
    const T before = AnyMask<T>();
    const U32 moved = before == 0 ? c + ((32768 - c) >> rate) : c - (c >> rate);
    const int used = proof.Twin("adapted", "the rate is 1 more") ? rate + 1 : rate;
    proof.Claim("adapted", Equal(fast::Av1Adapted(T(32768 - c), before, used), 32768 - moved) &&
                               Between(moved, 1, 32768));
  });
}

TEST(Av1, TakesTheSpecifiedStep) {
  ProveAv1<U32>(fast::Av1WideAbove);
  ProveAv1<Number<16>>(fast::Av1Above);
  ProveRenormalises(1, 32768, 65535, 1, [](U32& range) {
    shipped::Av1::Av1Range held;
    const int shifts = held.Widen(range);
    range = held.Get();
    return shifts;
  });
  ProveRenormalises(1, 32768, 65535, 1, [](U32& range) {
    shipped::Av1::Av1Range held;
    const int shifts = held.WidenHalf(range + range + Number<1>::Any("odd"));
    range = held.Get();
    return shifts;
  });
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const U32 range = U32::Any("range", 32768, 65535);
    const U32 rest = U32::Any("rest", 0, 32767);
    const fast::Av1Decision parts(range, rest);
    const U32 floor = proof.Twin("decision", "the floor is 3") ? 3 : 4;
    const U32 above = fast::Av1WideAbove(range, rest, floor);
    proof.Hint(*range == 32768 && *rest == 64);
    proof.Claim("decision", *(parts.twice_one / 2) == *above &&
                                *(parts.twice_zero / 2) == *range - *above && proof.Needs());
  });
}

// OPUS-2.
TEST(Opus, TakesTheSpecifiedStep) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const U32 range = U32::Any("range", 1, 1U << 31);
    shipped::Opus entry = {{}, U32::Any("total", 1, 65536)};
    shipped::SetReciprocal(entry);
    if (proof.Twin("unit", "the reciprocal is rounded down")) entry.reciprocal -= 1;
    proof.Hint(*entry.total == 3 && *range == 3);
    const Exact times = *entry.Unit(range) * *entry.total;
    proof.Claim("unit", times <= *range && *range < times + *entry.total && proof.Needs());
  });
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const U32 whole = U32::Any("range", (1 << 23) + 1, 1U << 31);
    const U32 total = U32::Any("total", 1, 65536);
    const U32 start = U32::Any("start", 0, total - 1);
    const U32 end = U32::Any("end", start + 1, total);
    const U32 unit = whole / total;
    proof.Hint(*whole == (1 << 23) + 1 && *total == 2);
    U32 range = whole;
    const U32 offset = shipped::Opus{{start, end}, total}.Narrow(range, unit, 0);
    const bool first = !proof.Twin("part", "the first symbol is like the others") && start == 0;
    proof.Claim("part", first ? *offset == 0 && *range == *whole - *unit * (*total - *end)
                              : *offset == *whole - *unit * (*total - *start) &&
                                    *range == *unit * (*end - *start));
    if (proof.Twin("no overflow", "the unit is rounded up")) range = whole - (unit + 1) * total;
    proof.Claim("no overflow", proof.Needs());
  });
  Prove(Theory::kPolynomial, {1, 16, 4}, [](Proof& proof, int bits) {
    const U32 range = U32::Any("range", (1 << 23) + 1, 1U << 31);
    const U32 total = 1U << bits;
    const U32 rest = U32::Any("rest", 0, total - 1);
    const U32 unit = range / total;
    const int used = proof.Twin("above", "the total is twice as large") ? bits + 1 : bits;
    proof.Hint(*range == 1 << 24);
    const U32 above = fast::OpusAbove(range, U32(used), rest);
    proof.Claim("above", *above == *unit * *rest && proof.Needs());
  });
  ProveRenormalises(128, (1 << 23) + 1, 1U << 31, 8, [](U32& range) {
    int shifts = 0;
    for (int next = 0; (next = shipped::Opus().NextShift(range)) != 0; shifts += next)
      range <<= next;
    return shifts;
  });
}

// RANS-2, RANS-4. x has given up its digits, so x div frequency is from L / total to B L / total.
template <int kState, int kDigit>
void ProveRans(int most_bits) {
  using State = Number<kState>;
  Prove(Theory::kPolynomial, {0, most_bits, 4}, [](Proof& proof, int bits) {
    const uint64_t top = uint64_t{1} << (kState - 1);
    const State total = uint64_t{1} << bits;
    const State start = State::Any("start", 0, total - 1);
    const State frequency = State::Any("frequency", 1, total - start);
    const bool full = proof.Twin("pushed", "x may be at its limit");
    const State quotient =
        State::Any("quotient", top >> kDigit >> bits, (top >> bits) - (full ? 0 : 1));
    const State rest = State::Any("rest", 0, frequency - 1);
    const State x = quotient * frequency + rest;
    const State pushed = fast::RansPush(x, quotient, start, frequency, State(bits));
    proof.Hint(*frequency == 1 && *start == 0);
    proof.ProveNeeds();
    proof.Claim("pushed", *pushed == *quotient * *total + *rest + *start &&
                              Between(pushed, top >> kDigit, top - 1) && proof.Needs());
  });
  Prove(Theory::kPolynomial, {0, most_bits, 4}, [](Proof& proof, int bits) {
    const State x = State::Any("x", 0, (uint64_t{1} << (kState - 1)) - 1);
    const State total = uint64_t{1} << bits;
    const State quotient = x / total;
    const State target = x - quotient * total;
    const bool after = proof.Twin("popped", "the slice may start after the target");
    const State start = State::Any("start", 0, after ? total : target);
    const State frequency = State::Any("frequency", 1, total);
    const State popped = fast::RansPop(x, start, frequency, State(bits));
    proof.Claim("popped", *popped == *quotient * *frequency + *target - *start && proof.Needs());
  });
}

TEST(Rans, TakesTheSpecifiedStep) {
  ProveRans<32, 8>(16);
  ProveRans<64, 32>(31);
}

}  // namespace
}  // namespace acref::proofs
