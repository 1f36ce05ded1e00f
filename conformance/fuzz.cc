#include "conformance/fuzz.h"

#include <algorithm>
#include <filesystem>

#include "conformance/check.h"
#include "conformance/reports/failure_file.h"
#include "conformance/run/session.h"
#include "io/file.h"
#include "io/terminal.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kStateHeading = "acref fuzz state 1: next round ";
constexpr uint64_t kRoundsBetweenLongCases = 64;
constexpr double kTurnSeconds = 2;

std::string StatePath(const FuzzOptions& options) {
  return fmt::format("{}/seed-{}-shard-{}-of-{}.state", options.out, options.seed, options.shard,
                     options.shards);
}

uint64_t ReadNextRound(const std::string& path) {
  if (!fs::exists(path)) return 0;
  std::string text = io::ToUtf8(io::ReadFile(path, 4096));
  text.erase(text.find_last_not_of("\r\n") + 1);
  const std::optional<int64_t> round = text.starts_with(kStateHeading)
                                           ? io::ParseWhole(text.substr(kStateHeading.size()))
                                           : std::nullopt;
  if (!round || *round < 0)
    Fail("{} is damaged, or from a later acref; delete it to start this shard afresh", path);
  return *round;
}

void RetryFindings(Coder& coder, const FuzzOptions& options, Session& session) {
  std::vector<std::string> paths;
  for (const fs::directory_entry& entry : fs::directory_iterator(options.out)) {
    if (IsFailureFileName(entry.path().filename().string())) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  for (const std::string& path : paths) {
    try {
      Report again = Replay(coder, LoadFailure(path).failure);
      if (again.passed()) {
        session.Note(fmt::format("The earlier finding {} now passes.", path));
      } else {
        session.Adopt(std::move(again.failures[0]));
      }
    } catch (const Error& error) {
      session.Note(fmt::format("An earlier finding was skipped: {}.", error.what()));
    }
  }
}

}  // namespace

Report Fuzz(Coder& coder, const FuzzOptions& options) {
  if (options.shard >= options.shards)
    Fail("shard {} is outside 0..{}", options.shard, options.shards - 1);
  MakeFolder(options.out);
  const std::string state = StatePath(options);
  const uint64_t first = ReadNextRound(state);
  Session session(coder, {.seed = options.seed,
                          .seconds = options.seconds,
                          .out = options.out,
                          .invocation = options.invocation});
  io::Progress progress("fuzzing");
  RetryFindings(coder, options, session);

  const auto going = [&] { return session.elapsed() < options.seconds && !session.hopeless(); };
  io::Stopwatch since_saved;
  uint64_t round = first;
  const auto save = [&] { io::WriteFile(state, fmt::format("{}{}\n", kStateHeading, round)); };
  for (save(); going(); ++round) {
    const uint64_t own = round * options.shards + options.shard;
    for (const Family& family : session.families().quick) {
      if (going()) session.Play(family, own, kTurnSeconds);
    }
    for (const Family& family : session.families().slow) {
      if (family.name == kPeakedWaste) continue;  // Fuzzing puts no limit on waste.
      const uint64_t forms =
          (round - first) % kRoundsBetweenLongCases == 1 ? session.FormsOf(family) : 0;
      for (uint64_t form = 0; form < forms && going(); ++form)
        session.Play(family, own * forms + form, options.seconds - session.elapsed());
    }
    progress.SetLabel(fmt::format("fuzzing: {} cases, {} findings", session.report().cases(),
                                  session.report().failures.size()));
    if (since_saved.seconds() < 1) continue;
    save();
    since_saved = {};
  }
  save();
  // The deadline cuts some turn short in every run, which says nothing of the coder.
  std::erase_if(session.report().gaps, [](const Gap& gap) { return gap.for_want_of_time; });
  session.Note(fmt::format(
      "This run began at round {}. The next with the same --out, seed and shard begins at {}.",
      first, round));
  return session.Finish();
}

}  // namespace acref::conformance
