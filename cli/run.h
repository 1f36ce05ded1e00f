// Internal. All that a `main` does.
#ifndef ACREF_CLI_RUN_H_
#define ACREF_CLI_RUN_H_

#include <vector>

#include "cli/parser/command.h"

namespace acref::cli {

// Sets the process up, runs one of the commands, and turns an error into a message and a status.
int Run(std::vector<CommandInfo> (*commands)(), int argc, char** argv);

}  // namespace acref::cli

#endif  // ACREF_CLI_RUN_H_
