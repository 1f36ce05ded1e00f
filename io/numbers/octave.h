// Internal. Reads what Octave's `save` writes by default: comments that describe a variable, and
// then its numbers, in an order that depends on its type.
#ifndef ACREF_IO_NUMBERS_OCTAVE_H_
#define ACREF_IO_NUMBERS_OCTAVE_H_

#include <optional>
#include <string>
#include <string_view>

namespace acref::io {

struct OctaveRows {
  std::string text;        // The numbers alone, a row on each line.
  bool lines_kept = true;  // Whether each is on the same line as in the file.
};

// Nothing if this is no such file. `columns` is that of RowShape.
std::optional<OctaveRows> ReadOctave(std::string_view text, size_t columns);

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_OCTAVE_H_
