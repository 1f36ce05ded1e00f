#include "cli/commands.h"
#include "cli/run.h"
#include "fuzz/judge/judge.h"

namespace acref::cli {

std::vector<CommandInfo> Commands() {
  return {InitCommand(),      CheckCommand(),  ReplayCommand(),  FuzzCommand(),   VectorsCommand(),
          ServeCommand(),     LengthCommand(), ExplainCommand(), EncodeCommand(), DecodeCommand(),
          ReproduceCommand(), ListCommand(),   ManualCommand()};
}

}  // namespace acref::cli

int main(int argc, char** argv) {
  if (acref::fuzz::IsJudge(argv[0])) return acref::fuzz::Judge({argv + 1, argv + argc});
  return acref::cli::Run(acref::cli::Commands, argc, argv);
}
