#include "codecs/ding/techniques.h"

#include <map>
#include <utility>

namespace acref::codecs {
namespace {

bool IsOn(const Setting& model, const std::string& key) {
  return model.Has(key) && model.Number(key) == 1;
}

}  // namespace

Techniques::Techniques(const Setting& model)
    : start(IsOn(model, "start")),
      kernel(IsOn(model, "kernel")),
      growth(IsOn(model, "growth")),
      mutual(IsOn(model, "mutual")),
      local(IsOn(model, "local")) {}

OwnModel ImprovedModel(std::string summary, const std::vector<std::string>& switches) {
  const std::map<std::string, std::string> help = {
      {"start", "(i) shaped starting tables"},
      {"kernel", "(ii) range adjusting"},
      {"growth", "(iii) a growing step, with scale-down"},
      {"mutual", "(iv) mutual learning"},
      {"local", "(v) local tables"},
  };
  OwnModel model{std::string(kImproved), std::move(summary), {}};
  for (const std::string& key : switches) {
    model.parameters.push_back(Parameter::Number(key, "1", 0, 1, help.at(key) + "; 0: off"));
  }
  return model;
}

}  // namespace acref::codecs
