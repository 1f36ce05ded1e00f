// Internal. Joins the three parts: takes cases from a family, runs them, has them verified, and
// keeps the report. `check` and `fuzz` differ only in which turns they ask for.
#ifndef ACREF_CONFORMANCE_RUN_SESSION_H_
#define ACREF_CONFORMANCE_RUN_SESSION_H_

#include <deque>
#include <functional>
#include <set>
#include <string>

#include "conformance/cases/bench.h"
#include "conformance/report.h"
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
  };

  Session(Coder& coder, Options options);

  [[nodiscard]] const Families& families() const { return families_; }
  [[nodiscard]] double elapsed() const { return stopwatch_.seconds(); }
  Report& report() { return report_; }

  // True once more cases could show nothing new.
  [[nodiscard]] bool hopeless() const;

  // Plays one turn, unless the family has failed before. After `seconds`, it starts no new case,
  // once it has had a few.
  void Play(const Family& family, uint64_t round, double seconds);

  // Adds a failure that was found earlier and still fails.
  void Adopt(Failure failure);

  void Note(const std::string& text) override;
  Report Finish();

 private:
  struct Sums {
    double excess = 0;
    double count = 0;
  };

  [[nodiscard]] const Hello& hello() const override { return rules_.hello; }
  Bytes Try(Trial trial, Gauge gauge) override;
  std::optional<std::vector<Symbol>> Ask(Steps steps, Bytes bytes, uint64_t count) override;
  [[nodiscard]] bool StillAsks() const override;
  [[nodiscard]] double SecondsLeft(double overrun) const override;
  void Held(uint64_t bytes) override;

  Observation Perform(const Trial& trial);
  void Remember(Trial trial);
  void Weigh(const Message& message, const Bytes& stream, Gauge gauge);
  void Record(Trial trial, Observation seen, Complaint complaint);
  [[nodiscard]] bool IsNews(const Failure& failure) const;

  Coder& coder_;
  Options options_;
  Rules rules_;
  Families families_;
  Report report_;
  io::Stopwatch stopwatch_;

  const Family* family_ = nullptr;
  size_t group_ = 0;
  double turn_ends_ = 0;
  int turn_cases_ = 0;
  std::set<std::string, std::less<>> retired_;  // Families that have failed.
  std::set<Symptom> reported_;                  // Of those that leave the message intact.
  int foreign_breakdowns_ = 0;
  int foreign_runaways_ = 0;  // Those of a file compressor, which are excused.

  std::deque<Trial> history_;  // The latest requests since the coder started.
  uint64_t history_size_ = 0;
  Sums termination_;
  Sums per_symbol_;
  double per_symbol_messages_ = 0;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_RUN_SESSION_H_
