// The carry writer and the bit reader of the register machines (MACH-1, MACH-5, CORE-6). Each
// operation is proved from any state. CarryWriter.v goes on to runs of any length.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/shipped.h"

namespace acref::proofs {
namespace {

using Long = Number<256>;

// The bytes behind the eight in the register, as far as a carry is followed.
constexpr int kOlder = 6;

// A writer in any state. Its last eight bytes in memory may be stale, as they are after a shift.
struct AnyWriter {
  AnyWriter() {
    writer.Seat(&memory[kOlder + 8]);
    writer.recent_ = Number<64>::Any("recent");
    writer.low_ = Number<64>::Any("low");
  }

  [[nodiscard]] int shifted() const { return static_cast<int>(writer.place() - memory.data()); }

  [[nodiscard]] Long Value() const {
    return (BigEndian<256>(memory.data(), shifted() - 8) << 64 | writer.recent_) << 64 |
           writer.low();
  }

  // Adds any amount that leaves the number below 1, and returns what it should then be.
  Long AddAny(bool walks) {
    const auto amount = Number<64>::Any("amount");
    const Long sum = Value() + amount;
    Proof::Current().Assume(Equal(sum >> (8 * shifted() + 64), 0));
    const shipped::Bytes before = memory;
    writer.Add(amount);
    if (!walks) std::copy_n(before.begin(), kOlder - 1, memory.begin());
    return sum;
  }

  shipped::Bytes memory = AnyBytes(kOlder + 16);
  shipped::CarryWriter writer;
};

TEST(CarryWriter, AddsToTheWholeNumber) {
  Prove(Theory::kBits, [](Proof& proof) {
    AnyWriter any;
    const Long sum = any.AddAny(!proof.Twin("sum", "a carry stops after one byte"));
    if (proof.Twin("stored", "the last byte is not stored"))
      any.memory[kOlder + 7] = Number<8>::Any("stale");
    proof.Claim("sum", proof.Needs() && Equal(any.Value(), sum));
    proof.Claim("stored", Equal(shipped::LoadBigEndian(&any.memory[kOlder]), any.writer.recent_));
  });
}

// Each shift follows an add, which stored the bytes that now leave the register.
TEST(CarryWriter, ShiftsTheWholeNumber) {
  Prove(Theory::kBits, {0, 7}, [](Proof& proof, int bytes) {
    AnyWriter any;
    const Long before = any.Value();
    if (!proof.Twin("shifted", "nothing was stored")) any.writer.Store();
    any.writer.Shift(8 * bytes);
    proof.Claim("shifted", proof.Needs() && Equal(any.Value(), before << 8 * bytes));
    if (!proof.Twin("written", "the last store is left out")) any.writer.Store();
    proof.Claim("written", Equal(BigEndian<256>(any.memory.data(), kOlder + 8 + bytes),
                                 before << 8 * bytes >> 64));
  });
}

struct Bytewise {
  static constexpr bool kBytewise = true;
};
struct Bitwise {
  static constexpr bool kBytewise = false;
};

// The code gains the stream's next bits, and the place moves on by as many.
template <class Rules>
Exact Reads(const shipped::Bytes& stream, int used, int bits, int missed) {
  const auto code = Number<64>::Any("code");
  shipped::Reader<Rules> reader = {code, stream.data(), used + missed};
  reader.Read(bits);
  const Long next = BigEndian<256>(stream.data(), 16) << (128 + used) >> 128 >> (128 - bits);
  const bool moved = 8 * (reader.place_ - stream.data()) + reader.used_ == used + missed + bits;
  return Equal(reader.code_, code << bits | Number<64>(next)) && moved && reader.used_ < 8;
}

TEST(BitReader, ShiftsInTheNextBits) {
  Prove(Theory::kBits, {0, 7, 3}, [](Proof& proof, int used) {
    const shipped::Bytes stream = AnyBytes(16);
    const int missed = proof.Twin("bitwise", "it starts a bit late") ? 1 : 0;
    z3::expr_vector all(proof.context());
    for (int bits = 0; bits <= 56; ++bits)
      all.push_back(Reads<Bitwise>(stream, used, bits, missed));
    proof.Claim("bitwise", proof.Needs() && mk_and(all));
    const int bits = 8 * used + (proof.Twin("bytewise", "it reads half a byte") ? 4 : 0);
    const Exact reads = Reads<Bytewise>(stream, 0, bits, 0);
    proof.Claim("bytewise", proof.Needs() && reads);
  });
}

}  // namespace
}  // namespace acref::proofs
