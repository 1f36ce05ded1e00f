// Internal. Joins the three parts: takes cases from a family, runs them, has them verified, and
// keeps the report. `check` and `fuzz` differ only in which turns they ask for.
#ifndef ACREF_CONFORMANCE_RUN_SESSION_H_
#define ACREF_CONFORMANCE_RUN_SESSION_H_

#include <deque>
#include <functional>
#include <set>
#include <string>

#include "conformance/cases/families.h"
#include "conformance/judge/matcher.h"
#include "conformance/report.h"
#include "conformance/run/endings.h"
#include "conformance/run/scale.h"
#include "io/stopwatch.h"

namespace acref::conformance {

class Session final : private Bench {
 public:
  struct Options {
    uint64_t seed = 0;
    double seconds = 0;
    std::optional<double> max_overhead = {};
    std::string out = {};  // The folder for failures. Empty: they are not saved.
    Invocation invocation = {};
    double seconds_spent = 0;
    std::function<void()> on_case = {};
  };

  Session(Coder& coder, Options options);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() override;

  [[nodiscard]] const Families& families() const { return families_; }
  [[nodiscard]] double elapsed() const { return stopwatch_.seconds(); }
  Report& report() { return report_; }

  // True once more cases could show nothing new.
  [[nodiscard]] bool hopeless() const;
  // True once no case may start, however little has been done. Lifted for the user's own files.
  [[nodiscard]] bool out_of_time() const { return elapsed() > last_start_; }
  void LiftDeadline();

  // The number of forms that the family's turns go through: 0 if it does not apply to the coder.
  [[nodiscard]] uint64_t FormsOf(const Family& family) const;

  // Plays one turn, unless the family has failed before. After `seconds`, it starts no new case,
  // once it has had a few. False if time cut the turn short.
  bool Play(const Family& family, uint64_t round, double seconds);

  // A standard's engine is named in `matches` only after cases of its own. One copy of a coder
  // plays those, and the others trust it.
  void ConfirmMatch();
  void TrustMatch() { matcher_.Confirm(); }

  // Adds a failure that was found earlier and still fails.
  void Adopt(Failure failure);

  void Note(const std::string& text) override;
  void AddGap(Gap gap);
  Report Finish();

 private:
  Bytes Try(WideTrial trial, Gauge gauge) override;
  std::optional<Bytes> TryIfItFits(WideMessage message) override;
  std::optional<std::vector<WideSymbol>> Ask(Steps steps, Bytes bytes, uint64_t count) override;
  std::optional<std::vector<WideSymbol>> ReadAsClaimed(const Steps& steps, const Bytes& bytes,
                                                       uint64_t count) override;
  [[nodiscard]] bool StillAsks() const override;
  [[nodiscard]] double SecondsLeft(double overrun) const override;
  void Held(uint64_t bytes, bool carry) override;
  void Shown(Design design) override { report_.design = design; }
  void Covered(Coverage coverage) override;
  void FellShort(const std::string& cause, const std::string& remedy) override;
  void LackedTime(const std::string& cause) override;

  WideObservation Perform(const WideTrial& trial);
  std::optional<Bytes> Attempt(WideTrial trial, Gauge gauge, bool may_not_fit);
  [[nodiscard]] bool KeepsItsClaim() const { return !reported_.contains(Symptom::kWrongBytes); }
  void Remember(WideTrial trial);
  void Forget();
  void Record(WideTrial trial, WideObservation seen, Complaint complaint);
  void Keep(Failure failure);

  Coder& coder_;
  Options options_;
  Rules rules_;  // Its hello is narrowed by each limit that a failure shows.
  Families families_;
  Report report_;
  Scale scale_;
  Matcher matcher_;
  Endings endings_;
  io::Stopwatch stopwatch_;
  double last_start_;

  std::string family_;
  size_t group_ = 0;
  double turn_ends_ = 0;
  int turn_cases_ = 0;
  std::set<std::string, std::less<>> retired_;  // Families that have failed.
  std::set<Symptom> reported_;                  // Of those that leave the message intact.
  std::set<std::string> saved_;                 // The files that this session wrote.
  int foreign_breakdowns_ = 0;
  int foreign_runaways_ = 0;  // Those of a file compressor, which are excused.

  std::deque<WideTrial> history_;  // The latest requests since the coder started.
  uint64_t history_size_ = 0;
};

Gap GapOfTime(std::string group, std::string cause);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_RUN_SESSION_H_
