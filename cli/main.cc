#include <cerrno>
#include <cstdio>
#include <new>
#include <system_error>

#include "cli/commands.h"
#include "io/huge_pages.h"
#include "io/interrupt.h"
#include "spec/fail.h"

namespace acref::cli {

std::vector<CommandInfo> Commands() {
  return {CheckCommand(),     ReplayCommand(),  FuzzCommand(),   VectorsCommand(),
          LengthCommand(),    ExplainCommand(), EncodeCommand(), DecodeCommand(),
          ReproduceCommand(), ListCommand(),    ManualCommand()};
}

}  // namespace acref::cli

int main(int argc, char** argv) {
  using acref::cli::Note;
  acref::io::UseHugePages();
  acref::io::HandleInterrupts();
  try {
    const int status = acref::cli::RunCommandLine(acref::cli::Commands(), {argv + 1, argv + argc});
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      acref::Fail("cannot write standard output: {}", std::generic_category().message(errno));
    }
    return status;
  } catch (const std::bad_alloc&) {
    Note("out of memory; use a smaller input, order or block size");
  } catch (const std::exception& error) {
    Note(error.what());
  }
  return acref::cli::kBadUsage;
}
