// Internal. A codec's symbol streams as files that `acref length`, `acref check --corpus` and
// foreign coders can read (docs/codecs.md).
#ifndef ACREF_CODECS_STREAM_FILES_H_
#define ACREF_CODECS_STREAM_FILES_H_

#include <string>
#include <utility>
#include <vector>

#include "codecs/core/streams.h"

namespace acref::codecs {

class StreamFiles {
 public:
  // For Observer::symbols.
  void Add(const SymbolStream& stream);

  // Writes a file for each stream and for its contexts, and `streams.tsv`, which lists them. Makes
  // the folder if it is missing.
  void Write(const std::string& folder) const;

 private:
  std::vector<std::pair<std::string, Bytes>> files_;
  std::string list_ = "file\tinput\talphabet\tsymbols\tcontexts\n";
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_STREAM_FILES_H_
