// Internal. The unbounded numbers of the reference. Include it sparingly: it is slow to compile.
#ifndef ACREF_REFERENCE_NUMBERS_H_
#define ACREF_REFERENCE_NUMBERS_H_

#include <boost/multiprecision/gmp.hpp>
#include <cstdint>
#include <span>

#include "spec/slice.h"

namespace acref::reference {

using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;

// The number of binary digits; 0 for 0.
uint64_t BitLength(const Integer& value);

// The least whole k with 2^k >= above / below, for above >= below > 0.
uint64_t CeilLog2(const Integer& above, const Integer& below);

// `value`, which is below 2^bits, written in exactly `bits` bits (CORE-6).
Bitstream ToBitstream(const Integer& value, uint64_t bits);

// The bytes as one big-endian number.
Integer FromBytes(std::span<const uint8_t> bytes);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_NUMBERS_H_
