// One step of one lane of `interleaved`, in the plain loops and in the rows.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/shipped.h"

namespace acref::proofs {
namespace {

using shipped::Row;
using shipped::Row512;

// The lane keeps its code below its width, and its width below 2^(2W - 1).
template <int kWord>
constexpr uint64_t kMostWidth = (uint64_t{1} << (2 * kWord - 1)) - 1;

// LANES-3, and the first step of LANES-6.
template <int kWord>
void ProveGrows() {
  using Lane = shipped::Lane<kWord>;
  using Register = typename Lane::Register;
  Prove(Theory::kBits, [](Proof& proof) {
    const bool wide = proof.Twin("invariant", "the width may fill the register");
    const Register width = Register::Any("width", 1, kMostWidth<kWord> + (wide ? 1 : 0));
    const Register code = Register::Any("code", 0, width - 1);
    const Register word = Number<kWord>::Any("word");
    const bool grows = proof.Twin("grown", "a width of T grows too") ? width <= Lane::kTotal
                                                                     : width < Lane::kTotal;
    const Register whole = grows ? width << kWord : width;
    const Register longer = grows ? (code << kWord) + word : code;
    Register new_width = width;
    Register new_code = code;
    Lane::GrowInDecoder(&new_width, &new_code, &word);
    Exact same = Equal(new_width, whole) && Equal(new_code, longer);
    same = same && Equal(Lane::GrowInEncoder(width), whole);
    if constexpr (kWord == 16) {  // A lane that does not grow is dealt zeros.
      const Row::Group group = Row::Grow({width, code}, grows ? word : Register(0));
      same = same && Equal(group.width, whole) && Equal(group.code, longer);
      Register above;
      const Row::Group more = Row512::Grow({width, code}, grows ? word : Register(0), above);
      same =
          same && Equal(more.width, whole) && Equal(more.code, longer) && Equal(above, longer + 1);
    }
    proof.Claim("grown", proof.Needs() && same);
    proof.Claim("invariant",
                Between(whole, Lane::kTotal, kMostWidth<kWord>) && Below(longer, whole));
  });
}

// LANES-4, and the other steps of LANES-6.
template <int kWord>
void ProveNarrows() {
  using Lane = shipped::Lane<kWord>;
  using Register = typename Lane::Register;
  const auto any_width = [](bool narrow) {
    return Register::Any("width", narrow ? 1 : Lane::kTotal, kMostWidth<kWord>);
  };
  Prove(Theory::kPolynomial, [&](Proof& proof) {
    const Register width = any_width(proof.Twin("share", "the width may be below T"));
    const auto part = Number<32>::Any("part", 0, Lane::kTotal);
    const Exact times = *Lane::Share(width, part) * *Register(Lane::kTotal);
    const Exact product = *width * *part;
    proof.Claim("share", proof.Needs() && times <= product &&
                             product < times + *Register(Lane::kTotal) &&
                             Between(Lane::Share(width, part), part, width));
  });
  Prove(Theory::kPolynomial, [&](Proof& proof) {
    const Register width = any_width(false);
    const bool at_width = proof.Twin("in the table", "the code may be the width");
    const Register code = Register::Any("code", 0, at_width ? width : width - 1);
    const auto start = Number<32>::Any("start", 0, Lane::kTotal);
    const Register offset = Lane::Share(width, start);
    Register target = Lane::Target(width, code);
    if (proof.Twin("inverse", "the target is 1 too high")) target += 1;
    proof.Hint(*width == *Register(Lane::kTotal));
    proof.ProveNeeds();
    proof.Claim("in the table", Below(target, Lane::kTotal) && proof.Needs());
    proof.Claim("inverse", Below(target, start) == Below(code, offset));
  });
}

TEST(Lane, GrowsAsSpecified) {
  ProveGrows<16>();
  ProveGrows<32>();
}

TEST(Lane, NarrowsAsSpecified) {
  ProveNarrows<16>();
  ProveNarrows<32>();
}

// LANES-4.
TEST(Row, TwoProductsGiveTheShare) {
  Prove(Theory::kPolynomial, {0, 1}, [](Proof& proof, int avx512) {
    const auto width = Number<32>::Any("width", 1, kMostWidth<16>);
    const auto part = Number<32>::Any("part", 0, 1 << 15);
    proof.Hint(*width == 1 << 20);
    const Number<32> share = (avx512 == 1 ? Row512::Share : Row::Share)(
        width, proof.Twin("share", "the part is 1 more") ? part + 1 : part);
    proof.Lemma(Equal(part >> 16, 0));
    proof.Lemma(Equal((width + width) >> 16, width >> 15));
    const Exact product = *width * *part;
    proof.Claim("share",
                *share * 32768 <= product && product < *share * 32768 + 32768 && proof.Needs());
  });
}

// LANES-4. The part comes with something else in its upper half.
TEST(Row, TwoProductsGiveTheWideShare) {
  Prove(Theory::kPolynomial, {0, 1}, [](Proof& proof, int avx512) {
    using Long = Number<64>;
    const Long width = Long::Any("width", 1, kMostWidth<32>);
    const Long edges = Long::Any("edges");
    const Long total = uint64_t{1} << 31;
    const Long part = edges & UINT32_MAX;
    proof.Assume(*part <= *total);
    proof.Hint(*width == *total && *edges == 5);
    const Long share = (avx512 == 1 ? shipped::WideRow512::Share : shipped::WideRow::Share)(
        width, proof.Twin("share", "the part is 1 more") ? edges + 1 : edges);
    proof.Lemma(Equal(width >> 31 >> 32, 0));
    proof.Lemma(Equal((width + width) >> 32, width >> 31));
    const Exact product = *width * *part;
    proof.Claim("share",
                *share * *total <= product && product < *share * *total + *total && proof.Needs());
  });
}

// LANES-6. The guess indexes a table of T owners. Since it is never too high, its slice starts at
// or below the code, so the subtraction cannot wrap round, and the signed comparison that follows
// keeps the next code below the next width.
TEST(Row, TheGuessStaysInItsTable) {
  enum Case : uint8_t { kAvx2, kAvx512, kAvx512AfterGrowing };
  Prove(Theory::kPolynomial, {kAvx2, kAvx512AfterGrowing, kAvx2}, [](Proof& proof, int which) {
    const bool grew = which == kAvx512AfterGrowing;
    const auto before = grew ? Number<32>::Any("width", 1, (1 << 15) - 1)
                             : Number<32>::Any("width", 1 << 15, kMostWidth<16>);
    const Number<32> width = grew ? before << 16 : before;
    const bool beyond = proof.Twin("in the table", "the code may be the width");
    const auto code = Number<32>::Any("code", 0, beyond ? width : width - 1);
    const Number<32> guess = which == kAvx2 ? Row::TargetOrLess(width, code)
                                            : Row512::TargetOrLess(before, grew, code + 1);
    proof.Hint(*width == (grew ? 65536 : 32768) && *code + 1 >= *width);
    proof.ProveNeeds();
    proof.Claim("never too high", *guess * *width < (*code + 1) * 32768);
    proof.Claim("in the table", *guess < 32768);
  });
}

}  // namespace
}  // namespace acref::proofs
