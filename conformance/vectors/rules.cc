// Which rules of the specification a setting brings into play. A model or engine that is not
// listed still gets its vectors, which then cite only the core.
#include <array>

#include "conformance/vectors/case_list.h"

namespace acref::conformance {
namespace {

// Rules `first` to `last` of a page apply to the settings that start with `name` and contain
// `with`.
struct Row {
  std::string_view name;
  std::string_view page;
  int first;
  int last;
  std::string_view with = {};
};

constexpr auto kAlways = std::to_array<Row>({
    {"exact", "EXACT", 1, 3},
    {"range", "RANGE", 1, 5},
    {"range", "MACH", 1, 5},
    {"wnc", "WNC", 1, 5},
    {"wnc", "MACH", 1, 3},
    {"chevion", "CHEV", 1, 6},
    {"chevion", "MACH", 1, 5},
    {"rissanen-mohiuddin", "RM", 1, 2},
    {"skew", "SKEW", 1, 3},
    {"skew", "CORE", 14, 14},
    {"mq", "MQ", 1, 2, "=own"},
    {"mq", "MQ", 3, 3, "=model"},
    {"mq", "MQ", 4, 7},
    {"interleaved", "LANES", 1, 6},
    {"static", "STATIC", 1, 1},
    {"static", "STATIC", 3, 3, "total=1024"},
    {"last-occurrence", "LAST", 1, 3},
    {"adaptive", "ADAPT", 1, 2},
    {"escape", "ESC", 1, 3},
    {"dual-set", "DUAL", 1, 4},
    {"periodic", "PERIOD", 1, 3},
    {"improved", "IMPROVED", 6, 9},
    {"improved", "IMPROVED", 12, 12},
    {"", "CORE", 11, 11, "order=1"},
    {"", "CORE", 11, 11, "order=2"},
    {"", "CORE", 12, 12, "end=1"},
});

// These need a message of some hundreds of symbols.
constexpr auto kInTime = std::to_array<Row>({
    {"adaptive", "ADAPT", 3, 3, "limit=300"},
    {"dual-set", "DUAL", 5, 6, "age=20"},
    {"dual-set", "DUAL", 7, 7, "limit=40"},
    {"dual-set", "DUAL", 7, 7, "limit=300"},
    {"periodic", "PERIOD", 4, 4},
    {"improved", "IMPROVED", 10, 10, "limit=600"},
    {"improved", "IMPROVED", 11, 11, "mutual=0.6"},
});

}  // namespace

std::vector<std::string> RulesOf(const Setting& model_or_engine, bool long_message) {
  const std::string text = model_or_engine.ToString();
  std::vector<std::string> rules;
  const auto add = [&](std::span<const Row> rows) {
    for (const Row& row : rows) {
      if (!text.starts_with(row.name) || text.find(row.with) == std::string::npos) continue;
      for (int rule = row.first; rule <= row.last; ++rule)
        rules.push_back(std::string(row.page) + "-" + std::to_string(rule));
    }
  };
  add(kAlways);
  if (long_message) add(kInTime);
  return rules;
}

}  // namespace acref::conformance
