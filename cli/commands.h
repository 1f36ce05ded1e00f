// Internal. The commands, one file each.
#ifndef ACREF_CLI_COMMANDS_H_
#define ACREF_CLI_COMMANDS_H_

#include <vector>

#include "cli/parser/command.h"

namespace acref::cli {

CommandInfo CheckCommand();
CommandInfo DecodeCommand();
CommandInfo EncodeCommand();
CommandInfo ExplainCommand();
CommandInfo FuzzCommand();
CommandInfo InitCommand();
CommandInfo LengthCommand();
CommandInfo ListCommand();
CommandInfo ManualCommand();
CommandInfo ReplayCommand();
CommandInfo ReproduceCommand();
CommandInfo ServeCommand();
CommandInfo VectorsCommand();

// In the order of --help.
std::vector<CommandInfo> Commands();

}  // namespace acref::cli

#endif  // ACREF_CLI_COMMANDS_H_
