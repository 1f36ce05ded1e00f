// Internal. What the makers of vectors share.
#ifndef ACREF_CONFORMANCE_VECTORS_CASE_LIST_H_
#define ACREF_CONFORMANCE_VECTORS_CASE_LIST_H_

#include <cstdint>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "conformance/vectors/vector.h"
#include "spec/catalog.h"

namespace acref::conformance {

using Flags = std::vector<std::string>;

// The cases of one model setting, engine setting or format.
class CaseList {
 public:
  // Ids start with `subject`, and each case that codes a symbol gets `rules`.
  CaseList(std::string subject, std::vector<std::string> rules, std::vector<Vector>& into);

  // `vector` has the inputs and the result. The reference fills in the rest, and must agree with
  // the result. Returns the whole case.
  Vector Add(const std::string& name, std::string comment, Flags flags, Vector vector);

  // Random numbers depend on the subject and on `name` alone, so a new case changes no other.
  void Seed(const std::string& name);
  uint64_t Below(uint64_t limit) { return random_() % limit; }
  Bytes RandomBytes(size_t size);
  // Symbols that the table allows, each as often as its frequency says.
  std::vector<Symbol> Typical(const Table& table, size_t count);

 private:
  std::string subject_;
  std::vector<std::string> rules_;
  std::vector<Vector>& into_;
  std::mt19937_64 random_;  // The standard fixes its output, unlike that of the distributions.
};

// What the reference decodes `count` symbols of the vector's bytes to, unless it refuses them.
std::optional<std::vector<Symbol>> TryDecode(const Vector& vector, uint64_t count);

// The inputs of one engine's cases.
class EngineCases {
 public:
  explicit EngineCases(const std::string& example);

  [[nodiscard]] uint64_t max_total() const { return max_total_; }
  [[nodiscard]] const EngineInfo& info() const { return info_; }
  [[nodiscard]] bool binary() const { return info_.takes == EngineInfo::Takes::kDecisions; }
  [[nodiscard]] bool one_table() const { return info_.takes == EngineInfo::Takes::kOneTable; }

  // `table`, or `decisions` for a binary engine, brought to the total that the engine needs.
  [[nodiscard]] Table Fit(Table table, const Table& decisions) const;
  [[nodiscard]] Vector With(const Table& table, std::vector<Symbol> symbols = {}) const;

 private:
  Setting engine_;
  const EngineInfo& info_;
  uint64_t max_total_;
};

void AddPlainCases(const EngineCases& engine, CaseList& list);
// `deep` adds the runs that overflow a 16-bit counter, which take much room.
void AddSteeredCases(const EngineCases& engine, bool deep, CaseList& list);
void AddModelCases(const ModelInfo& model, std::vector<Vector>& into);
void AddFormatCases(const std::string& format, std::vector<Vector>& into);
std::vector<Vector> FloatCases();

// The rules of the specification that coding any message with this setting goes through.
std::vector<std::string> RulesOf(const Setting& model_or_engine, bool long_message = false);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_CASE_LIST_H_
