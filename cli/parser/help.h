// Internal. The text of --help.
#ifndef ACREF_CLI_PARSER_HELP_H_
#define ACREF_CLI_PARSER_HELP_H_

#include <string>
#include <vector>

#include "cli/parser/command.h"

namespace acref::cli {

std::string UsageLine(const CommandInfo& command, const Options& options);
std::string CommandHelp(const CommandInfo& command, const Options& options);
std::string ProgramHelp(const std::vector<CommandInfo>& commands);

}  // namespace acref::cli

#endif  // ACREF_CLI_PARSER_HELP_H_
