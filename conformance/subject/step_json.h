// Internal. One entry of `tables` as JSON (spec/adapter.md), for vectors and saved failures.
#ifndef ACREF_CONFORMANCE_SUBJECT_STEP_JSON_H_
#define ACREF_CONFORMANCE_SUBJECT_STEP_JSON_H_

#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "io/json_number.h"
#include "spec/fail.h"
#include "spec/steps.h"

namespace acref::conformance {
namespace step_json {

template <class Json>
uint64_t Whole(const Json& value, std::string_view what, uint64_t least, uint64_t most) {
  const auto whole = io::WholeUpTo(value, most);
  if (whole && *whole >= least) return *whole;
  Fail("{} is {}; it must be a whole number from {} to {}", what,
       value.is_number() ? value.dump() : std::string("a JSON ") + value.type_name(), least, most);
}

template <class List, class Json>
List Wholes(const Json& list, std::string_view what, uint64_t most) {
  List wholes;
  wholes.reserve(list.size());
  for (const Json& value : list) wholes.push_back(Whole(value, what, 0, most));
  return wholes;
}

template <class Json>
std::vector<double> Probabilities(const Json& list) {
  if (!list.is_array()) Fail("`probabilities` is a JSON {}; it must be a list", list.type_name());
  std::vector<double> reals;
  for (const Json& value : list) {
    reals.push_back(value.is_number() ? value.template get<double>() : -1);
    if (!std::isfinite(reals.back()) || reals.back() < 0)
      Fail("probabilities[{}] must be a number that is not negative", reals.size() - 1);
  }
  return reals;
}

template <class Json>
StepForm Form(const Json& entry) {
  const auto has = [&](const char* key) { return entry.contains(key) && !entry.at(key).is_null(); };
  if (has("adaptive") + has("bits") + has("terminate") + has("probabilities") != 1) {
    Fail(
        "an entry of `tables` must be a list of frequencies, or an object with exactly one of "
        "`adaptive`, `bits`, `terminate` and `probabilities`");
  }
  if (has("bits")) return StepForm::Bits(Whole(entry.at("bits"), "`bits`", 0, kMaxPlainBits));
  if (has("probabilities"))
    return StepForm::Probabilities(Probabilities(entry.at("probabilities")));
  if (has("terminate")) {
    if (entry.at("terminate") != true) Fail("`terminate` must be true");
    return StepForm::Terminate();
  }
  StepForm form =
      StepForm::Adaptive(Whole(entry.at("adaptive"), "`adaptive`", 1, kMaxWideAlphabet));
  if (!has("state")) return form;
  if (!entry.at("state").is_array()) Fail("`state` must be a list of whole numbers");
  form.state = Wholes<std::vector<uint32_t>>(entry.at("state"), "a number of `state`", UINT32_MAX);
  return form;
}

}  // namespace step_json

template <class Json = nlohmann::ordered_json>
Json EntryToJson(const Steps& steps, uint32_t entry) {
  const StepForm& form = steps.FormOf(entry);
  if (form.kind == StepKind::kFrequencies) return steps.tables[entry];
  Json json = Json::object();
  Json& value = json[std::string(NameOf(form.kind))];
  if (form.kind == StepKind::kTerminate) {
    value = true;
  } else if (form.kind == StepKind::kProbabilities) {
    value = form.probabilities;
  } else {
    value = form.size;
  }
  if (!form.state.empty()) json["state"] = form.state;
  return json;
}

// Appends the entry. Throws Error if it has none of the forms; whether an engine takes it is for
// that engine to say.
template <class Json>
void AddEntryFromJson(const Json& entry, Steps& steps) {
  if (entry.is_array()) {
    steps.Add(step_json::Wholes<Table>(entry, "a frequency", io::kExactBelow));
  } else {
    steps.Add(step_json::Form(entry));
  }
}

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_STEP_JSON_H_
