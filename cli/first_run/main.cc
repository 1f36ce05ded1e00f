// The part of acref that checks other people's coders. It links the same objects as the whole
// program, but far fewer, so the script ./acref builds it first when it is all that a command
// needs.
#include "cli/commands.h"
#include "cli/corpus.h"
#include "cli/run.h"
#include "selfcheck/own_coders.h"
#include "spec/fail.h"

namespace acref {
namespace {

[[noreturn]] void FailWithoutCoder() {
  Fail("this part of acref has no coders of its own; name one, or build //cli:acref");
}

std::vector<cli::CommandInfo> CheckingCommands() {
  return {cli::CheckCommand(), cli::ReplayCommand(), cli::InitCommand(), cli::ServeCommand()};
}

}  // namespace

std::unique_ptr<conformance::Coder> selfcheck::FastCoder(const conformance::Hello& /*named*/) {
  FailWithoutCoder();
}

conformance::Report selfcheck::CheckOwnCoders(const conformance::CheckOptions& /*options*/) {
  FailWithoutCoder();
}

std::vector<conformance::CorpusSymbols> cli::ReadCorpus(const std::vector<std::string>& paths,
                                                        InputOptions options,
                                                        bool /*for_compressor*/) {
  if (!paths.empty() || options.AnyGiven())
    Fail("this part of acref cannot read the files of --corpus; build //cli:acref");
  return {};
}

}  // namespace acref

int main(int argc, char** argv) { return acref::cli::Run(acref::CheckingCommands, argc, argv); }
