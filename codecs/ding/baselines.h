// Internal. The catalogue's models as the paper uses them for comparison: with a table for each of
// the codec's contexts, and counts that are never halved (WEIGHTS-4, WEIGHTS-5).
#ifndef ACREF_CODECS_DING_BASELINES_H_
#define ACREF_CODECS_DING_BASELINES_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "codecs/core/payload_reader.h"
#include "codecs/core/payload_writer.h"

namespace acref::codecs {

// The codec's own models, and then the catalogue's that it takes.
std::vector<std::string> WithBaselines(std::vector<std::string> own);

// The plan for a stream of `count` symbols.
Plan BaselinePlan(const Recipe& recipe, uint32_t alphabet, uint64_t count);

// The stream has a context below `contexts` for each symbol.
void PutInContexts(const Recipe& recipe, const SymbolStream& stream, uint32_t contexts,
                   PayloadWriter& out);

// Reads what PutInContexts wrote, a symbol at a time.
class ContextReader {
 public:
  ContextReader(const Recipe& recipe, uint32_t alphabet, uint64_t count, uint32_t contexts,
                PayloadReader& in);

  Symbol Next(Context context);

 private:
  std::optional<fast::Decoder> decoder_;
  std::vector<std::vector<Symbol>> unread_;  // Or else each context's symbols, the next one last.
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_BASELINES_H_
