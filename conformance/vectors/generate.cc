#include "conformance/vectors/generate.h"

#include "conformance/vectors/case_list.h"
#include "conformance/vectors/standards/cases.h"
#include "io/terminal.h"
#include "spec/formats.h"

namespace acref::conformance {
namespace {

void AddEngineCases(const EngineInfo& info, std::vector<Vector>& into) {
  for (const std::string& example : info.examples) {
    const EngineCases engine(example);
    CaseList list(example, RulesOf(MakeEngine(example)), into);
    AddPlainCases(engine, list);
    // These two stand for the designs that count what is undecided.
    AddSteeredCases(engine, info.name == "wnc" || info.name == "range", list);
  }
}

void AddStandardCases(const StandardInfo& info, std::vector<Vector>& into) {
  for (const std::string& example : info.examples) {
    StandardCases cases(example, into);
    AddPlainCases(cases);
    AddIntervalCases(cases);
    AddOwnCases(cases);
    AddCoveringCases(cases);
  }
}

}  // namespace

std::vector<VectorFile> GenerateVectorFiles() {
  io::Progress progress("making vectors",
                        Engines().size() + Models().size() + Formats().size() + Standards().size());
  std::vector<VectorFile> files;
  const auto make = [&](const std::string& name, auto add, const auto& subject) {
    std::vector<Vector> vectors;
    add(subject, vectors);
    files.push_back({name + ".json", WriteVectors(vectors)});
    progress.Advance();
  };
  for (const EngineInfo& engine : Engines()) make("engine-" + engine.name, AddEngineCases, engine);
  for (const ModelInfo& model : Models()) make("model-" + model.name, AddModelCases, model);
  for (const FormatInfo& format : Formats())
    make("format-" + format.name, AddFormatCases, format.name);
  for (const StandardInfo& standard : Standards())
    make("standard-" + standard.name, AddStandardCases, standard);
  files.push_back({"floats.json", WriteVectors(FloatCases())});
  return files;
}

}  // namespace acref::conformance
