#include "cli/message.h"

#include <algorithm>

#include "fast/quantise.h"
#include "io/file.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

constexpr uint64_t kQuantisedTotal = uint64_t{1} << 30;  // Every default engine takes it.

Table ReadTable(const std::string& path, bool quantise) {
  const Bytes file = io::ReadFile(path);
  try {
    if (!quantise) return io::ParseProbabilities(file);
    const auto rounded = fast::Quantise(io::ParseWeights(file), kQuantisedTotal);
    Note(fmt::format("rounding the table costs {:.3g} bits a symbol", rounded.cost_bits));
    return rounded.frequencies;
  } catch (const Error& error) {
    Fail("--probabilities {}: {}", path, error.what());
  }
}

}  // namespace

void MessageOptions::Declare(Options& options) {
  constexpr int64_t kFar = int64_t{1} << 62;
  options.Text("--model", "M", model, "name:key=value,...; see 'acref list' (default: adaptive)");
  options.Text("--probabilities", "FILE", probabilities,
               "a static table, as exact decimals, fractions or counts");
  options.Flag("--quantise", quantise,
               "round --probabilities to a total of 2^30, whatever their sum");
  options.Choice("--input", input, {"bytes", "u16le", "text", "npy"},
                 "how the symbols are stored (default: bytes)");
  options.Number("--alphabet", alphabet, 1, kMaxAlphabet,
                 "the number of symbols (default: 256; 65536 for u16le)");
  options.Signed("--lowest", lowest, -kFar, kFar,
                 "in text, the value of symbol 0 (default: 0, or the least if negative)");
}

bool MessageOptions::AnyGiven() const {
  return !model.empty() || !probabilities.empty() || quantise || !input.empty() || alphabet ||
         lowest;
}

std::string MessageOptions::ModelText() const {
  if (probabilities.empty() && quantise)
    Fail("--quantise rounds the table of --probabilities; pass one");
  if (probabilities.empty()) return model;
  Setting setting = Setting::Parse(model.empty() ? "static" : model);
  if (setting.name() != "static" || setting.Has("freq")) {
    Fail("--probabilities gives the table of the static model; drop --model {}", model);
  }
  setting.Set("freq", ReadTable(probabilities, quantise));
  return setting.ToString();
}

Plan MessageOptions::PlanFor(std::string_view engine) const {
  const std::string text = ModelText();
  const bool has_table = !text.empty() && Setting::Parse(text).Has("freq");
  if (alphabet || has_table) return MakePlan(text, engine, alphabet);
  return MakePlan(text, engine, input == "u16le" ? kMaxAlphabet : kDefaultAlphabet);
}

fast::Form MessageOptions::form() const {
  if (input == "text" || input == "npy") return fast::Form::kText;
  if (lowest) Fail("--lowest is for --input text or npy");
  return input == "u16le" ? fast::Form::kU16le : fast::Form::kBytes;
}

io::SymbolList MessageOptions::Read(const std::string& path, const Plan& plan) const {
  const Bytes file = io::ReadFile(path);
  // A given table says which symbol has which frequency, so the values must not shift by
  // themselves.
  const std::optional<int64_t> first = plan.model.Has("freq") ? lowest.value_or(0) : lowest;
  if (input == "npy" || (input != "bytes" && input != "u16le" && io::IsNpy(file)))
    return io::ParseNpy(file, plan.alphabet, first);
  if (form() == fast::Form::kText) return io::ParseSymbolText(file, plan.alphabet, first);
  if (input.empty() && path.ends_with(".npz"))
    Fail("{} is an archive; save one array with numpy.save, or pass --input bytes", path);
  io::SymbolList list;
  if (form() == fast::Form::kBytes) {
    list.symbols.assign(file.begin(), file.end());
  } else {
    if (file.size() % 2 != 0) Fail("the input has an odd number of bytes, so it is not u16le");
    list.symbols.resize(file.size() / 2);
    std::ranges::copy(file, reinterpret_cast<uint8_t*>(list.symbols.data()));
  }
  CheckSymbols(list.symbols, plan.alphabet);
  return list;
}

}  // namespace acref::cli
