#include "fuzz/campaign/link.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "fuzz/campaign/child.h"
#include "fuzz/campaign/workspace.h"
#include "fuzz/link/wire.h"
#include "io/file.h"
#include "spec/fail.h"

namespace acref::fuzz {
namespace {

namespace fs = std::filesystem;

constexpr int kNewestClang = 40;
constexpr int kOldestClang = 11;
constexpr std::string_view kWhatToInstall =
    "  Debian, Ubuntu:  apt-get install clang libclang-rt-dev llvm\n"
    "  Fedora, RHEL:    dnf install clang compiler-rt llvm\n"
    "  Arch:            pacman -S clang compiler-rt llvm\n"
    "Or name one with --clang PROGRAM. With no compiler, fuzz through an adapter: -- ADAPTER";

// "" if there is no such program. The result is good from any folder.
std::string Located(const std::string& program) {
  const auto runs = [](const std::string& path) { return access(path.c_str(), X_OK) == 0; };
  if (program.find('/') != std::string::npos) return runs(program) ? fs::absolute(program) : "";
  const char* const variable = std::getenv("PATH");
  const std::string path = variable != nullptr ? variable : "/usr/bin";
  for (size_t start = 0, end = 0; start <= path.size(); start = end + 1) {
    end = std::min(path.find(':', start), path.size());
    const fs::path file = fs::path(path.substr(start, end - start)) / program;
    if (runs(file)) return fs::absolute(file);
  }
  return "";
}

// The harness is not instrumented, since its coverage would only be noise. It has a fixed address,
// because ASan before LLVM 18 crashes at random in any other program under recent kernels.
bool BuildHarness(const std::string& clang, const std::string& folder, const std::string& log) {
  return RunChild({{clang, "--driver-mode=g++", "-std=c++17", "-O1", "-fno-omit-frame-pointer",
                    "-c", "harness.cc"},
                   folder,
                   log}) &&
         RunChild({{clang, "--driver-mode=g++", "-fsanitize=fuzzer,address,undefined", "-no-pie",
                    "-rdynamic", "harness.o", "-ldl", "-o", "fuzzer"},
                   folder,
                   log});
}

// Returns the compiler that could build it.
std::string BuildHarness(const std::vector<std::string>& compilers, const std::string& folder) {
  const std::string log = folder + "/compiler.log";
  for (const std::string& clang : compilers) {
    if (BuildHarness(clang, folder, log)) return clang;
  }
  const Bytes said = io::ReadFile(log);
  Fail(
      "{} cannot build a libFuzzer program. It said:\n{}\nInstall clang with its run-time "
      "libraries:\n{}",
      compilers.back(), Tail({said.begin(), said.end()}), kWhatToInstall);
}

bool IsLibrary(const std::vector<std::string>& files) {
  return files.size() == 1 && files[0].ends_with(".so");
}

void BuildCoder(const std::string& clang, const std::vector<std::string>& files,
                const std::string& folder) {
  const std::string library = fs::absolute(folder) / wire::kLibrary;
  if (IsLibrary(files)) return CopyFile(files[0], library);
  // A C++ coder finds its standard library in the harness.
  std::vector<std::string> command = {clang,
                                      "-shared",
                                      "-fPIC",
                                      "-g",
                                      "-O1",
                                      "-fsanitize=fuzzer-no-link,address,undefined",
                                      "-fno-sanitize-recover=all",
                                      "-idirafter",
                                      fs::absolute(folder),
                                      "-o",
                                      library};
  for (const std::string& source : files) command.push_back(fs::absolute(source));
  if (!RunChild({command}))
    Fail(
        "the coder did not compile; if it needs flags, build a shared library as docs/fuzzing.md "
        "shows");
}

}  // namespace

std::vector<std::string> FindCompilers(const CampaignOptions& options) {
  if (options.link.empty() || (!options.fuzzer.empty() && IsLibrary(options.link))) return {};
  if (!options.clang.empty()) {
    const std::string named = Located(options.clang);
    if (named.empty()) Fail("--clang {} is no program; give its path, or drop it", options.clang);
    return {named};
  }
  // A checkout has clang, and installs libFuzzer as it does all else. If that fails, there may
  // still be a compiler that serves.
  if (!options.checkout.empty()) RunChild({{"tools/setup", "build", "fuzz"}, options.checkout});
  std::vector<std::string> found = {Located("clang")};
  for (int version = kNewestClang; version >= kOldestClang; --version)
    found.push_back(Located(fmt::format("clang-{}", version)));
  std::erase(found, "");
  if (found.empty())
    Fail("--link needs clang with libFuzzer, and there is no clang on PATH. Install it:\n{}",
         kWhatToInstall);
  return found;
}

void BuildLinked(const std::vector<std::string>& compilers, const CampaignOptions& options,
                 const std::string& folder) {
  for (const std::string name : {"acref_fuzz.h", "harness.cc", "harness.h", "runtime.h", "wire.h"})
    io::WriteFile(folder + "/" + name, HarnessFile(("fuzz/link/" + name).c_str()));
  if (options.fuzzer.empty()) {
    BuildCoder(BuildHarness(compilers, folder), options.link, folder);
  } else {
    CopyFile(options.fuzzer, folder + "/fuzzer");
    BuildCoder(compilers.empty() ? "" : compilers[0], options.link, folder);
  }
  // A copy, so that a campaign outlasts a new build or version of acref.
  CopyFile("/proc/self/exe", folder + "/" + wire::kJudge);
}

}  // namespace acref::fuzz
