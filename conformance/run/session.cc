#include "conformance/run/session.h"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/judge/claim.h"
#include "conformance/judge/investigate.h"
#include "conformance/judge/lab.h"
#include "conformance/reports/failure_file.h"
#include "spec/error.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kHistorySize = 2'000'000;  // Steps and table entries.
constexpr size_t kMostFailures = 6;
// Each costs a restart or a wait, but the states just before one are worth a few.
constexpr int kMostForeignBreakdowns = 6;
// However slow the coder: steering takes this many to get anywhere.
constexpr int kLeastCasesATurn = 3;
constexpr double kInvestigationSeconds = 4;

struct TurnOver {};

uint64_t SizeOf(const Trial& trial) {
  uint64_t size = 32 + trial.steps();
  for (const Table& table : trial.message.steps.tables) size += table.size();
  return size;
}

uint64_t HashOf(std::string_view name) {
  uint64_t hash = 0;
  for (const char c : name) hash = 131 * hash + static_cast<uint8_t>(c);
  return hash;
}

void Raise(std::optional<double>& worst, double value) {
  worst = std::max(worst.value_or(value), value);
}

bool LeavesMessageIntact(Symptom symptom) {
  return symptom == Symptom::kWaste || symptom == Symptom::kWrongBytes;
}

// Kinds that are named for want of better evidence.
bool IsVague(Kind kind) {
  return kind == Kind::kUnexplained || kind == Kind::kChangingTables ||
         kind == Kind::kLongMessage || kind == Kind::kRegisterEdge;
}

}  // namespace

Session::Session(Coder& coder, Options options)
    : coder_(coder),
      options_(std::move(options)),
      rules_{Resolved(coder.hello()), options_.max_overhead},
      families_(hello().own_model ? FileFamilies(hello()) : TableFamilies(hello())),
      report_{.name = hello().name,
              .hello = hello(),
              .invocation = options_.invocation,
              .seed = options_.seed} {
  for (const std::string& key : hello().ignored_keys)
    Note(fmt::format("The hello's key {} is unknown, and was ignored. Is it misspelt?", key));
}

bool Session::hopeless() const {
  return report_.failures.size() >= kMostFailures ||
         std::ranges::any_of(report_.failures, [](const Failure& failure) {
           return failure.kind == Kind::kGeneral || failure.kind == Kind::kProtocol;
         });
}

void Session::Play(const Family& family, uint64_t round, double seconds) {
  if (retired_.contains(family.name)) return;
  family_ = &family;
  group_ = std::ranges::find(report_.groups, family.name, &Group::name) - report_.groups.begin();
  if (group_ == report_.groups.size()) report_.groups.push_back({std::string(family.name)});
  turn_ends_ = elapsed() + seconds;
  turn_cases_ = 0;
  Random random({options_.seed, HashOf(family.name), round});
  Maker maker(hello(), random);
  try {
    family.play({*this, hello(), random, maker, round});
  } catch (const TurnOver&) {
    return;
  }
}

Observation Session::Perform(const Trial& trial) {
  if (++turn_cases_ > kLeastCasesATurn && elapsed() > turn_ends_) throw TurnOver();
  // A case outside the hello could only raise a false alarm.
  if (!IsFair(hello(), trial)) {
    Note(fmt::format("Some cases of '{}' were left out: the coder does not take them.",
                     family_->name));
    throw TurnOver();
  }
  ++report_.groups[group_].cases;
  return Run(coder_, trial);
}

Bytes Session::Try(Trial trial, Gauge gauge) {
  const Observation seen = Perform(trial);
  const std::optional<Complaint> complaint = Verify(rules_, trial, seen);
  if (complaint && !LeavesMessageIntact(complaint->symptom)) {
    retired_.emplace(family_->name);
    Record(std::move(trial), seen, *complaint);
    throw TurnOver();
  }
  Bytes stream = seen.encoded.value_or(Bytes());
  Weigh(trial.message, stream, gauge);
  if (complaint && reported_.insert(complaint->symptom).second) {
    Record(std::move(trial), seen, *complaint);
    throw TurnOver();  // The family goes on in the next round, to look for worse.
  }
  Remember(std::move(trial));
  return stream;
}

bool Session::StillAsks() const {
  return foreign_breakdowns_ + foreign_runaways_ < kMostForeignBreakdowns;
}

std::optional<std::vector<Symbol>> Session::Ask(Steps steps, Bytes bytes, uint64_t count) {
  if (!StillAsks()) return std::nullopt;
  Trial trial = {.test = Trial::Test::kForeign,
                 .message = {std::move(steps)},
                 .bytes = std::move(bytes),
                 .count = count};
  coder_.SetImpatient(foreign_breakdowns_ > 0 || hello().own_model);
  Observation seen;
  try {
    seen = Perform(trial);
  } catch (const TurnOver&) {
    coder_.SetImpatient(false);
    throw;
  }
  coder_.SetImpatient(false);
  const std::optional<Complaint> complaint = Verify(rules_, trial, seen);
  if (!complaint) {
    Remember(std::move(trial));
    return std::move(seen.decoded);
  }
  if (hello().own_model && IsRunaway(complaint->symptom)) {
    // With an end symbol and no count, a cut stream can be the valid stream of a huge file
    // (FMT-10).
    Note(
        "The decoder did not stop promptly on a damaged stream. That is no failure, since some "
        "formats cannot tell.");
    ++foreign_runaways_;
  } else if (foreign_breakdowns_++ == 0) {
    Record(std::move(trial), std::move(seen), *complaint);
  } else {
    history_.clear();
    history_size_ = 0;
  }
  return std::nullopt;
}

void Session::Remember(Trial trial) {
  history_size_ += SizeOf(trial);
  history_.push_back(std::move(trial));
  for (; history_size_ > kHistorySize && history_.size() > 1; history_.pop_front())
    history_size_ -= SizeOf(history_.front());
}

void Session::Weigh(const Message& message, const Bytes& stream, Gauge gauge) {
  const std::optional<double> ideal = IdealBits(hello(), message);
  if (!ideal || message.symbols.empty()) return;
  const double excess = CodeBits(hello(), stream) - *ideal;
  const auto count = static_cast<double>(message.symbols.size());
  Raise(report_.waste.worst_per_symbol, std::max(0.0, excess - kTerminationBits) / count);
  if (gauge == Gauge::kTermination) {
    termination_ = {termination_.excess + excess, termination_.count + 1};
    Raise(report_.waste.worst_termination, excess);
  } else if (gauge == Gauge::kPerSymbol) {
    per_symbol_ = {per_symbol_.excess + excess, per_symbol_.count + count};
    ++per_symbol_messages_;
  }
}

bool Session::IsNews(const Failure& failure) const {
  return std::ranges::none_of(report_.failures, [&](const Failure& known) {
    const bool loses_messages = !LeavesMessageIntact(known.complaint.symptom) &&
                                !known.trial.foreign() && known.kind != Kind::kEmptyMessage &&
                                known.kind != Kind::kPastEnd;
    // State left by an earlier request spoils the experiments that name a kind.
    return known.kind == failure.kind || known.kind == Kind::kNotRepeatable ||
           (IsVague(failure.kind) && loses_messages);
  });
}

void Session::Record(Trial trial, Observation seen, Complaint complaint) {
  report_.groups[group_].failed = true;
  Failure failure = {.kind = family_->suspect,
                     .group = std::string(family_->name),
                     .rules = rules_,
                     .trial = std::move(trial),
                     .seen = std::move(seen),
                     .complaint = std::move(complaint)};
  const double start = elapsed();
  Investigate(coder_, {history_.begin(), history_.end()}, kInvestigationSeconds, failure);
  turn_ends_ += elapsed() - start;
  history_.clear();
  history_size_ = 0;

  if (!IsNews(failure)) return;
  try {
    if (!options_.out.empty())
      failure.file = SaveFailure(failure, options_.invocation, options_.out);
  } catch (const Error& error) {
    Note(fmt::format("A failure was not saved: {}. Name another folder with --out.", error.what()));
  }
  report_.failures.push_back(std::move(failure));
}

void Session::Adopt(Failure failure) {
  if (IsNews(failure)) report_.failures.push_back(std::move(failure));
}

double Session::SecondsLeft(double overrun) const {
  return (1 + overrun) * options_.seconds - elapsed();
}

void Session::Held(uint64_t bytes) { report_.longest_run = std::max(report_.longest_run, bytes); }

void Session::Note(const std::string& text) {
  if (std::ranges::find(report_.notes, text) == report_.notes.end()) report_.notes.push_back(text);
}

Report Session::Finish() {
  Waste& waste = report_.waste;
  if (termination_.count > 0) waste.termination = termination_.excess / termination_.count;
  if (per_symbol_.count > 0) {
    // Rounding favours some messages, so a sample of a good coder can come out just below 0.
    const double excess = per_symbol_.excess - per_symbol_messages_ * waste.termination.value_or(0);
    waste.per_symbol = std::max(0.0, excess / per_symbol_.count);
  }
  if (!rules_.max_overhead && waste.per_symbol.value_or(0) > 0.02) {
    Note("The coder wastes more than 0.02 bits a symbol. --max-overhead makes that a failure.");
  }
  report_.seconds = elapsed();
  return std::move(report_);
}

}  // namespace acref::conformance
