#include "cli/message.h"

#include <utility>

#include "cli/input.h"
#include "fast/quantise.h"
#include "io/file.h"
#include "io/numbers/npz.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

constexpr uint64_t kQuantisedTotal = uint64_t{1} << 30;  // Every default engine takes it.

io::Weighted<Table> ParseTable(const Bytes& file, const io::TableOptions& options, bool quantise) {
  if (io::IsNpy(file) && options.text.AnyGiven())
    Fail("an array has no header and no columns to choose");
  if (!quantise) return io::ParseProbabilities(file, options);
  const auto [weights, lowest] = io::ParseWeights(file, options);
  const auto rounded = fast::Quantise(weights, kQuantisedTotal);
  Note(fmt::format("rounding the table costs {:.3g} bits a symbol", rounded.cost_bits));
  return {rounded.frequencies, lowest};
}

}  // namespace

void MessageOptions::Declare(Options& options) {
  options.Text("--model", "M", model, "name:key=value,...; see 'acref list' (default: adaptive)");
  options.Text("--probabilities", "FILE", probabilities,
               "a static table, as exact decimals, fractions or counts");
  options.Flag("--quantise", quantise,
               "round --probabilities to a total of 2^30, whatever their sum");
  options.Flag("--table-header", table_layout.header, "as --header, for --probabilities");
  options.Flag("--table-no-header", table_layout.no_header, "as --no-header, for --probabilities");
  options.Text("--table-column", "C", table_layout.column,
               "the column of --probabilities, or the symbols' and that one: 1,2");
  options.Number("--alphabet", alphabet, 1, kMaxAlphabet,
                 "the number of symbols (default: 256; 65536 for u16le)");
  InputOptions::Declare(options);
}

bool MessageOptions::AnyGiven() const {
  return !model.empty() || !probabilities.empty() || quantise || table_layout.AnyGiven() ||
         alphabet || InputOptions::AnyGiven();
}

void MessageOptions::LoadTable() {
  if (probabilities.empty()) {
    if (quantise) Fail("--quantise rounds the table of --probabilities; pass one");
    if (table_layout.AnyGiven()) Fail("the --table options describe --probabilities; pass one");
    return;
  }
  Setting setting = Setting::Parse(model.empty() ? "static" : model);
  if (setting.name() != "static" || setting.Has("freq")) {
    Fail("--probabilities gives the table of the static model; drop --model {}", model);
  }
  // If the table is the only text, --header and --column can only be meant for it.
  if (input != "text" && !table_layout.AnyGiven()) table_layout = std::exchange(layout, {});
  Bytes file = io::ReadFile(probabilities);
  try {
    if (io::IsNpz(file)) file = io::UnpackNpz(file, io::kMaxWholeFile);
    const bool bytes = input.empty() || input == "bytes";
    const auto table = ParseTable(file, {ToTextOptions(table_layout), lowest, bytes}, quantise);
    setting.Set("freq", table.weights);
    if (table.lowest != 0) lowest = table.lowest;
  } catch (const Error& error) {
    Fail("--probabilities {}: {}", probabilities, error.what());
  }
  RemarkOnHeader(table_layout, probabilities, file, {.fractions = true});
  model = setting.ToString();
}

Plan MessageOptions::PlanFor(std::string_view engine) const {
  const bool has_table = !model.empty() && Setting::Parse(model).Has("freq");
  if (alphabet || has_table) return MakePlan(model, engine, alphabet);
  return MakePlan(model, engine, input == "u16le" ? kMaxAlphabet : kDefaultAlphabet);
}

fast::Form MessageOptions::form() const {
  if (HasValues(*this)) return fast::Form::kText;
  return input == "u16le" ? fast::Form::kU16le : fast::Form::kBytes;
}

io::SymbolList MessageOptions::Read(const std::string& path, const Plan& plan) const {
  const Bytes file = io::ReadFile(path);
  InputOptions given = *this;
  // A given table says which symbol has which frequency, so the values must not shift by
  // themselves.
  if (plan.model.Has("freq") && (IsArray(given, file) || HasValues(given)))
    given.lowest = lowest.value_or(0);
  return ParseInput(given, path, file, plan.alphabet);
}

}  // namespace acref::cli
