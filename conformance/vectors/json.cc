// Vectors to and from JSON.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>
#include <set>

#include "conformance/subject/protocol.h"
#include "conformance/subject/step_json.h"
#include "conformance/vectors/vector.h"
#include "io/json_number.h"
#include "io/terminal.h"
#include "io/text.h"
#include "spec/fail.h"
#include "spec/formats.h"
#include "spec/names.h"
#include "spec/standards/catalog.h"

namespace acref::conformance {
namespace {

using Json = nlohmann::json;
using Result = Vector::Result;

// Version 2 adds the standards' engines, and 3 adds floats. A file is written with the least
// version that its cases need.
constexpr uint64_t kFileVersion = 3;

uint64_t VersionOf(std::span<const Vector> vectors) {
  if (std::ranges::any_of(vectors, &Vector::floats)) return 3;
  return std::ranges::any_of(vectors, &Vector::standard) ? 2 : 1;
}

struct ResultName {
  std::string_view name;
  Result result;
};
constexpr std::array<ResultName, 4> kResults = {{{"valid", Result::kValid},
                                                 {"decode-only", Result::kDecodeOnly},
                                                 {"invalid-stream", Result::kInvalidStream},
                                                 {"invalid-message", Result::kInvalidMessage}}};

std::string Shown(const Json& value) {
  if (value.is_structured()) return value.is_array() ? "a list" : "an object";
  return io::Quoted(value.dump(-1, ' ', false, Json::error_handler_t::replace));
}

const Json& Member(const Json& object, const char* key) {
  if (!object.is_object()) Fail("expected an object with \"{}\", not {}", key, Shown(object));
  if (!object.contains(key)) Fail("\"{}\" is missing", key);
  return object[key];
}

uint64_t Whole(const Json& value, const char* key, uint64_t most) {
  const std::optional<uint64_t> whole = io::WholeUpTo(value, most);
  if (!whole) Fail("\"{}\" has {} where a whole number in 0..{} belongs", key, Shown(value), most);
  return *whole;
}

std::string Text(const Json& value, const char* key) {
  if (!value.is_string()) Fail("\"{}\" has {} where a string belongs", key, Shown(value));
  return value.get<std::string>();
}

const Json& List(const Json& value, const char* key) {
  if (!value.is_array()) Fail("\"{}\" has {} where a list belongs", key, Shown(value));
  return value;
}

template <class T>
std::vector<T> Numbers(const Json& value, const char* key, uint64_t most) {
  std::vector<T> numbers;
  for (const Json& item : List(value, key)) numbers.push_back(Whole(item, key, most));
  return numbers;
}

std::vector<std::string> OptionalTexts(const Json& object, const char* key) {
  std::vector<std::string> texts;
  if (!object.contains(key)) return texts;
  for (const Json& item : List(object[key], key)) texts.push_back(Text(item, key));
  return texts;
}

bool IsForFloats(const Json& object) {
  if (!object.contains("tables")) return false;
  const Json& tables = List(object["tables"], "tables");
  const auto rows = std::count_if(tables.begin(), tables.end(), [](const Json& entry) {
    return entry.contains("probabilities");
  });
  if (rows == 0) return false;
  if (rows != std::ssize(tables) || Member(object, "engine") != "range")
    Fail(R"(a case with "probabilities" must have them in every entry, and the engine range)");
  return true;
}

// `mq` is in both lists of engines, and its steps tell which is meant.
bool IsForStandard(const Json& object) {
  if (!object.contains("tables") || !object.contains("engine")) return false;
  const Json& tables = List(object["tables"], "tables");
  if (std::any_of(tables.begin(), tables.end(), std::mem_fn(&Json::is_object))) return true;
  const std::string name = Setting::Parse(Text(object["engine"], "engine")).name();
  return IsStandard(name) && std::ranges::count(Engines(), name, &EngineInfo::name) == 0;
}

Bytes BytesOf(const Json& object) {
  const std::string hex = Text(Member(object, "bytes"), "bytes");
  const std::optional<Bytes> bytes = FromHex(hex);
  if (!bytes) Fail("\"bytes\" has {} where pairs of hexadecimal digits belong", io::Quoted(hex));
  return *bytes;
}

void ReadEndings(const Json& object, Vector& vector) {
  if (!object.contains("endings")) return;
  if (!vector.standard || vector.result != Result::kValid)
    Fail("\"endings\" belongs only in a valid case of a standard's engine");
  for (const Json& ending : List(object["endings"], "endings")) {
    vector.endings.push_back({Text(Member(ending, "name"), "name"), BytesOf(ending),
                              ending.contains("optional") && ending["optional"] == true});
  }
}

void ReadMessage(const Json& object, Vector& vector) {
  if (vector.HasSymbols() && vector.wide()) {
    vector.wide_symbols = Numbers<WideSymbol>(Member(object, "symbols"), "symbols", UINT32_MAX);
  } else if (vector.HasSymbols()) {
    vector.symbols = Numbers<Symbol>(Member(object, "symbols"), "symbols",
                                     object.contains("format") ? 255 : kMaxAlphabet - 1);
  }
  const size_t listed = vector.symbols.size() + vector.wide_symbols.size();
  vector.count = vector.HasSymbols() && !object.contains("count")
                     ? listed
                     : Whole(Member(object, "count"), "count", kMaxVectorSymbols);
  if (vector.HasSymbols() && vector.count != listed) {
    Fail("\"count\" is {}, but there are {} symbols", vector.count, listed);
  }
  if (vector.HasBytes()) vector.bytes = BytesOf(object);
  ReadEndings(object, vector);
}

void ReadSteps(const Json& object, Vector& vector) {
  Steps& steps = vector.steps;
  for (const Json& table : List(Member(object, "tables"), "tables")) {
    if (vector.wide()) {
      AddEntryFromJson(table, steps);
      continue;
    }
    steps.tables.push_back(Numbers<uint64_t>(table, "tables", 2 * kMaxTotal));
    if (table.empty() || table.size() > kMaxAlphabet)
      Fail("a table has {} entries, outside 1..{}", table.size(), kMaxAlphabet);
  }
  if (steps.tables.empty()) Fail("\"tables\" is empty; give at least one");
  if (!object.contains("indexes")) return;
  steps.indexes = Numbers<uint32_t>(object["indexes"], "indexes", steps.tables.size() - 1);
  if (steps.indexes.size() != vector.count)
    Fail("there are {} indexes for {} symbols", steps.indexes.size(), vector.count);
}

void ReadCoder(const Json& object, Vector& vector) {
  if (object.count("format") + object.count("model") + object.count("tables") != 1) {
    Fail(R"(a case needs exactly one of "format", "model" and "tables")");
  }
  if (object.contains("format")) {
    vector.format = Text(object["format"], "format");
    FindFormat(vector.format);
    return;
  }
  vector.engine = Text(Member(object, "engine"), "engine");
  if (vector.standard) {
    vector.engine = StandardSetting(vector.engine).setting().ToString();
  } else {
    MakeEngine(vector.engine);
  }
  if (object.contains("tables")) return ReadSteps(object, vector);
  vector.model = Text(object["model"], "model");
  if (vector.model.empty()) Fail("\"model\" is empty; name one");
  vector.alphabet = Whole(Member(object, "alphabet"), "alphabet", kMaxAlphabet);
  CheckHasCounts(vector.plan());
  if (object.contains("contexts"))
    vector.contexts = Numbers<Context>(object["contexts"], "contexts", UINT64_MAX);
}

void ReadLengths(const Json& object, Vector& vector) {
  if (object.contains("bits")) vector.bits = Whole(object["bits"], "bits", UINT64_MAX);
  if (object.contains("codeword_bits"))
    vector.codeword_bits = Whole(object["codeword_bits"], "codeword_bits", UINT64_MAX);
  if (object.contains("ideal_bits")) {
    const double millionths =
        object["ideal_bits"].is_number() ? 1e6 * object["ideal_bits"].get<double>() : -1;
    if (millionths < 0 || millionths >= io::kExactBelow)
      Fail("\"ideal_bits\" has {} where a number of bits belongs", Shown(object["ideal_bits"]));
    vector.ideal_millionths = std::llround(millionths);
  }
  if (!object.contains("slices")) return;
  std::vector<Slice>& slices = vector.slices.emplace();
  for (const Json& item : List(object["slices"], "slices")) {
    const Table three = Numbers<uint64_t>(item, "slices", kMaxTotal);
    if (three.size() != 3)
      Fail("a slice has {} numbers, not start, frequency and total", three.size());
    slices.push_back({three[0], three[1], three[2]});
  }
}

// Many languages write null for a member that has no value.
void DropNulls(Json& object) {
  for (auto member = object.begin(); object.is_object() && member != object.end();) {
    member = member->is_null() ? object.erase(member) : std::next(member);
  }
}

void ReadCase(const Json& object, Vector& vector) {
  vector.id = Text(Member(object, "id"), "id");
  if (object.contains("comment")) vector.comment = Text(object["comment"], "comment");
  vector.flags = OptionalTexts(object, "flags");
  vector.rules = OptionalTexts(object, "rules");
  const std::string result = Text(Member(object, "result"), "result");
  vector.result = FindNamed(kResults, "result", result).result;
  vector.floats = IsForFloats(object);
  vector.standard = !vector.floats && !object.contains("format") && IsForStandard(object);
  ReadMessage(object, vector);
  ReadCoder(object, vector);
  if (!vector.wide()) ReadLengths(object, vector);
}

Json ParseJson(const std::string& raw) {
  try {
    return Json::parse(io::ToUtf8({reinterpret_cast<const uint8_t*>(raw.data()), raw.size()}));
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();  // "[json.exception...] parse error at line..."
    Fail("it is not JSON: {}", what.substr(what.find(' ') + 1, 200));
  }
}

std::string Bracketed(const auto& items) { return fmt::format("[{}]", fmt::join(items, ",")); }

std::string Bracketed(const auto& items, auto show) {
  std::vector<std::string> shown;
  shown.reserve(items.size());
  for (const auto& item : items) shown.push_back(show(item));
  return Bracketed(shown);
}

std::string String(const std::string& text) { return Json(text).dump(); }

std::string WriteTables(const Steps& steps) {
  std::vector<std::string> entries(steps.tables.size());
  for (uint32_t entry = 0; entry < entries.size(); ++entry)
    entries[entry] = EntryToJson<Json>(steps, entry).dump();
  return Bracketed(entries);
}

std::string WriteEnding(const Vector::Ending& ending) {
  return fmt::format(R"({{"name":{},{}"bytes":"{}"}})", String(ending.name),
                     ending.optional ? R"("optional":true,)" : "", ToHex(ending.bytes));
}

// A line for each member: a change shows well in a diff, and a list does not take a line a number.
std::string WriteCase(const Vector& vector) {
  std::vector<std::string> lines;
  const auto add = [&](std::string_view key, const auto& value) {
    lines.push_back(fmt::format("   \"{}\": {}", key, value));
  };
  add("id", String(vector.id));
  add("comment", String(vector.comment));
  add("flags", Bracketed(vector.flags, String));
  add("rules", Bracketed(vector.rules, String));
  add("result", String(std::string(kResults[static_cast<size_t>(vector.result)].name)));
  if (!vector.format.empty()) add("format", String(vector.format));
  if (!vector.engine.empty()) add("engine", String(vector.engine));
  if (!vector.model.empty()) add("model", String(vector.model));
  if (!vector.model.empty()) add("alphabet", vector.alphabet);
  if (!vector.contexts.empty()) add("contexts", Bracketed(vector.contexts));
  if (!vector.steps.tables.empty()) add("tables", WriteTables(vector.steps));
  if (!vector.steps.indexes.empty()) add("indexes", Bracketed(vector.steps.indexes));
  add("count", vector.count);
  if (vector.HasSymbols())
    add("symbols", vector.wide() ? Bracketed(vector.wide_symbols) : Bracketed(vector.symbols));
  if (vector.slices) {
    add("slices", Bracketed(*vector.slices, [](Slice slice) {
          return Bracketed(Table{slice.start, slice.frequency, slice.total});
        }));
  }
  if (const auto& ideal = vector.ideal_millionths)
    add("ideal_bits", fmt::format("{}.{:06}", *ideal / 1000000, *ideal % 1000000));
  if (vector.codeword_bits) add("codeword_bits", *vector.codeword_bits);
  if (vector.bits) add("bits", *vector.bits);
  if (vector.HasBytes()) add("bytes", String(ToHex(vector.bytes)));
  if (!vector.endings.empty()) add("endings", Bracketed(vector.endings, WriteEnding));
  return fmt::format("  {{\n{}\n  }}", fmt::join(lines, ",\n"));
}

}  // namespace

std::vector<Vector> ReadVectors(const VectorFile& file) {
  std::vector<Vector> vectors;
  try {
    Json root = ParseJson(file.text);
    if (const uint64_t version = Whole(Member(root, "version"), "version", UINT32_MAX);
        version < 1 || version > kFileVersion) {
      Fail("it has version {}, and this release reads versions 1 to {}", version, kFileVersion);
    }
    std::set<std::string> ids;
    List(Member(root, "cases"), "cases");
    for (Json& object : root["cases"]) {
      DropNulls(object);
      ReadCase(object, vectors.emplace_back());
      if (!ids.insert(vectors.back().id).second) Fail("an earlier case has the same id");
    }
    if (vectors.empty()) Fail("\"cases\" is empty, so there is nothing to verify");
  } catch (const Error& error) {
    std::string place = file.name;
    if (!vectors.empty()) place += fmt::format(": case {}", vectors.size());
    if (!vectors.empty() && !vectors.back().id.empty())
      place += fmt::format(" ({})", vectors.back().id.substr(0, 100));
    Fail("{}", io::Printable(place + ": " + error.what()));
  }
  return vectors;
}

std::string WriteVectors(std::span<const Vector> vectors) {
  std::vector<std::string> cases(vectors.size());
  std::ranges::transform(vectors, cases.begin(), WriteCase);
  return fmt::format(
      "{{\n \"$schema\": \"schema.json\",\n \"version\": {},\n \"cases\": [\n{}\n ]\n}}\n",
      VersionOf(vectors), fmt::join(cases, ",\n"));
}

}  // namespace acref::conformance
