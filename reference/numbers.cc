#include "reference/numbers.h"

#include <stdexcept>

namespace acref::reference {

uint64_t BitLength(const Integer& value) {
  return value == 0 ? 0 : mpz_sizeinbase(value.backend().data(), 2);
}

uint64_t CeilLog2(const Integer& above, const Integer& below) {
  const uint64_t guess = BitLength(above) - BitLength(below);
  return (below << guess) >= above ? guess : guess + 1;
}

Bitstream ToBitstream(const Integer& value, uint64_t bits) {
  if (BitLength(value) > bits) throw std::logic_error("a code value reached 1");
  Bitstream stream{Bytes((bits + 7) / 8), bits};
  const Integer padded = value << (8 * stream.bytes.size() - bits);
  const size_t leading_zeros = stream.bytes.size() - (BitLength(padded) + 7) / 8;
  if (value != 0)
    mpz_export(&stream.bytes[leading_zeros], nullptr, 1, 1, 1, 0, padded.backend().data());
  return stream;
}

Integer FromBytes(std::span<const uint8_t> bytes) {
  Integer value;
  mpz_import(value.backend().data(), bytes.size(), 1, 1, 1, 0, bytes.data());
  return value;
}

}  // namespace acref::reference
