#include "fuzz/campaign/findings.h"

#include <xxhash.h>

#include <algorithm>
#include <filesystem>

#include "fuzz/campaign/log.h"
#include "io/file.h"
#include "spec/fail.h"

namespace acref::fuzz {
namespace {

constexpr double kMinimiseSeconds = 10;

}  // namespace

Findings::Crash Findings::Try(const std::string& target, const Bytes& input, uint64_t job) const {
  const std::string file = workspace_.Scratch(fmt::format("input-{}", job));
  io::WriteFile(workspace_.Outside(file), input);
  const Workspace::Outcome outcome = workspace_.Run(target, {file}, job);
  const std::string what = outcome.fine ? "" : Signature(outcome.log, target);
  if (!outcome.fine && what.empty())
    Fail("the target {} cannot run: {}", target, Tail(outcome.log));
  return {input, outcome.log, what};
}

// libFuzzer accepts any crash as the same one, so its result counts only if the cause has not
// changed.
Findings::Crash Findings::Minimised(const std::string& target, const Crash& crash,
                                    uint64_t job) const {
  const std::string file = workspace_.Scratch(fmt::format("input-{}", job));
  io::WriteFile(workspace_.Outside(file), crash.input);
  static_cast<void>(workspace_.Run(target, {"-minimize_crash=1", "-max_total_time=2", file}, job,
                                   kMinimiseSeconds));
  const std::string result = workspace_.Outside(workspace_.Crash(job));
  if (!std::filesystem::exists(result)) return crash;
  const Crash smaller = Try(target, io::ReadFile(result), job);
  return smaller.what == crash.what ? smaller : crash;
}

bool Findings::Claim(const std::string& target, const Crash& crash) {
  const std::lock_guard lock(mutex_);
  if (const auto known = std::ranges::find(open_, crash.what, &OpenFinding::what);
      known != open_.end()) {
    ++known->hits;
    return false;
  }
  const std::string stem =
      workspace_.Outside(fmt::format("{}/{}-{:08x}", Workspace::Findings(), target,
                                     XXH32(crash.what.data(), crash.what.size(), 0)));
  open_.push_back({target, crash.what, stem + ".input", stem + ".log"});
  return true;
}

void Findings::Save(const Crash& crash) {
  const std::lock_guard lock(mutex_);
  OpenFinding& finding = *std::ranges::find(open_, crash.what, &OpenFinding::what);
  io::WriteFile(finding.input, crash.input);
  io::WriteFile(finding.log, crash.log);
  finding.bytes = crash.input.size();
}

void Findings::Note(const std::string& text) {
  const std::lock_guard lock(mutex_);
  notes_.push_back(text);
}

void Findings::Retry(const std::string& folder) {
  const std::string findings = folder + "/" + Workspace::Findings() + "/";
  for (const std::string& name : FileNames(findings)) {
    const std::string target = name.substr(0, name.find('-'));
    if (!name.ends_with(".input") || std::ranges::count(workspace_.targets(), target) == 0)
      continue;
    const Crash crash = Try(target, io::ReadFile(findings + name), 0);
    if (crash.what.empty()) {
      Note(fmt::format("the earlier finding {} now passes", findings + name));
    } else if (Claim(target, crash)) {
      Save(crash);
    }
  }
}

bool Findings::Add(const std::string& target, const std::string& log, uint64_t job) {
  const std::string file = workspace_.Outside(workspace_.Crash(job));
  const std::string what = Signature(log, target);
  if (what.empty() || !std::filesystem::exists(file))
    Fail("the target {} stopped without a finding: {}", target, Tail(log));
  const Crash crash = {io::ReadFile(file), log, what};
  // The limit is on the clock, so a busy machine can make a sound input look like a hang.
  if (what.starts_with("a hang") && Try(target, crash.input, job).what.empty()) {
    Note(fmt::format("an input of {} timed out once, and passed when tried again", target));
    return true;
  }
  if (!Claim(target, crash)) return false;
  Save(crash);  // First, so that an interrupt does not lose it.
  Save(Minimised(target, crash, job));
  return true;
}

size_t Findings::size() const {
  const std::lock_guard lock(mutex_);
  return open_.size();
}

void Findings::CopyTo(Summary& summary) const {
  const std::lock_guard lock(mutex_);
  summary.findings = open_;
  summary.notes.insert(summary.notes.end(), notes_.begin(), notes_.end());
}

}  // namespace acref::fuzz
