// Internal. The words and cells that the text and the page share.
#ifndef ACREF_ANALYSIS_EXPLAIN_WORDING_H_
#define ACREF_ANALYSIS_EXPLAIN_WORDING_H_

#include <string>
#include <utility>
#include <vector>

#include "analysis/explain/trace.h"
#include "io/html/html.h"

namespace acref::analysis {

struct StepTable {
  struct Column {
    std::string title;
    bool numeric = false;
  };

  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
};

// A row for the start, one for each step, and one for the ending if the steps reach it.
StepTable Tabulate(const Trace& trace);

std::vector<std::pair<std::string, std::string>> Summary(const Trace& trace);

// How to read the table, a sentence each.
std::vector<std::string> Remarks(const Trace& trace);

// A table and the words about it, for a terminal and for a page.
std::string LayOut(StepTable table, const std::vector<std::pair<std::string, std::string>>& summary,
                   const std::vector<std::string>& remarks);
html::Html StepsSection(const StepTable& table, const std::vector<std::string>& remarks);

// The bits [from, to) of a stream, as far as it has them.
std::string BitText(const Bitstream& stream, uint64_t from, uint64_t to);

}  // namespace acref::analysis

#endif  // ACREF_ANALYSIS_EXPLAIN_WORDING_H_
