#include "cli/run.h"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <new>
#include <system_error>

#include "io/huge_pages.h"
#include "io/interrupt.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

// Clearing one huge page takes longer than all the page faults of a run on such a file.
bool IsTinyFile(const char* path) {
  std::error_code error;
  return std::filesystem::file_size(path, error) < 4096 && !error;
}

}  // namespace

int Run(std::vector<CommandInfo> (*commands)(), int argc, char** argv) {
  if (argc < 3 || !IsTinyFile(argv[2])) io::UseHugePages();  // As in `acref encode IN OUT`.
  io::HandleInterrupts();
  try {
    const int status = RunCommandLine(commands(), {argv + 1, argv + argc});
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      Fail("cannot write standard output: {}", std::generic_category().message(errno));
    }
    return status;
  } catch (const std::bad_alloc&) {
    Note("out of memory; use a smaller input, order or block size");
  } catch (const std::exception& error) {
    Note(error.what());
  }
  return kBadUsage;
}

}  // namespace acref::cli
