// Internal. Reads a file of symbols as the options say.
#ifndef ACREF_CLI_INPUT_H_
#define ACREF_CLI_INPUT_H_

#include <cstdint>
#include <string>

#include "cli/input_options.h"
#include "io/numbers/symbol_file.h"

namespace acref::cli {

io::TextOptions ToTextOptions(const LayoutOptions& layout);

// Tells the user if the first row of a text, which is read as data, could be a header.
void RemarkOnHeader(const LayoutOptions& layout, const std::string& path, const Bytes& file,
                    io::RowShape shape);

// Whether the values are written out as numbers, and so may be negative. Throws if an option does
// not suit the kind of input.
bool HasValues(const InputOptions& options);

// Without --input, a NumPy file is known by its content.
bool IsArray(const InputOptions& options, const Bytes& file);

io::SymbolList ParseInput(const InputOptions& options, const std::string& path, const Bytes& file,
                          uint32_t alphabet);

}  // namespace acref::cli

#endif  // ACREF_CLI_INPUT_H_
