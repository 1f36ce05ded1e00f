// Internal. A table of a paper beside our measurements, with one row for each of its cells.
#ifndef ACREF_EXPERIMENTS_PAPER_TABLE_H_
#define ACREF_EXPERIMENTS_PAPER_TABLE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acref::experiments {

struct Row {
  // measured - published, if both are there and stand for the same thing.
  [[nodiscard]] std::optional<double> Difference() const;
  [[nodiscard]] std::optional<double> PublishedNumber() const;
  [[nodiscard]] std::optional<double> RecomputedNumber() const;
  [[nodiscard]] std::optional<double> RecomputedDifference() const;

  std::string input;
  std::string quantity;
  std::string published = {};  // As printed; empty if the paper has no such figure.
  std::optional<double> measured = {};
  std::optional<double> ideal = {};      // What the exact ideal length would give.
  std::optional<uint64_t> bits = {};     // The size of the decoded streams behind `measured`.
  std::optional<std::string> word = {};  // In place of `measured`: a codeword or a symbol.
  std::string note = {};                 // Why nothing was measured, or what to bear in mind.
  int decimals = 4;
  bool comparable = true;  // False if the paper's figure is for other inputs or another machine.
  bool relative = false;   // True if the difference also makes sense in percent.
  // A figure that no paper prints and that acref cannot repeat, and how it was obtained.
  std::string recomputed = {};
  std::string recomputed_by = {};
};

struct PaperTable {
  std::string name;
  std::string title;
  std::vector<Row> rows;
  std::string remark;
};

// The figures of a printed line, which spaces part. "-" gives an empty one.
std::vector<std::string> Figures(std::string_view line);

// The mean of the measured rows. If some are not measured, it is not comparable.
Row Average(const std::vector<Row>& rows, std::string published);

}  // namespace acref::experiments

#endif  // ACREF_EXPERIMENTS_PAPER_TABLE_H_
