#include "conformance/vectors/hex.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "spec/standards/catalog.h"

namespace acref::conformance {
namespace {

// What a stream is to a test bench.
enum Role : uint8_t { kFirstEnding, kOtherEnding, kOptionalEnding, kOtherBytes };

// The numbers of the forms are part of the files' layout.
static_assert(static_cast<int>(StepKind::kAdaptive) == 1 &&
              static_cast<int>(StepKind::kBits) == 2 &&
              static_cast<int>(StepKind::kTerminate) == 3);

class Words {
 public:
  void Add(uint64_t word, std::string_view comment = "") {
    text_ += fmt::format("{:08x}{}{}\n", word, comment.empty() ? "" : " // ", comment);
  }

  void AddList(const auto& words) {
    Add(words.size());
    for (const uint64_t word : words) Add(word);
  }

  void AddCase(const Vector& vector) {
    const StandardSetting engine(vector.engine);
    const Steps& steps = vector.steps;
    Add(steps.tables.size(), vector.id + ": entries");
    for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
      const StepForm& form = steps.FormOf(entry);
      Add(static_cast<uint64_t>(form.kind), NameOf(form.kind));
      if (form.kind == StepKind::kFrequencies) AddList(steps.tables[entry]);
      if (form.kind == StepKind::kAdaptive) AddList(engine.StartOf(form));
      if (form.kind == StepKind::kBits) AddList(Table{form.size});
      if (form.kind == StepKind::kTerminate) AddList(Table{});
    }
    Add(vector.count, "steps");
    for (size_t i = 0; i < vector.count; ++i) {
      Add(steps.IndexAt(i));
      Add(vector.wide_symbols[i]);
    }
    Add(1 + vector.endings.size(), "streams");
    const bool valid = vector.result == Vector::Result::kValid;
    Add(valid ? kFirstEnding : kOtherBytes, valid ? engine.info().endings[0].name : "decode-only");
    AddList(vector.bytes);
    for (const Vector::Ending& ending : vector.endings) {
      Add(ending.optional ? kOptionalEnding : kOtherEnding, ending.name);
      AddList(ending.bytes);
    }
  }

  std::string Finish() {
    Add(0, "no more cases");
    return fmt::format("// {} words. README.md gives their layout.\n{}",
                       std::ranges::count(text_, '\n'), text_);
  }

 private:
  std::string text_;
};

}  // namespace

std::vector<VectorFile> HexFilesOf(std::span<const VectorFile> files) {
  std::map<std::string, Words> settings;
  for (const VectorFile& file : files) {
    if (!file.name.starts_with("standard-")) continue;
    for (const Vector& vector : ReadVectors(file)) {
      if (vector.HasSymbols() && vector.HasBytes()) settings[vector.engine].AddCase(vector);
    }
  }
  std::vector<VectorFile> hex;
  for (auto& [setting, words] : settings) {
    std::string name = setting + ".hex";
    std::ranges::replace_if(name, [](char letter) { return letter == ':' || letter == '='; }, '-');
    hex.push_back({name, words.Finish()});
  }
  return hex;
}

}  // namespace acref::conformance
