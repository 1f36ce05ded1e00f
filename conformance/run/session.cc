#include "conformance/run/session.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "conformance/judge/causes.h"
#include "conformance/judge/claim.h"
#include "conformance/judge/investigate.h"
#include "conformance/judge/lab.h"
#include "conformance/judge/limits.h"
#include "conformance/reports/failure_file.h"
#include "conformance/subject/patience.h"
#include "spec/error.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kHistorySize = 1'000'000;  // Steps and table entries.
constexpr size_t kMostFailures = 6;
// Each costs a restart or a wait, but the states just before one are worth a few.
constexpr int kMostForeignBreakdowns = 6;
// However slow the coder: steering takes this many to get anywhere.
constexpr int kLeastCasesATurn = 3;
constexpr double kInvestigationSeconds = 4;

// With the default of 8 s, the last case starts after 20 s and all is over after 27.
constexpr double kLastStartSeconds = 4;  // After twice the time aimed for.
constexpr double kEarliestLastStart = 10;
constexpr double kClosingSeconds = 7;
constexpr double kNever = 1e9;

struct TurnOver {
  bool for_want_of_time = false;
};

uint64_t SizeOf(const WideTrial& trial) {
  const Steps& steps = trial.message.steps;
  uint64_t size = 32 + trial.steps() + trial.bytes.size() / 4;
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry)
    size += 16 + steps.tables[entry].size() + steps.FormOf(entry).probabilities.size();
  return size;
}

uint64_t HashOf(std::string_view name) {
  uint64_t hash = 0;
  for (const char c : name) hash = 131 * hash + static_cast<uint8_t>(c);
  return hash;
}

}  // namespace

Gap GapOfTime(std::string group, std::string cause) {
  return {std::move(group), std::move(cause), "Raise --seconds.", /*for_want_of_time=*/true};
}

Session::Session(Coder& coder, Options options)
    : coder_(coder),
      options_(std::move(options)),
      rules_{HelloOf(coder), options_.max_overhead},
      families_(FamiliesFor(rules_.hello, options_.max_overhead.has_value())),
      report_{.name = rules_.hello.name,
              .hello = rules_.hello,
              .invocation = options_.invocation,
              .seed = options_.seed,
              .design = Claim::Of(rules_.hello).design()},
      matcher_(rules_.hello),
      endings_(rules_.hello),
      last_start_(std::max(kEarliestLastStart,
                           2 * options_.seconds + kLastStartSeconds - options_.seconds_spent)) {
  coder_.SetDeadline(last_start_ + kClosingSeconds);
  for (const std::string& key : rules_.hello.ignored_keys)
    Note(fmt::format("The hello's key {} is unknown, and was ignored. Is it misspelt?", key));
}

Session::~Session() { coder_.SetDeadline(kNever); }

void Session::LiftDeadline() {
  last_start_ = kNever;
  coder_.SetDeadline(kNever);
}

bool Session::hopeless() const {
  return report_.failures.size() >= kMostFailures ||
         std::ranges::any_of(report_.failures, [](const Failure& failure) {
           return CauseOf(failure) == Kind::kGeneral || failure.kind == Kind::kProtocol;
         });
}

uint64_t Session::FormsOf(const Family& family) const {
  return family.FormsFor(rules_.hello, report_.design).size();
}

bool Session::Play(const Family& family, uint64_t round, double seconds) {
  const std::vector<StepKind> forms = family.FormsFor(rules_.hello, report_.design);
  if (forms.empty() || retired_.contains(family.name)) return true;
  family_ = family.name;
  group_ = std::ranges::find(report_.groups, family.name, &Group::name) - report_.groups.begin();
  if (group_ == report_.groups.size()) report_.groups.push_back({family_});
  turn_ends_ = elapsed() + seconds;
  turn_cases_ = 0;
  Random random({options_.seed, HashOf(family.name), round});
  const Hello hello = rules_.hello;
  Maker maker(hello, random, forms[round % forms.size()]);
  try {
    family.play({*this, hello, random, maker, round / forms.size()});
  } catch (const TurnOver& over) {
    return !over.for_want_of_time;
  } catch (const OutOfTime&) {
    AddGap({family_,
            "A request was still unanswered when time ran out, so the coder may hang there.",
            "Raise --seconds, or set --timeout."});
    return false;
  }
  return true;
}

WideObservation Session::Perform(const WideTrial& trial) {
  const int least = elapsed() < options_.seconds + 1 ? kLeastCasesATurn : 1;
  if (out_of_time() || (++turn_cases_ > least && elapsed() > turn_ends_)) throw TurnOver{true};
  // A case outside the hello could only raise a false alarm.
  if (!IsFairWide(rules_.hello, trial)) {
    FellShort("Some of its cases could not be fitted to this hello.",
              "Please report the hello to acref's authors.");
    throw TurnOver();
  }
  WideObservation seen = RunWide(coder_, trial);
  ++report_.groups[group_].cases;
  if (options_.on_case) options_.on_case();
  return seen;
}

Bytes Session::Try(WideTrial trial, Gauge gauge) {
  return Attempt(std::move(trial), gauge, /*may_not_fit=*/false).value_or(Bytes());
}

std::optional<Bytes> Session::TryIfItFits(WideMessage message) {
  return Attempt({.message = std::move(message)}, Gauge::kNone, /*may_not_fit=*/true);
}

std::optional<Bytes> Session::Attempt(WideTrial trial, Gauge gauge, bool may_not_fit) {
  WideMessage& message = trial.message;
  if (message.symbols.empty() && rules_.hello.min_symbols > 0) return Bytes();
  while (message.symbols.size() < rules_.hello.min_symbols)
    AppendStep(message, message.steps.IndexAt(message.symbols.size() - 1), message.symbols.back());

  // The coder's decoder has not seen the bytes that the reference read this message from.
  if (!rules_.hello.engine.empty()) trial.source.clear();
  endings_.Choose(trial);

  WideObservation seen = Perform(trial);
  const std::optional<Complaint> complaint = VerifyWide(rules_, trial, seen);
  if (complaint && complaint->symptom == Symptom::kMemory && may_not_fit) return std::nullopt;
  if (complaint && !LeavesMessageIntact(complaint->symptom)) {
    retired_.emplace(family_);
    Record(std::move(trial), std::move(seen), *complaint);
    throw TurnOver();
  }
  if (seen.declined_reuse)
    FellShort("The coder would not go on after a flush: " + seen.why,
              "Take `reuse` out of the hello if it is not meant to.");
  if (seen.encoded && !ReferenceEncodes(rules_.hello, trial)) {
    if (!complaint) endings_.Observe(message, *seen.encoded);
    scale_.Weigh(rules_.hello, message, *seen.encoded, gauge);
    matcher_.Observe(message, *seen.encoded);
  }
  if (complaint && reported_.insert(complaint->symptom).second) {
    Record(std::move(trial), std::move(seen), *complaint);
    throw TurnOver();  // The family goes on in the next round, to look for worse.
  }
  Remember(std::move(trial));
  return std::move(seen.encoded).value_or(Bytes());
}

std::optional<std::vector<WideSymbol>> Session::ReadAsClaimed(const Steps& steps,
                                                              const Bytes& bytes, uint64_t count) {
  const bool needed = KeepsItsClaim() || rules_.hello.directions == Directions::kEncode;
  return needed ? Claim::Of(rules_.hello).Read(steps, bytes, count) : std::nullopt;
}

void Session::Covered(Coverage coverage) {
  if (KeepsItsClaim()) report_.coverage = std::move(coverage);
}

void Session::ConfirmMatch() {
  if (!report_.passed() || !matcher_.NeedsConfirming()) return;
  Play({"the matching engine", [&](const Turn& turn) { matcher_.PutToTheTest(turn); }}, 0, kNever);
}

bool Session::StillAsks() const {
  return foreign_breakdowns_ + foreign_runaways_ < kMostForeignBreakdowns;
}

std::optional<std::vector<WideSymbol>> Session::Ask(Steps steps, Bytes bytes, uint64_t count) {
  if (!StillAsks() || count < rules_.hello.min_symbols) return std::nullopt;
  WideTrial trial = {.test = TrialTest::kForeign,
                     .message = {std::move(steps)},
                     .bytes = std::move(bytes),
                     .count = count};
  coder_.SetImpatient(foreign_breakdowns_ > 0 || families_.excuses_runaways);
  WideObservation seen;
  try {
    seen = Perform(trial);
  } catch (...) {
    coder_.SetImpatient(false);
    throw;
  }
  coder_.SetImpatient(false);
  const std::optional<Complaint> complaint = VerifyWide(rules_, trial, seen);
  if (!complaint) {
    Remember(std::move(trial));
    return std::move(seen.decoded);
  }
  if (families_.excuses_runaways && IsRunaway(complaint->symptom)) {
    Note(
        "The decoder did not stop promptly on a damaged stream. That is no failure, since some "
        "formats cannot tell.");
    ++foreign_runaways_;
  } else if (foreign_breakdowns_++ == 0) {
    Record(std::move(trial), std::move(seen), *complaint);
  } else {
    Forget();
  }
  return std::nullopt;
}

void Session::Remember(WideTrial trial) {
  history_size_ += SizeOf(trial);
  history_.push_back(std::move(trial));
  for (; history_size_ > kHistorySize && history_.size() > 1; history_.pop_front())
    history_size_ -= SizeOf(history_.front());
}

void Session::Forget() {
  history_.clear();
  history_size_ = 0;
}

void Session::Record(WideTrial trial, WideObservation seen, Complaint complaint) {
  report_.groups[group_].failed = true;
  Failure failure = {.group = family_, .rules = rules_, .complaint = std::move(complaint)};
  SetCase({.trial = std::move(trial), .seen = std::move(seen)}, failure);
  const double start = elapsed();
  const double seconds =
      std::min(kInvestigationSeconds, (last_start_ + kClosingSeconds - start) / 2);
  Investigate(coder_, {history_.begin(), history_.end()}, report_.design, seconds, failure);
  turn_ends_ += elapsed() - start;
  Forget();
  // Inside the limit there may be other faults, and the limit itself need not be met again.
  if (const std::optional<Hello> narrower =
          failure.missing_key ? WithKey(rules_.hello, *failure.missing_key) : std::nullopt) {
    rules_.hello = *narrower;
    retired_.erase(family_);
  }
  Keep(std::move(failure));
}

void Session::Keep(Failure failure) {
  const std::optional<size_t> place = PlaceAmong(report_.failures, failure);
  if (!place) return;
  if (*place == report_.failures.size()) report_.failures.emplace_back();
  Failure& kept = report_.failures[*place];
  const std::string replaced = std::exchange(kept, std::move(failure)).file;
  try {
    if (!options_.out.empty())
      saved_.insert(kept.file = SaveFailure(kept, options_.invocation, options_.out));
    if (saved_.contains(replaced) && replaced != kept.file) std::remove(replaced.c_str());
  } catch (const Error& error) {
    Note(fmt::format("A failure was not saved: {}. Name another folder with --out.", error.what()));
  }
}

void Session::Adopt(Failure failure) {
  if (PlaceAmong(report_.failures, failure) == report_.failures.size())
    report_.failures.push_back(std::move(failure));
}

double Session::SecondsLeft(double overrun) const {
  return std::min((1 + overrun) * options_.seconds, last_start_) - elapsed();
}

void Session::Held(uint64_t bytes, bool carry) {
  uint64_t& longest = carry ? report_.longest_with_carry : report_.longest_without_carry;
  longest = std::max(longest, bytes);
  report_.longest_run = std::max(report_.longest_run, bytes);
}

void Session::Note(const std::string& text) {
  if (std::ranges::find(report_.notes, text) == report_.notes.end()) report_.notes.push_back(text);
}

void Session::AddGap(Gap gap) {
  if (std::ranges::count(report_.gaps, gap.group, &Gap::group) == 0)
    report_.gaps.push_back(std::move(gap));
}

void Session::FellShort(const std::string& cause, const std::string& remedy) {
  AddGap({family_, cause, remedy});
}

void Session::LackedTime(const std::string& cause) { AddGap(GapOfTime(family_, cause)); }

Report Session::Finish() {
  report_.waste = scale_.Result();
  if (const std::string remark = endings_.Remark(); !remark.empty() && report_.passed())
    Note(remark);
  // What a standard wastes is not the coder's to mend.
  if (!rules_.max_overhead && report_.waste.per_symbol.value_or(0) > kNotableWaste &&
      Claim::Of(rules_.hello).standard() == nullptr)
    Note(fmt::format(
        "The coder wastes more than {} bits a symbol. --max-overhead makes that a failure.",
        kNotableWaste));
  if (report_.passed()) report_.matches = matcher_.Match();
  std::erase_if(report_.groups, [](const Group& group) { return group.cases == 0; });
  report_.seconds = elapsed();
  return std::move(report_);
}

}  // namespace acref::conformance
