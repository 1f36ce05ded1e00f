// acref list
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/codec_io.h"
#include "cli/commands.h"
#include "spec/catalog.h"
#include "spec/formats.h"
#include "spec/names.h"
#include "spec/standards/catalog.h"

namespace acref::cli {
namespace {

struct Entry {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::vector<std::pair<std::string, std::string>> facts = {};
};

struct Section {
  std::string name;
  std::vector<Entry> entries;
};

template <class Items>
Section SectionOf(std::string name, const Items& items) {
  Section section{std::move(name), {}};
  for (const auto& item : items) {
    Entry& entry = section.entries.emplace_back(Entry{item.name, item.summary, {}});
    if constexpr (requires { item.parameters; }) entry.parameters = item.parameters;
  }
  return section;
}

Section StandardsSection() {
  Section section = SectionOf("standards", Standards());
  for (Entry& entry : section.entries) {
    const StandardSetting engine(entry.name);
    entry.facts = {{"source", engine.info().source}, {"steps", engine.DescribeSteps()}};
  }
  return section;
}

void PrintText(const std::vector<Section>& sections) {
  for (const Section& section : sections) {
    fmt::print("{}{}:\n", &section == sections.data() ? "" : "\n", section.name);
    for (const Entry& entry : section.entries) {
      fmt::print("  {:19} {}\n", entry.name, entry.summary);
      for (const auto& [name, fact] : entry.facts) fmt::print("      {}: {}\n", name, fact);
      for (const Parameter& parameter : entry.parameters) {
        const std::string fallback =
            parameter.fallback.empty() ? "" : " (default: " + parameter.fallback + ")";
        fmt::print("      {:27} {}{}\n", parameter.name + "=" + parameter.Range(), parameter.help,
                   fallback);
      }
    }
  }
}

void PrintJson(const std::vector<Section>& sections) {
  using Json = nlohmann::ordered_json;
  Json all;
  for (const Section& section : sections) {
    for (const Entry& entry : section.entries) {
      Json parameters = Json::array();
      for (const Parameter& parameter : entry.parameters) {
        parameters.push_back(
            {{"name", parameter.name},
             {"range", parameter.Range()},
             {"default", parameter.fallback.empty() ? Json() : Json(parameter.fallback)},
             {"help", parameter.help}});
      }
      all[section.name].push_back(
          {{"name", entry.name}, {"summary", entry.summary}, {"parameters", parameters}});
      for (const auto& [name, fact] : entry.facts) all[section.name].back()[name] = fact;
    }
  }
  fmt::print("{}\n", all.dump(2));
}

class List final : public Command {
 public:
  void Declare(Options& options) override {
    options.OptionalArgument("KIND", kind_,
                             "models, engines, standards, formats or codecs (default: all)");
    options.Flag("--json", json_, "print JSON");
  }

  Status Run() override {
    std::vector<Section> sections = {SectionOf("models", Models()), SectionOf("engines", Engines()),
                                     StandardsSection(), SectionOf("formats", Formats()),
                                     SectionOf("codecs", ListCodecs())};
    if (!kind_.empty()) sections = {FindNamed(sections, "kind", kind_)};
    json_ ? PrintJson(sections) : PrintText(sections);
    return kFine;
  }

 private:
  std::string kind_;
  bool json_ = false;
};

}  // namespace

CommandInfo ListCommand() {
  return {"list",
          "List the models, engines, standards, formats and codecs, with their parameters",
          {"acref list", "acref list engines --json"},
          Make<List>};
}

}  // namespace acref::cli
