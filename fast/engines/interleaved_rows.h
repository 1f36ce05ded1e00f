// Internal. Whole rows of `interleaved`, in vector instructions. Call these only if UsesAvx2().
// Each does what the plain loops in interleaved_encoder.cc and interleaved_decoder.cc do, and
// `slices` comes from PackedSlices. The stream must have room for a word at every step, used or
// not.
#ifndef ACREF_FAST_ENGINES_INTERLEAVED_ROWS_H_
#define ACREF_FAST_ENGINES_INTERLEAVED_ROWS_H_

#include <cstddef>
#include <cstdint>
#include <span>

#include "fast/engines/interleaved.h"

namespace acref::fast::interleaved {

#if defined(__x86_64__)
inline constexpr bool kRowsAreCompiled = true;
#else
inline constexpr bool kRowsAreCompiled = false;
#endif

// Takes each symbol's step, and notes its offset, with the top bit set if the lane grew first.
template <class Input>
void NoteRows(std::span<const uint32_t> slices, const Input* symbols, size_t rows,
              Narrow::Registers& widths, uint32_t* notes);

// Adds up the notes from the last to the first. Writes words before `end`, and returns the first.
uint8_t* SumRows(const uint32_t* notes, size_t rows, Narrow::Registers& sums, uint8_t* end);

// The top bit of each of a row's notes, the first lowest.
uint64_t TopBitsOfRow(const uint32_t* notes);

// Decodes at least one row, and returns the place after its words. `owners` has the symbol of each
// target.
template <class Owner, class Output>
const uint8_t* DecodeRows(const uint32_t* slices, const Owner* owners, size_t rows,
                          Narrow::Registers& widths, Narrow::Registers& codes, const uint8_t* place,
                          Output* symbols);

// The same with 32-bit words.
const uint8_t* DecodeWideRows(const UsedSlices& table, size_t rows, Wide::Registers& widths,
                              Wide::Registers& codes, const uint8_t* place, Symbol* symbols);

// What NoteRows, SumRows and DecodeRows call if UsesAvx512(). NoteRows takes kByteValues slices.
namespace avx512 {

template <class Input>
void NoteRows(const uint32_t* slices, const Input* symbols, size_t rows, uint32_t* widths,
              uint32_t* notes);
uint8_t* SumRows(const uint32_t* notes, size_t rows, uint32_t* sums, uint8_t* end);
template <class Owner, class Output>
const uint8_t* DecodeRows(const uint32_t* slices, const Owner* owners, size_t rows,
                          uint32_t* widths, uint32_t* codes, const uint8_t* place, Output* symbols);

}  // namespace avx512
}  // namespace acref::fast::interleaved

#endif  // ACREF_FAST_ENGINES_INTERLEAVED_ROWS_H_
