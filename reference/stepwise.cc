#include "reference/stepwise.h"

#include "reference/engines/engines.h"

namespace acref::reference {
namespace {

Rational Fraction(uint64_t above, uint64_t below) { return Rational(above) / below; }

}  // namespace

Bitstream FirstBits(const Rational& fraction, uint64_t bits) {
  return ToBitstream((Integer(numerator(fraction)) << bits) / Integer(denominator(fraction)), bits);
}

uint64_t CeilMinusLog2(const Rational& probability) {
  return CeilLog2(Integer(denominator(probability)), Integer(numerator(probability)));
}

void ExactInterval::Narrow(Slice slice) {
  CheckSlice(slice);
  low += width * Fraction(slice.start, slice.total);
  width *= Fraction(slice.frequency, slice.total);
}

Bitstream ExactInterval::Codeword() const {
  return FirstBits(low + width / 2, CeilMinusLog2(width) + 1);
}

Bitstream EncodeStepwise(std::span<const Slice> slices) {
  ExactInterval interval;
  for (const Slice slice : slices) interval.Narrow(slice);
  return interval.Codeword();
}

void DecodeStepwise(std::span<const uint8_t> bytes, Questions& questions) {
  const Rational code = Rational(FromBytes(bytes)) / Rational(Integer(1) << (8 * bytes.size()));
  ExactInterval interval;
  while (const Table* table = questions.Next()) {
    const Table starts = Starts(*table, kMaxTotal);
    uint32_t entry = 0;
    while (interval.low + interval.width * Fraction(starts[entry + 1], starts.back()) <= code)
      ++entry;
    interval.Narrow(SliceOf(*table, entry));
    questions.Answer(entry);
  }
}

}  // namespace acref::reference
