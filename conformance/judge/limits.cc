#include "conformance/judge/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>

#include "conformance/cases/maker.h"
#include "conformance/coverage/entries.h"
#include "conformance/forms/probabilities.h"
#include "conformance/subject/hello_keys.h"

namespace acref::conformance {
namespace {

using enum StepKind;

// A fault that strikes often by chance could pass for a limit once or twice.
constexpr int kRepeats = 4;
constexpr uint64_t kZeroExponent = 1100;  // Stands for a probability of 0.

// Makes a fresh message in which one property has the value given, and nothing else is unusual.
using Probe = std::function<WideMessage(uint64_t)>;

class Surveyor {
 public:
  Surveyor(Lab& lab, const WideCase& failed)
      : lab_(lab), hello_(lab.hello()), failed_(failed), message_(failed.trial.message) {}

  // In this order, since each probe relies on the limits before it being right.
  std::optional<MissingKey> Run() {
    for (const auto limit :
         {&Surveyor::PastEndKey, &Surveyor::MinSymbols, &Surveyor::PowerOfTwoTotals,
          &Surveyor::MaxTotal, &Surveyor::MinFrequency, &Surveyor::MinTotal,
          &Surveyor::CertainSymbols, &Surveyor::MinAlphabet, &Surveyor::MaxAlphabet,
          &Surveyor::ZeroFrequencies, &Surveyor::SameAlphabet, &Surveyor::ChangingTables,
          &Surveyor::States, &Surveyor::MaxContexts, &Surveyor::MaxBits,
          &Surveyor::MinProbability}) {
      const std::optional<MissingKey> key = (this->*limit)();
      const std::optional<Hello> narrower = key ? WithKey(hello_, *key) : std::nullopt;
      if (narrower && !IsFairWide(*narrower, failed_.trial)) return key;
    }
    return std::nullopt;
  }

 private:
  using Found = std::optional<MissingKey>;

  bool Always(bool (Lab::*outcome)(WideMessage), const Probe& probe, uint64_t value,
              int repeats = kRepeats) {
    for (int i = 0; i < repeats; ++i) {
      WideMessage message = probe(value);
      while (!message.symbols.empty() && message.symbols.size() < hello_.min_symbols)
        AppendStep(message, message.steps.IndexAt(0), message.symbols[0]);
      if (!(lab_.*outcome)(std::move(message))) return false;
    }
    return true;
  }

  bool Parts(const Probe& probe, uint64_t bad, uint64_t good) {
    return bad != good && Always(&Lab::Breaks, probe, bad) && Always(&Lab::Survives, probe, good);
  }

  Found Flag(const char* key, const char* value, const Probe& probe) {
    return Parts(probe, 1, 0) ? Found({key, value}) : std::nullopt;
  }

  // The value nearest to `bad` that still works.
  std::optional<uint64_t> Edge(const Probe& probe, uint64_t bad, uint64_t good) {
    if (!Parts(probe, bad, good)) return std::nullopt;
    // Shrinking has often left the case just past the limit.
    for (bool first = true; std::max(bad, good) - std::min(bad, good) > 1 && lab_.open();
         first = false) {
      const uint64_t value = !first ? (bad + good) / 2 : bad < good ? bad + 1 : bad - 1;
      (Always(&Lab::Survives, probe, value, 2) ? good : bad) = value;
    }
    return good;
  }

  Found Number(const char* key, const Probe& probe, uint64_t bad, uint64_t good) {
    const std::optional<uint64_t> edge = Edge(probe, bad, good);
    return edge ? Found({key, std::to_string(*edge)}) : std::nullopt;
  }

  // The value of each entry of that form in the failing message.
  [[nodiscard]] std::vector<uint64_t> Each(StepKind kind,
                                           const std::function<uint64_t(uint32_t)>& value) const {
    std::vector<uint64_t> values;
    for (uint32_t entry = 0; entry < message_.steps.tables.size(); ++entry) {
      if (message_.steps.FormOf(entry).kind == kind) values.push_back(value(entry));
    }
    return values;
  }
  [[nodiscard]] std::vector<uint64_t> Totals() const {
    return Each(kFrequencies,
                [&](uint32_t entry) { return TotalOf(message_.steps.tables[entry]); });
  }
  // Of the entries that have an alphabet, with their forms.
  [[nodiscard]] std::vector<std::pair<uint64_t, StepKind>> Alphabets() const {
    std::vector<std::pair<uint64_t, StepKind>> sizes;
    for (uint32_t entry = 0; entry < message_.steps.tables.size(); ++entry) {
      if (Form::Of(message_.steps, entry).sized())
        sizes.emplace_back(message_.steps.AlphabetOf(entry), message_.steps.FormOf(entry).kind);
    }
    return sizes;
  }

  // The last symbol of the last entry, and then any of any.
  WideMessage Through(Steps steps) {
    WideMessage message = {std::move(steps)};
    const uint32_t entries = message.steps.tables.size();
    make_.Append(message, entries - 1, Draw::kLast, 2);
    for (int i = 0; i < 20; ++i) make_.Append(message, random_.Below(entries), Draw::kUniform, 3);
    return message;
  }
  WideMessage Through(StepKind kind, const std::vector<uint64_t>& sizes) {
    Maker make = make_.As(kind);
    Steps steps;
    for (const uint64_t size : sizes) {
      Table weights(size);
      for (uint64_t& weight : weights) weight = random_.Between(4, 8);
      make.Add(steps, make.Fit(weights, 6 * size));
    }
    return Through(std::move(steps));
  }
  WideMessage WithTotal(uint64_t total) { return Through({.tables = {make_.Fit({3, 2}, total)}}); }
  Probe TotalProbe() {
    return [this](uint64_t total) { return WithTotal(total); };
  }

  Found PastEndKey() {
    if (failed_.trial.bytes.empty() || !lab_.Survives(message_)) return std::nullopt;
    const std::optional<WideObservation> seen =
        lab_.Observe({.message = message_, .bytes = Bytes(16)});
    return MissingKey{"past_end",
                      seen && seen->decoded == message_.symbols ? R"("zeros")" : R"("nothing")"};
  }

  // A wrong flush also fails short messages most, so any but the empty one must be refused.
  Found MinSymbols() {
    const uint64_t size = message_.symbols.size();
    if (size > 0 && (failed_.seen.encoded || failed_.seen.stopped != Symptom::kRefusal))
      return std::nullopt;
    const Probe probe = [&](uint64_t count) {
      return make_.Make(make_.Plain(), Draw::kTypical, count);
    };
    return size < 200 ? Number("min_symbols", probe, size, 200) : std::nullopt;
  }

  Found PowerOfTwoTotals() {
    const std::vector<uint64_t> totals = Totals();
    if (std::ranges::all_of(totals, std::has_single_bit<uint64_t>)) return std::nullopt;
    const uint64_t power = std::bit_floor(std::max<uint64_t>(std::ranges::max(totals), 8));
    return Flag("power_of_two_totals", "true",
                [&](uint64_t odd) { return WithTotal(odd == 1 ? power / 4 * 3 : power); });
  }

  Found MinTotal() {
    const std::vector<uint64_t> totals = Totals();
    if (totals.empty()) return std::nullopt;
    const std::optional<uint64_t> edge =
        Edge(TotalProbe(), std::ranges::min(totals), hello_.max_total);
    return edge ? Found({"min_total", std::to_string(TotalOf(make_.Fit({3, 2}, *edge)))})
                : std::nullopt;
  }

  Found MaxTotal() {
    const std::vector<uint64_t> totals = Totals();
    return totals.empty() ? std::nullopt
                          : Number("max_total", TotalProbe(), std::ranges::max(totals),
                                   TotalOf(make_.Fit({3, 2}, 16)));
  }

  Found CertainSymbols() {
    const auto certain = [](const Table& table) {
      return !table.empty() && std::ranges::max(table) == TotalOf(table);
    };
    const auto table = std::ranges::find_if(message_.steps.tables, certain);
    if (!hello_.zero_frequencies || table == message_.steps.tables.end()) return std::nullopt;
    return Flag("certain_symbols", "false", [&](uint64_t sure) {
      return Through({.tables = {make_.Fit({1, sure == 1 ? 0U : 1U, 0}, TotalOf(*table))}});
    });
  }

  Found Alphabet(const char* key, std::pair<uint64_t, StepKind> bad, uint64_t good) {
    return Number(key, [&](uint64_t size) { return Through(bad.second, {size}); }, bad.first, good);
  }
  Found MinAlphabet() {
    const auto sizes = Alphabets();
    const uint64_t good = std::min(hello_.max_alphabet, 256U);
    return sizes.empty() || std::ranges::min(sizes).first > good
               ? std::nullopt
               : Alphabet("min_alphabet", std::ranges::min(sizes), good);
  }
  Found MaxAlphabet() {
    const auto sizes = Alphabets();
    const uint64_t good = std::max(hello_.min_alphabet, 2U);
    return sizes.empty() || std::ranges::max(sizes).first < good
               ? std::nullopt
               : Alphabet("max_alphabet", std::ranges::max(sizes), good);
  }

  // Taking the empty entries out leaves every slice as it was. Where the hello forbids that, they
  // are filled.
  Found ZeroFrequencies() {
    WideMessage dense = message_;
    for (size_t i = 0; i < dense.symbols.size(); ++i) {
      const Table& table = message_.steps.At(i);
      if (!table.empty())
        dense.symbols[i] -= std::count(table.begin(), table.begin() + dense.symbols[i], 0);
    }
    for (Table& table : dense.steps.tables) std::erase(table, 0);
    if (dense.steps.tables == message_.steps.tables) return std::nullopt;
    if (IsFairWide(hello_, {.message = dense}))
      return lab_.Survives(dense) ? Found({"zero_frequencies", "false"}) : std::nullopt;
    return Flag("zero_frequencies", "false", [&](uint64_t holes) {
      Steps steps = Prefix(message_, 0).steps;
      for (Table& table : steps.tables) {
        if (holes == 1 || table.empty()) continue;
        std::ranges::replace(table, 0, 1);
        table = make_.Fit(table, TotalOf(table));
      }
      return Through(std::move(steps));
    });
  }

  Found MinFrequency() {
    const std::vector<uint64_t> least = Each(kFrequencies, [&](uint32_t entry) {
      return std::ranges::min(message_.steps.tables[entry], {},
                              [](uint64_t frequency) { return frequency - 1; });
    });
    const uint64_t total = hello_.max_total;
    if (least.empty() || std::ranges::min(least) >= total / 4) return std::nullopt;
    const Probe probe = [&](uint64_t frequency) {
      // A run of an outer symbol would also press the code against a boundary.
      const uint64_t rest = total - frequency;
      const Table weights = hello_.max_alphabet > 2 ? Table{rest / 3, frequency, rest - rest / 3}
                                                    : Table{rest, frequency};
      WideMessage message = make_.Make(make_.Fit(weights, total), Draw::kUniform, 2);
      message.symbols.resize(40, 1);
      make_.Append(message, 0, Draw::kUniform, 40);
      return message;
    };
    return Number("min_frequency", probe, std::ranges::min(least), total / 2);
  }

  Found SameAlphabet() {
    const auto sizes = Alphabets();
    if (sizes.empty() || std::ranges::min(sizes).first == std::ranges::max(sizes).first)
      return std::nullopt;
    const auto [small, large] = std::ranges::minmax(sizes);
    return Flag("same_alphabet", "true", [&](uint64_t unlike) {
      return Through(large.second, {unlike == 1 ? small.first : large.first, large.first});
    });
  }

  Found ChangingTables() {
    if (message_.steps.tables.size() < 2) return std::nullopt;
    return Flag("changing_tables", "false", [&](uint64_t two) {
      return Through(CodingForms(hello_)[0], std::vector<uint64_t>(1 + two, 2));
    });
  }

  Found States() {
    const std::vector<StepForm>& forms = message_.steps.forms;
    const auto given = [](const StepForm& form) { return !form.state.empty(); };
    if (std::ranges::none_of(forms, given)) return std::nullopt;
    return Flag("states", "false", [&](uint64_t with) {
      Hello hello = hello_;
      hello.states = with == 1;
      return Through(DrawEntries(hello, random_, 16));
    });
  }

  Found MaxContexts() {
    const uint64_t contexts = Each(kAdaptive, [](uint32_t entry) { return entry; }).size();
    const Probe probe = [&](uint64_t count) {
      return Through(kAdaptive, std::vector<uint64_t>(count, 2));
    };
    return contexts == 0 ? std::nullopt : Number("max_contexts", probe, contexts, 1);
  }

  Found MaxBits() {
    const std::vector<uint64_t> widths =
        Each(kBits, [&](uint32_t entry) { return message_.steps.forms[entry].size; });
    const Probe probe = [&](uint64_t bits) {
      return Through({.tables = {{}}, .forms = {StepForm::Bits(bits)}});
    };
    return widths.empty() ? std::nullopt : Number("max_bits", probe, std::ranges::max(widths), 1);
  }

  // By the negative exponent of the least probability.
  Found MinProbability() {
    const std::vector<uint64_t> exponents = Each(kProbabilities, [&](uint32_t entry) {
      const double least = std::ranges::min(message_.steps.forms[entry].probabilities);
      return least == 0 ? kZeroExponent : static_cast<uint64_t>(-std::ilogb(least));
    });
    if (exponents.empty() || std::ranges::max(exponents) <= 3) return std::nullopt;
    const Probe probe = [&](uint64_t exponent) {
      const double tiny = std::ldexp(1.0, -static_cast<int>(exponent));
      const double some = static_cast<double>(random_.Between(300, 700)) / 1000;
      std::vector<double> weights = {tiny, some, 1 - some, tiny};
      if (hello_.max_alphabet < 4) weights = {1, tiny};
      weights.resize(std::max<size_t>(weights.size(), hello_.min_alphabet), tiny);
      return Through(
          {.tables = {{}}, .forms = {StepForm::Probabilities(FitProbabilities(hello_, weights))}});
    };
    // If the rare symbol comes back by itself, then the fault lies in the rest of the row.
    const Probe alone = [&](uint64_t exponent) {
      std::vector<double> weights(std::max(hello_.min_alphabet, 2U), 1);
      weights[0] = std::ldexp(1.0, -static_cast<int>(exponent));
      WideMessage message;
      message.steps.Add(StepForm::Probabilities(FitProbabilities(hello_, weights)));
      make_.Append(message, 0, Draw::kFirst, 1);
      return message;
    };
    const uint64_t bad = std::ranges::max(exponents);
    const std::optional<uint64_t> edge =
        Always(&Lab::Breaks, alone, bad, 1) ? Edge(probe, bad, 3) : std::nullopt;
    if (!edge) return std::nullopt;
    const double least =
        std::max(std::ldexp(1.0, -static_cast<int>(*edge)), FloatFormat(hello_.float_bits).least());
    if (!SurvivesRaisedTo(least)) return std::nullopt;
    return MissingKey{"min_probability", fmt::format("{}", least)};
  }

  // The failing message itself, with no probability below `least`.
  bool SurvivesRaisedTo(double least) {
    Hello narrower = hello_;
    narrower.min_probability = least;
    WideMessage raised = message_;
    for (StepForm& form : raised.steps.forms) {
      if (form.kind == kProbabilities)
        form.probabilities = FitProbabilities(narrower, form.probabilities);
    }
    return lab_.Survives(std::move(raised));
  }

  Lab& lab_;
  const Hello& hello_;
  const WideCase& failed_;
  const WideMessage& message_;
  Random random_{2};
  Maker make_{hello_, random_};
};

void Set(std::string& field, const std::string& value) { field = value; }
void Set(bool& field, const std::string& value) { field = value == "true"; }
void Set(std::optional<double>& field, const std::string& value) {
  field = std::strtod(value.c_str(), nullptr);
}
template <class Whole>
void Set(Whole& field, const std::string& value) {
  field = std::stoull(value);
}

}  // namespace

std::optional<MissingKey> FindMissingKey(Lab& lab, const WideCase& failed) {
  return Surveyor(lab, failed).Run();
}

std::optional<Hello> WithKey(Hello hello, const MissingKey& key) {
  ForEachPlainKey(hello, [&](std::string_view name, auto& field) {
    if (name == key.key) Set(field, key.value);
  });
  if (key.key == "past_end")
    hello.past_end = key.value == R"("zeros")" ? PastEnd::kZeros : PastEnd::kNothing;
  try {
    return Resolved(std::move(hello));
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace acref::conformance
