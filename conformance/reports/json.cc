// The JSON report and the failure file. They share their keys, and the library is slow to compile.
#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "conformance/reports/facts.h"
#include "conformance/reports/failure_file.h"
#include "conformance/subject/hello_keys.h"
#include "conformance/subject/protocol.h"
#include "conformance/subject/step_json.h"
#include "io/file.h"
#include "io/json_number.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kReportVersion = 1;
// Version 2 adds the other forms of step, wide symbols, several messages and endings.
constexpr int kFailureVersion = 2;
constexpr size_t kHashDigits = 8;
constexpr uint64_t kLongestInlineCase = 1000;  // Steps. A longer case is in its file alone.
constexpr uint64_t kLongestCase = uint64_t{1} << 26;
constexpr std::array<std::string_view, 5> kTests = {"round-trip", "twice", "afresh", "foreign",
                                                    "reused"};
constexpr std::array<const char*, 4> kDesigns = {nullptr, "carrying", "carry-less", "ans"};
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
  ForEachPlainKey(hello, [&]<class Field>(const char* key, const Field& field) {
    if constexpr (std::is_same_v<Field, std::optional<double>>) {
      json[key] = OrNull(field);
    } else if (!json.contains(key)) {
      json[key] = field;
    }
  });
  json["past_end"] = NameOf(hello.past_end);
  for (const StepKind kind : hello.steps) json["steps"].push_back(NameOf(kind));
  if (hello.directions != Directions::kDecode) json["directions"].push_back("encode");
  if (hello.directions != Directions::kEncode) json["directions"].push_back("decode");
  return json;
}

Json JsonOf(const WideTrial& trial) {
  Json json = {{"test", kTests.at(static_cast<size_t>(trial.test))}, {"tables", Json::array()}};
  for (uint32_t entry = 0; entry < trial.message.steps.tables.size(); ++entry)
    json["tables"].push_back(EntryToJson(trial.message.steps, entry));
  if (!trial.ending.empty()) json["ending"] = trial.ending;
  if (!trial.lengths.empty()) json["lengths"] = trial.lengths;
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
  Json json = {{"bit", difference.decoding ? Json() : Json(difference.bit)},
               {"half", difference.decoding ? "decoder" : "encoder"},
               {"place", kPlaces.at(static_cast<size_t>(difference.place))}};
  if (difference.place == Difference::Place::kHeader) return json;
  json["step"] = difference.step;
  // As text, since most JSON readers would round 64 bits.
  Json& registers = json["registers"] = Json::object();
  for (const auto& [name, value] : difference.registers)
    registers[name] = fmt::format("{:#x}", value);
  const StepWork& work = difference.work;
  if (work.rules.empty()) return json;
  json.update({{"rule", work.rules[0]},
               {"rules", work.rules},
               {"state", work.state},
               {"reads", Json::object()}});
  for (const auto& [name, value] : work.reads) json["reads"][name] = value;
  return json;
}

Json JsonOf(const Coverage& coverage) {
  return {{"covered", coverage.covered},
          {"total", coverage.covered + coverage.missing.size()},
          {"missing", coverage.missing},
          {"need_states", coverage.need_states},
          {"outside_hello", coverage.outside_hello},
          {"unreachable", coverage.unreachable}};
}

void AddFindings(const Failure& failure, uint64_t longest_case, Json& json) {
  const WideCase failed = CaseOf(failure);
  const std::optional<MissingKey>& missing = failure.missing_key;
  json.update({{"kind", NameOf(failure.kind)},
               {"trigger", failure.trigger ? Json(NameOf(*failure.trigger)) : Json()},
               {"symptom", NameOf(failure.complaint.symptom)},
               {"message", failure.complaint.what},
               {"advice", AdviceFor(failure.kind)},
               {"evidence", TextOrNull(failure.evidence)},
               {"add_to_hello",
                missing ? Json::object({{missing->key, Json::parse(missing->value)}}) : Json()},
               {"group", failure.group},
               {"steps", failed.trial.steps()},
               {"original_steps", failure.original_steps},
               {"undecided_bytes", failure.undecided_bytes},
               {"first_wrong", OrNull(failure.complaint.first_wrong)},
               {"difference", failure.difference ? JsonOf(*failure.difference) : Json()},
               {"stderr", failed.seen.standard_error}});
  if (failed.trial.message.steps.tables.empty() && !failed.trial.foreign()) {
    Json& counts = json["counts"] = Json::array();
    for (const auto& [count, bytes] : CountsOf(failed.trial.message.symbols))
      counts.push_back({{"count", count}, {"bytes", bytes}});
  }
  if (failed.trial.steps() > longest_case) return;
  json["case"] = JsonOf(failed.trial);
  if (failed.seen.encoded) json["encoded"] = ToHex(*failed.seen.encoded);
  for (const Bytes& stream : failed.seen.streams) json["streams"].push_back(ToHex(stream));
  if (failure.difference) json["expected"] = ToHex(failure.difference->expected);
  if (failed.seen.decoded) json["decoded"] = *failed.seen.decoded;
}

// A file that the first release can read is marked so.
int VersionOf(const Failure& failure) {
  const auto is_plain = [](const Trial& trial) {
    return trial.message.steps.forms.empty() && trial.lengths.empty() && trial.ending.empty();
  };
  const bool plain = !failure.wide && failure.rules.hello.max_alphabet <= kMaxAlphabet &&
                     is_plain(failure.trial) && std::ranges::all_of(failure.before, is_plain);
  return plain ? 1 : kFailureVersion;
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
std::vector<T> NumbersOf(const Json& list, const char* key, uint64_t most = UINT32_MAX) {
  std::vector<T> numbers;
  for (const Json& value : list) numbers.push_back(NumberOf(value, key, most));
  return numbers;
}

// Version 1 has 16-bit symbols.
WideTrial TrialOf(const Json& json, bool wide) {
  const auto* const test = std::ranges::find(kTests, TextAt(json, "test"));
  if (test == kTests.end()) Fail("`test` is {}", io::Quoted(TextAt(json, "test")));
  WideTrial trial = {.test = static_cast<TrialTest>(test - kTests.begin()),
                     .ending = TextAt(json, "ending")};
  for (const Json& entry : json.at("tables")) AddEntryFromJson(entry, trial.message.steps);
  if (json.contains("lengths")) trial.lengths = NumbersOf<uint64_t>(json.at("lengths"), "lengths");
  if (json.contains("indexes"))
    trial.message.steps.indexes = NumbersOf<uint32_t>(json.at("indexes"), "indexes");
  if (trial.foreign()) {
    trial.count = NumberOf(json.at("count"), "count", kLongestCase);
  } else {
    trial.message.symbols =
        NumbersOf<WideSymbol>(json.at("symbols"), "symbols", wide ? UINT32_MAX : UINT16_MAX);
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
  const bool wide = json.at("acref_failure") != 1;
  WideCase failed = {.trial = TrialOf(json.at("case"), wide)};
  failure.original_steps = failed.trial.steps();
  if (json.contains("before")) {
    for (const Json& trial : json.at("before")) failed.before.push_back(TrialOf(trial, wide));
  }
  SetCase(std::move(failed), failure);
  if (json.contains("max_overhead") && !json.at("max_overhead").is_null())
    failure.rules.max_overhead = json.at("max_overhead").get<double>();
  const Json& hello = json.at("hello");
  failure.rules.hello = {.name = TextAt(hello, "name"),
                         .max_alphabet = static_cast<uint32_t>(
                             NumberOf(hello.at("max_alphabet"), "max_alphabet", kMaxWideAlphabet)),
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
    AddFindings(failure, kLongestInlineCase, json);
    failures.push_back(std::move(json));
  }
  Json groups = Json::array();
  for (const Group& group : report.groups)
    groups.push_back({{"name", group.name}, {"cases", group.cases}, {"passed", !group.failed}});
  Json gaps = Json::array();
  for (const Gap& gap : report.gaps)
    gaps.push_back({{"group", gap.group}, {"cause", gap.cause}, {"remedy", gap.remedy}});
  const char* const design = kDesigns.at(static_cast<size_t>(report.design));
  Json corpus = Json::array();
  for (const CorpusResult& result : report.corpus) {
    corpus.push_back({{"file", result.file},
                      {"symbols", result.symbols},
                      {"bits", result.bits},
                      {"ideal_bits", OrNull(result.ideal_bits)}});
  }
  return Dump({{"version", kReportVersion},
               {"passed", report.passed()},
               {"complete", report.complete},
               {"gaps", gaps},
               {"matches", TextOrNull(report.matches)},
               {"coverage", report.coverage ? JsonOf(*report.coverage) : Json()},
               {"design", design == nullptr ? Json() : Json(design)},
               {"coder", report.name},
               {"hello", report.hello ? JsonOf(*report.hello) : Json()},
               {"seed", report.seed},
               {"seconds", report.seconds},
               {"cases", report.cases()},
               {"longest_run_bytes", report.longest_run},
               {"longest_run_with_carry_bytes", report.longest_with_carry},
               {"longest_run_without_carry_bytes", report.longest_without_carry},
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

std::string UnfinishedJson(const std::string& why) {
  return Dump({{"version", kReportVersion},
               {"passed", false},
               {"complete", false},
               {"gaps", Json::array()},
               {"failures", Json::array()},
               {"error", why}});
}

void MakeFolder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) Fail("cannot make the folder {}: {}", folder, error.message());
}

std::string SaveFailure(const Failure& failure, const Invocation& invocation,
                        const std::string& folder) {
  Json json = {{"acref_failure", VersionOf(failure)},
               {"hello", JsonOf(failure.rules.hello)},
               {"max_overhead", OrNull(failure.rules.max_overhead)}};
  if (!invocation.adapter.empty()) json["adapter"] = invocation.adapter;
  if (!invocation.encode.empty())
    json.update({{"encode", invocation.encode}, {"decode", invocation.decode}});
  AddFindings(failure, UINT64_MAX, json);
  for (const WideTrial& trial : CaseOf(failure).before) json["before"].push_back(JsonOf(trial));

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
    if (path.ends_with(".input")) {
      Fail(
          "{} is a fuzzer's input, which the same `acref fuzz` command tries again; the .log "
          "beside it shows the case",
          path);
    }
    const auto line = 1 + std::ranges::count(text.substr(0, error.byte - 1), '\n');
    if (error.byte <= text.size() &&
        std::string_view(error.what()).find("ill-formed UTF-8") != std::string_view::npos)
      Fail("{} is in a legacy code page, as line {} shows; save it as UTF-8", path, line);
    Fail("{} is not a whole failure file: its JSON breaks off at line {}", path, line);
  } catch (const Json::out_of_range&) {
    Fail("{} is damaged: a number is too large", path);
  }
  if (!json.is_object() || !json.contains("acref_failure") ||
      !json.at("acref_failure").is_number()) {
    Fail("{} is not a whole failure file; `acref check` saves those, and prints their names", path);
  }
  if (json.at("acref_failure") != 1 && json.at("acref_failure") != kFailureVersion) {
    Fail("{} has version {}, and this acref reads versions up to {}; use a later acref", path,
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
