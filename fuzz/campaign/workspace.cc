#include "fuzz/campaign/workspace.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "conformance/reports/failure_file.h"
#include "fuzz/campaign/child.h"
#include "fuzz/campaign/link.h"
#include "io/file.h"
#include "io/terminal.h"
#include "spec/fail.h"
#include "spec/names.h"

namespace acref::fuzz {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kLinked = "linked";

// Refuses what is wrong with the options before a long build does.
std::string FindOrBuildFuzzer(const CampaignOptions& options) {
  for (const std::string& file : options.link) io::InputFile{file};
  if (!options.link.empty()) return "";
  if (!options.fuzzer.empty()) return options.fuzzer;
  if (options.checkout.empty()) {
    Fail(
        "fuzzing acref itself builds from the sources: run ./acref fuzz in a checkout, or pass "
        "--fuzzer FILE; to fuzz your own coder, pass --link FILE or -- ADAPTER");
  }
  conformance::MakeFolder(options.out);
  std::fputs("acref: building the fuzzer; the first time takes a few minutes\n", stderr);
  if (!RunChild({{"tools/setup", "build", "fuzz"}, options.checkout}) ||
      !RunChild({{"bazel", "build", "--ui_event_filters=-info", "--show_result=0", "//fuzz:fuzzer"},
                 options.checkout})) {
    Fail("the fuzzer did not build; the messages above say why");
  }
  return options.checkout + "/bazel-bin/fuzz/fuzzer";
}

}  // namespace

Workspace::ScratchFolder::ScratchFolder(const std::string& out) : path(out + "/running-XXXXXX") {
  conformance::MakeFolder(out);
  if (mkdtemp(path.data()) == nullptr)
    Fail("cannot write in {}: {}", out, std::generic_category().message(errno));
  name = fs::path(path).filename();
  cleanup = io::OnInterrupt::RemoveFolder(path);
}

Workspace::ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

Workspace::Workspace(const CampaignOptions& options)
    : out_(options.out),
      program_(FindOrBuildFuzzer(options)),
      compilers_(FindCompilers(options)),
      scratch_(out_) {
  if (options.link.empty()) {
    CopyFile(program_, Outside(Scratch("fuzzer")));
    ChooseTargets(options.targets);
  } else {
    BuildLinked(compilers_, options, scratch_.path);
    targets_.emplace_back(kLinked);
  }
  conformance::MakeFolder(Outside(Findings()));
  for (const std::string& target : targets_) conformance::MakeFolder(Outside(Corpus(target)));
}

void Workspace::ChooseTargets(const std::vector<std::string>& wanted) {
  const Outcome listed = RunPlain({"--list"}, 0, 60);
  std::istringstream lines(listed.log);
  for (std::string name; lines >> name;) targets_.push_back(name);
  if (!listed.fine || targets_.empty() ||
      listed.log.find_first_not_of("abcdefghijklmnopqrstuvwxyz\n") != std::string::npos) {
    Fail("{} is not acref's fuzzer, or cannot run here; with --list it printed: {}", program_,
         Tail(listed.log));
  }
  for (const std::string& name : wanted) {
    if (std::ranges::count(targets_, name) == 0) FailUnknown("target", name, targets_);
  }
  std::erase_if(targets_, [&](const std::string& name) {
    return !wanted.empty() && std::ranges::count(wanted, name) == 0;
  });
}

Workspace::Outcome Workspace::RunPlain(std::vector<std::string> arguments, uint64_t job,
                                       std::optional<double> seconds) const {
  const std::string log = Outside(Scratch("log-" + std::to_string(job)));
  arguments.insert(arguments.begin(), Scratch("fuzzer"));
  const bool fine = RunChild({arguments, out_, log, seconds});
  const Bytes text = io::ReadFile(log);
  return {fine, {text.begin(), text.end()}};
}

Workspace::Outcome Workspace::Run(const std::string& target,
                                  const std::vector<std::string>& arguments, uint64_t job,
                                  std::optional<double> seconds) const {
  std::error_code ignored;
  fs::remove(Outside(Crash(job)), ignored);
  std::vector<std::string> all = {
      target == kLinked ? "--link=" + scratch_.name : "--target=" + target,
      "-exact_artifact_path=" + Crash(job), target == kLinked ? "-timeout=10" : "-timeout=60",
      "-report_slow_units=3600"};
  all.insert(all.end(), arguments.begin(), arguments.end());
  return RunPlain(all, job, seconds);
}

void Workspace::RunOrFail(const std::string& target, const std::vector<std::string>& arguments,
                          uint64_t job) const {
  const Outcome outcome = Run(target, arguments, job);
  if (!outcome.fine) Fail("the target {} cannot run: {}", target, Tail(outcome.log));
}

void CopyFile(const std::string& from, const std::string& to) {
  std::error_code error;
  fs::copy_file(from, to, error);
  if (error) Fail("cannot copy {} to {}: {}", from, to, error.message());
}

std::string Tail(const std::string& log) {
  const size_t end = log.find_last_not_of('\n') + 1;
  const size_t size = std::min<size_t>(end, 1500);
  return size == 0 ? "nothing" : io::Printable(log.substr(end - size, size));
}

std::vector<std::string> FileNames(const std::string& folder) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (entry.is_regular_file(ignored)) names.push_back(entry.path().filename());
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace acref::fuzz
