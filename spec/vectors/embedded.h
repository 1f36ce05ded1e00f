// Internal. The files of this folder, inside the program. embed.sh writes the definition.
#ifndef ACREF_SPEC_VECTORS_EMBEDDED_H_
#define ACREF_SPEC_VECTORS_EMBEDDED_H_

#include <string_view>
#include <vector>

namespace acref {

struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

// In the order of their names.
std::vector<EmbeddedFile> EmbeddedVectorFiles();

}  // namespace acref

#endif  // ACREF_SPEC_VECTORS_EMBEDDED_H_
