// Internal. Reads a message for a standard's engine, which pairs with no model: `--model` only
// chooses between the engine's own contexts and fixed tables.
#ifndef ACREF_CLI_STANDARD_INPUT_H_
#define ACREF_CLI_STANDARD_INPUT_H_

#include <string>

#include "analysis/standards/stepped.h"
#include "cli/message.h"

namespace acref::cli {

// False for `mq`, which also takes slices.
bool IsOnlyStandard(const std::string& engine);

class StandardInput {
 public:
  StandardInput(const MessageOptions& options, const std::string& path);
  StandardInput(const StandardInput&) = delete;
  StandardInput& operator=(const StandardInput&) = delete;

  [[nodiscard]] const analysis::SourceMessage& message() const { return message_; }

 private:
  io::SymbolList list_;
  analysis::SourceMessage message_;
};

}  // namespace acref::cli

#endif  // ACREF_CLI_STANDARD_INPUT_H_
