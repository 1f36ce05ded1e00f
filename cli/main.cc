#include "cli/commands.h"
#include "cli/run.h"

namespace acref::cli {

std::vector<CommandInfo> Commands() {
  return {CheckCommand(),     ReplayCommand(),  FuzzCommand(),   VectorsCommand(),
          LengthCommand(),    ExplainCommand(), EncodeCommand(), DecodeCommand(),
          ReproduceCommand(), ListCommand(),    ManualCommand()};
}

}  // namespace acref::cli

int main(int argc, char** argv) { return acref::cli::Run(acref::cli::Commands, argc, argv); }
