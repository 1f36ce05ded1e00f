// The JSON report and the failure file. They share their keys, and the library is slow to compile.
#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "conformance/judge/claim.h"
#include "conformance/reports/failure_file.h"
#include "conformance/subject/protocol.h"
#include "io/file.h"
#include "io/json_number.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kReportVersion = 1;
constexpr int kFailureVersion = 1;
constexpr size_t kHashDigits = 8;
constexpr uint64_t kLongestInlineCase = 1000;  // Steps. A longer case is in its file alone.
constexpr uint64_t kLongestCase = uint64_t{1} << 26;
constexpr std::array<std::string_view, 4> kTests = {"round-trip", "twice", "afresh", "foreign"};
constexpr std::array<std::string_view, 3> kPlaces = {"step", "ending", "header"};

template <class T>
Json OrNull(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json TextOrNull(const std::string& text) { return text.empty() ? Json() : Json(text); }

// One key a line, so that the long lists stay on a line each.
std::string Dump(const Json& object) {
  std::string text;
  for (const auto& [key, value] : object.items()) {
    text += fmt::format("{}\n  \"{}\": {}", text.empty() ? "{" : ",", key,
                        value.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  return text + "\n}\n";
}

Json JsonOf(const Hello& hello) {
  Json json = {{"name", hello.name},
               {"max_alphabet", hello.max_alphabet},
               {"engine", TextOrNull(hello.engine)}};
  if (hello.own_model) {
    json.update({{"own_model", true},
                 {"format", TextOrNull(hello.format)},
                 {"model", TextOrNull(hello.model)}});
    return json;
  }
  json.update({{"min_alphabet", hello.min_alphabet},
               {"min_total", hello.min_total},
               {"max_total", hello.max_total},
               {"power_of_two_totals", hello.power_of_two_totals},
               {"zero_frequencies", hello.zero_frequencies},
               {"changing_tables", hello.changing_tables},
               {"past_end", NameOf(hello.past_end)}});
  return json;
}

Json JsonOf(const Trial& trial) {
  Json json = {{"test", kTests.at(static_cast<size_t>(trial.test))},
               {"tables", trial.message.steps.tables}};
  if (!trial.message.steps.indexes.empty()) json["indexes"] = trial.message.steps.indexes;
  if (trial.foreign()) {
    json.update({{"count", trial.count}, {"bytes", ToHex(trial.bytes)}});
  } else {
    json["symbols"] = trial.message.symbols;
    if (!trial.bytes.empty()) json["trailing"] = ToHex(trial.bytes);
  }
  return json;
}

Json JsonOf(const Difference& difference) {
  Json json = {{"bit", difference.bit},
               {"place", kPlaces.at(static_cast<size_t>(difference.place))}};
  if (difference.place == Difference::Place::kHeader) return json;
  json["step"] = difference.step;
  // As text, since most JSON readers would round 64 bits.
  Json& registers = json["registers"] = Json::object();
  for (const auto& [name, value] : difference.registers)
    registers[name] = fmt::format("{:#x}", value);
  return json;
}

void AddFindings(const Failure& failure, bool with_case, Json& json) {
  json.update({{"kind", NameOf(failure.kind)},
               {"symptom", NameOf(failure.complaint.symptom)},
               {"message", failure.complaint.what},
               {"advice", AdviceFor(failure.kind)},
               {"group", failure.group},
               {"steps", failure.trial.steps()},
               {"original_steps", failure.original_steps},
               {"undecided_bytes", failure.undecided_bytes},
               {"first_wrong", OrNull(failure.complaint.first_wrong)},
               {"difference", failure.difference ? JsonOf(*failure.difference) : Json()},
               {"stderr", failure.seen.standard_error}});
  if (!with_case) return;
  json["case"] = JsonOf(failure.trial);
  if (failure.seen.encoded) json["encoded"] = ToHex(*failure.seen.encoded);
  if (failure.difference) json["expected"] = ToHex(failure.difference->expected);
  if (failure.seen.decoded) json["decoded"] = *failure.seen.decoded;
}

std::string TextAt(const Json& json, const char* key) {
  return json.contains(key) && !json.at(key).is_null() ? json.at(key).get<std::string>() : "";
}

uint64_t NumberOf(const Json& value, const char* key, uint64_t most) {
  const std::optional<uint64_t> whole = io::WholeUpTo(value, most);
  if (!whole) Fail("`{}` must hold whole numbers from 0 to {}", key, most);
  return *whole;
}

template <class T>
std::vector<T> NumbersOf(const Json& list, const char* key) {
  constexpr uint64_t kMost = std::min<uint64_t>(std::numeric_limits<T>::max(), io::kExactBelow - 1);
  std::vector<T> numbers;
  for (const Json& value : list) numbers.push_back(NumberOf(value, key, kMost));
  return numbers;
}

Trial TrialOf(const Json& json) {
  const auto* const test = std::ranges::find(kTests, TextAt(json, "test"));
  if (test == kTests.end()) Fail("`test` is {}", io::Quoted(TextAt(json, "test")));
  Trial trial = {.test = static_cast<Trial::Test>(test - kTests.begin())};
  for (const Json& table : json.at("tables"))
    trial.message.steps.tables.push_back(NumbersOf<uint64_t>(table, "tables"));
  if (json.contains("indexes"))
    trial.message.steps.indexes = NumbersOf<uint32_t>(json.at("indexes"), "indexes");
  if (trial.foreign()) {
    trial.count = NumberOf(json.at("count"), "count", kLongestCase);
  } else {
    trial.message.symbols = NumbersOf<Symbol>(json.at("symbols"), "symbols");
  }
  const char* const key = trial.foreign() ? "bytes" : "trailing";
  const std::optional<Bytes> bytes = FromHex(TextAt(json, key));
  if (!bytes) Fail("`{}` is not hexadecimal", key);
  trial.bytes = *bytes;
  return trial;
}

// Of the hello, only what says which coder this was: replay asks the coder for the rest.
SavedFailure FailureOf(const Json& json) {
  SavedFailure saved;
  Failure& failure = saved.failure;
  failure.kind = KindNamed(TextAt(json, "kind")).value_or(Kind::kUnexplained);
  failure.trial = TrialOf(json.at("case"));
  failure.original_steps = failure.trial.steps();
  if (json.contains("before")) {
    for (const Json& trial : json.at("before")) failure.before.push_back(TrialOf(trial));
  }
  if (json.contains("max_overhead") && !json.at("max_overhead").is_null())
    failure.rules.max_overhead = json.at("max_overhead").get<double>();
  const Json& hello = json.at("hello");
  failure.rules.hello = {.name = TextAt(hello, "name"),
                         .max_alphabet = static_cast<uint32_t>(
                             NumberOf(hello.at("max_alphabet"), "max_alphabet", kMaxAlphabet)),
                         .engine = TextAt(hello, "engine"),
                         .own_model = hello.contains("own_model"),
                         .format = TextAt(hello, "format"),
                         .model = TextAt(hello, "model")};
  if (json.contains("adapter"))
    saved.invocation.adapter = json.at("adapter").get<std::vector<std::string>>();
  saved.invocation.encode = TextAt(json, "encode");
  saved.invocation.decode = TextAt(json, "decode");
  return saved;
}

}  // namespace

std::string ToJson(const Report& report) {
  Json failures = Json::array();
  for (const Failure& failure : report.failures) {
    Json json = {{"coder", failure.rules.hello.name}, {"file", TextOrNull(failure.file)}};
    AddFindings(failure, failure.trial.steps() <= kLongestInlineCase, json);
    failures.push_back(std::move(json));
  }
  Json groups = Json::array();
  for (const Group& group : report.groups)
    groups.push_back({{"name", group.name}, {"cases", group.cases}, {"passed", !group.failed}});
  Json corpus = Json::array();
  for (const CorpusResult& result : report.corpus) {
    corpus.push_back({{"file", result.file},
                      {"symbols", result.symbols},
                      {"bits", result.bits},
                      {"ideal_bits", OrNull(result.ideal_bits)}});
  }
  return Dump({{"version", kReportVersion},
               {"passed", report.passed()},
               {"coder", report.name},
               {"hello", report.hello ? JsonOf(*report.hello) : Json()},
               {"seed", report.seed},
               {"seconds", report.seconds},
               {"cases", report.cases()},
               {"longest_run_bytes", report.longest_run},
               {"waste",
                {{"bits_per_symbol", OrNull(report.waste.per_symbol)},
                 {"worst_bits_per_symbol", OrNull(report.waste.worst_per_symbol)},
                 {"termination_bits", OrNull(report.waste.termination)},
                 {"worst_termination_bits", OrNull(report.waste.worst_termination)}}},
               {"groups", groups},
               {"corpus", corpus},
               {"notes", report.notes},
               {"failures", failures}});
}

void MakeFolder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) Fail("cannot make the folder {}: {}", folder, error.message());
}

std::string SaveFailure(const Failure& failure, const Invocation& invocation,
                        const std::string& folder) {
  Json json = {{"acref_failure", kFailureVersion},
               {"hello", JsonOf(failure.rules.hello)},
               {"max_overhead", OrNull(failure.rules.max_overhead)}};
  if (!invocation.adapter.empty()) json["adapter"] = invocation.adapter;
  if (!invocation.encode.empty())
    json.update({{"encode", invocation.encode}, {"decode", invocation.decode}});
  AddFindings(failure, true, json);
  for (const Trial& trial : failure.before) json["before"].push_back(JsonOf(trial));

  const std::string identity = failure.rules.hello.name + json["case"].dump();
  const uint32_t hash = XXH32(identity.data(), identity.size(), 0);
  MakeFolder(folder);
  const std::string path = std::filesystem::path(folder) /
                           fmt::format("{}-{:0{}x}.json", NameOf(failure.kind), hash, kHashDigits);
  io::WriteFile(path, Dump(json));
  return path;
}

bool IsFailureFileName(std::string_view name) {
  return name.ends_with(".json") && name.rfind('-') + 1 + kHashDigits == name.rfind('.') &&
         KindNamed(name.substr(0, name.rfind('-')));
}

SavedFailure LoadFailure(const std::string& path) {
  // Members of an ordered object are copied as it grows, to any depth, so the depth is limited.
  const auto shallow = [](int depth, Json::parse_event_t /*event*/, const Json& /*value*/) {
    return depth < 16;
  };
  const std::string text = io::ToUtf8(io::ReadFile(path));
  Json json;
  try {
    json = Json::parse(text, shallow);
  } catch (const Json::parse_error& error) {
    const auto line = 1 + std::ranges::count(text.substr(0, error.byte - 1), '\n');
    Fail("{} is not a whole failure file: its JSON breaks off at line {}", path, line);
  } catch (const Json::out_of_range&) {
    Fail("{} is damaged: a number is too large", path);
  }
  if (!json.is_object() || !json.contains("acref_failure") ||
      !json.at("acref_failure").is_number()) {
    Fail("{} is not a whole failure file; `acref check` saves those, and prints their names", path);
  }
  if (json.at("acref_failure") != kFailureVersion) {
    Fail("{} has version {}, and this acref reads version {}; use a later acref", path,
         json.at("acref_failure").dump(), kFailureVersion);
  }
  try {
    SavedFailure saved = FailureOf(json);
    saved.failure.file = path;
    return saved;
  } catch (const std::exception& error) {
    Fail("{} is damaged: {}", path, error.what());
  }
}

}  // namespace acref::conformance
