// Internal. The tables of the five papers, as published and as measured (docs/results.md).
#ifndef ACREF_EXPERIMENTS_REPRODUCE_H_
#define ACREF_EXPERIMENTS_REPRODUCE_H_

#include <string>
#include <vector>

#include "experiments/paper_table.h"

namespace acref::experiments {

class Meter;

struct TableInfo {
  std::string name;  // The paper, a dash, and the table's number or subject.
  std::string title;
  bool needs_data = false;
  void (*fill)(Meter& meter, PaperTable& table) = nullptr;
};

std::vector<TableInfo> Tables();

// `names` are tables or whole papers; none means all that can be measured. `data` is the folder of
// the public data, or empty.
std::vector<PaperTable> Reproduce(const std::vector<std::string>& names, const std::string& data);

std::string ToText(const std::vector<PaperTable>& tables);
std::string ToMarkdown(const std::vector<PaperTable>& tables);
std::string ToJson(const std::vector<PaperTable>& tables);

}  // namespace acref::experiments

#endif  // ACREF_EXPERIMENTS_REPRODUCE_H_
