#include "conformance/vectors/case_list.h"

#include <algorithm>

#include "conformance/vectors/verify.h"
#include "reference/length.h"
#include "spec/fail.h"

namespace acref::conformance {

CaseList::CaseList(std::string subject, std::vector<std::string> rules, std::vector<Vector>& into)
    : subject_(std::move(subject)), rules_(std::move(rules)), into_(into) {}

Vector CaseList::Add(const std::string& name, std::string comment, Flags flags, Vector vector) {
  const Implementation reference = ReferenceImplementation();
  vector.id = subject_ + "/" + name;
  vector.comment = std::move(comment);
  vector.flags = std::move(flags);
  if (vector.HasSymbols()) vector.count = vector.symbols.size();
  if (vector.result == Vector::Result::kInvalidStream) vector.flags.emplace_back("invalid-stream");
  if (!vector.symbols.empty() && vector.HasBytes())
    vector.rules.insert(vector.rules.end(), rules_.begin(), rules_.end());
  if (vector.result == Vector::Result::kValid) {
    const std::vector<Slice> slices = reference.slices(vector);
    const reference::Length ideal = reference::IdealLength(SourceOf(slices));
    const Bitstream code = reference.encode(vector);
    vector.ideal_millionths = ideal.millionths;
    vector.codeword_bits = reference::CodewordBits(ideal);
    vector.bytes = code.bytes;
    if (vector.format.empty()) vector.bits = code.bits;
    if (vector.slices) vector.slices = slices;
    vector.rules.insert(vector.rules.end(), {"CORE-4", "CORE-5"});
  }
  std::ranges::sort(vector.rules);
  vector.rules.erase(std::unique(vector.rules.begin(), vector.rules.end()), vector.rules.end());
  if (const auto problem = ProblemWith(vector, reference))
    Fail("the reference fails its own vector {}: {}", vector.id, *problem);
  return into_.emplace_back(std::move(vector));
}

void CaseList::Seed(const std::string& name) {
  const std::string id = subject_ + "/" + name;
  std::seed_seq seeds(id.begin(), id.end());
  random_.seed(seeds);
}

Bytes CaseList::RandomBytes(size_t size) {
  Bytes bytes(size);
  for (uint8_t& byte : bytes) byte = Below(256);
  return bytes;
}

std::vector<Symbol> CaseList::Typical(const Table& table, size_t count) {
  std::vector<Symbol> symbols(count);
  for (Symbol& symbol : symbols) {
    for (uint64_t rest = Below(TotalOf(table)); rest >= table[symbol]; ++symbol)
      rest -= table[symbol];
  }
  return symbols;
}

std::optional<std::vector<Symbol>> TryDecode(const Vector& vector, uint64_t count) {
  try {
    return ReferenceImplementation().decode(vector, count);
  } catch (const InvalidStream&) {
    return std::nullopt;
  }
}

EngineCases::EngineCases(const std::string& example)
    : engine_(MakeEngine(example)),
      info_(FindEngine(engine_.name())),
      max_total_(MaxTotal(engine_)) {}

Table EngineCases::Fit(Table table, const Table& decisions) const {
  if (binary()) return decisions;
  if (!one_table()) return table;
  const uint64_t factor = max_total_ / TotalOf(table);
  for (uint64_t& frequency : table) frequency *= factor;
  const uint64_t spare = max_total_ - TotalOf(table);
  *std::ranges::max_element(table) += spare;
  return table;
}

Vector EngineCases::With(const Table& table, std::vector<Symbol> symbols) const {
  return {.engine = engine_.ToString(), .steps = {{table}}, .symbols = std::move(symbols)};
}

}  // namespace acref::conformance
