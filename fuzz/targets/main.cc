// The entry points that libFuzzer calls. It leaves options that start with two dashes to us:
//
//   --list           prints the names of the targets
//   --target=NAME    picks one; so does naming the program NAME_fuzzer
//   --seeds=FOLDER   writes the target's seeds there, and exits
//   --link=FOLDER    fuzzes someone's coder in place of a target (fuzz/link/harness.h)
#include <cstdio>
#include <cstdlib>
#include <typeinfo>

#include "conformance/reports/failure_file.h"
#include "fuzz/campaign/marker.h"
#include "fuzz/link/harness.h"
#include "fuzz/link/runtime.h"
#include "fuzz/targets/depth.h"
#include "fuzz/targets/target.h"
#include "io/file.h"
#include "spec/fail.h"
#include "spec/names.h"

namespace acref::fuzz {
namespace {

Target chosen;

std::string OptionValue(std::span<char*> arguments, std::string_view prefix) {
  for (const std::string_view argument : arguments) {
    if (argument.starts_with(prefix)) return std::string(argument.substr(prefix.size()));
  }
  return "";
}

std::string NameFromProgram(std::string_view path) {
  const std::string_view file = path.substr(path.rfind('/') + 1);
  if (!file.ends_with("_fuzzer")) Fail("pass --target=NAME; --list gives the names");
  return std::string(file.substr(0, file.rfind('_')));
}

void Start(std::span<char*> arguments) {
  if (!OptionValue(arguments, "--link=").empty()) {
    chosen.run = [](std::span<const uint8_t> input) {
      wire::RunInput(input.data(), input.size(), DepthCounters().data());
    };
    return wire::Start({arguments.begin(), arguments.end()});
  }
  const std::vector<Target> targets = {
      ModelsTarget(),  TablesTarget(),    FormatsTarget(), DecodersTarget(), StandardsTarget(),
      FloatsTarget(),  ContainerTarget(), CodecsTarget(),  ImagesTarget(),   SettingsTarget(),
      SymbolsTarget(), RepliesTarget(),   VectorsTarget()};
  if (arguments.size() == 2 && std::string_view(arguments[1]) == "--list") {
    for (const Target& target : targets) io::WriteFile("-", std::string(target.name) + "\n");
    std::_Exit(0);
  }
  const std::string name = OptionValue(arguments, "--target=");
  chosen = FindNamed(targets, "target", name.empty() ? NameFromProgram(arguments[0]) : name);

  const std::string folder = OptionValue(arguments, "--seeds=");
  if (folder.empty()) return;
  conformance::MakeFolder(folder);
  size_t number = 0;
  for (const Bytes& seed : chosen.seeds())
    io::WriteFile(fmt::format("{}/seed-{}", folder, ++number), seed);
  std::_Exit(0);
}

}  // namespace

void Finding(std::string_view what, std::string_view detail) {
  std::fputs(fmt::format("\n{}{}\n{}\n", kFindingMarker, what, detail).c_str(), stderr);
  std::abort();
}

}  // namespace acref::fuzz

extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  try {
    acref::fuzz::Start({*argv, static_cast<size_t>(*argc)});
  } catch (const acref::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    std::_Exit(2);
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  [[maybe_unused]] static const bool kReady = acref::fuzz::AwaitWatchdog();
  try {
    acref::fuzz::chosen.run({data, size});
  } catch (const acref::Error&) {
    return 0;
  } catch (const std::exception& error) {
    acref::fuzz::Finding(std::string("an exception of the wrong type: ") + typeid(error).name(),
                         error.what());
  }
  return 0;
}

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size,
                                          unsigned seed) {
  size = LLVMFuzzerMutate(data, size, max_size);
  if (acref::fuzz::chosen.adjust != nullptr) acref::fuzz::chosen.adjust({data, size}, seed);
  return size;
}
