// Internal. Takes away what Python, R and MATLAB print around the numbers of an array.
#ifndef ACREF_IO_NUMBERS_PRINTED_H_
#define ACREF_IO_NUMBERS_PRINTED_H_

#include <span>
#include <string>
#include <string_view>

namespace acref::io {

// What the parts that were taken away said of the rest.
struct Printed {
  bool settled = false;  // Every column is data.
  bool indexed = false;  // The first column is an index.
  size_t pairs = 0;      // As in Reading.
};

// Writes spaces over those parts, so that each number stays on its line. What it does not know, it
// leaves to be refused. A dictionary is taken only for a table of probabilities.
Printed Unwrap(std::string& text, bool fractions);

// `part` is a view into `text`.
inline std::span<char> Writable(std::string& text, std::string_view part) {
  return {text.data() + (part.data() - text.data()), part.size()};
}

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_PRINTED_H_
