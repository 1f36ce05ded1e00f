// Internal. What a standard's engine supplies to the reference. vp8.cc is the plainest example.
// An engine is only arithmetic: reference/standards/standard.h checks the steps, and keeps the
// contexts and the unbounded `low`.
#ifndef ACREF_REFERENCE_STANDARDS_RULES_H_
#define ACREF_REFERENCE_STANDARDS_RULES_H_

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reference/engine.h"
#include "reference/length.h"
#include "reference/standards/digits.h"
#include "spec/setting.h"
#include "spec/steps.h"

namespace acref::reference {

// One of the standard's tables. Each entry is an item of coverage, and a test can alter it.
struct StandardTable {
  std::string name;
  std::vector<uint32_t> values;
  uint32_t min = 0;  // The engine still works, wrongly, with any entry from `min` to `max`.
  uint32_t max = 0;
  uint32_t columns = 1;                    // Above 1, entries are named [row][column].
  std::vector<uint32_t> unreachable = {};  // The entries that no stream reads.
};

struct Fraction {
  uint64_t above = 1;
  uint64_t below = 1;
};

// The probability that a decision is meant to have, and the least and the most of the interval
// that it can really get, whatever the registers hold.
struct Share {
  Fraction ideal;
  Fraction least;
  Fraction most;
};

// What one step does, as its engine tells it.
class Effects {
 public:
  // `first_items` has the first item of each table, and then that of the events.
  Effects(std::span<const StandardTable> tables, std::span<const uint32_t> first_items)
      : tables_(tables), first_items_(first_items) {}

  // The rule of spec/ that the step applies, as a literal. The main one comes first.
  void Cite(std::string_view rule) {
    if (std::ranges::find(rules, rule) == rules.end()) rules.push_back(rule);
  }
  // An entry of a table. Read only the entries that matter, since each counts as covered.
  uint32_t Read(uint32_t table, uint32_t index) {
    items.push_back(first_items_[table] + index);
    return tables_[table].values.at(index);
  }
  void Note(uint32_t event) { items.push_back(first_items_.back() + event); }

  // The rest is for encoders. These two act on the unbounded `low`.
  void Add(uint64_t amount) { added += amount; }
  void Shift(int bits) {
    added <<= bits;
    shifts += bits;
  }
  // Stores a number for Finish, for output that is not the digits of `low`.
  void Keep(uint64_t value) { kept.push_back(value); }
  void Weigh(Share share) { shares.push_back(share); }

  void Clear();

  std::vector<std::string_view> rules;
  std::vector<uint32_t> items;
  Wide added = 0;  // `low` becomes low 2^shifts + added.
  int shifts = 0;
  std::vector<uint64_t> kept;
  std::vector<Share> shares;

 private:
  std::span<const StandardTable> tables_;
  std::span<const uint32_t> first_items_;
};

// A step that has been checked. An engine adapts `state` if the step is adaptive.
struct Step {
  const Table& table;
  const StepForm& form;
  std::vector<uint32_t>& state;
};

// The registers of an encoder. Steering copies them to try a step, so they hold no buffer.
class EncoderRules {
 public:
  virtual ~EncoderRules() = default;
  [[nodiscard]] virtual std::unique_ptr<EncoderRules> Clone() const = 0;

  virtual void Encode(Step step, WideSymbol symbol, Effects& effects) = 0;
  // It is called on a copy, which it may change. `ending` is one of the catalog's.
  virtual Bytes Finish(std::string_view ending, Digits low, std::span<const uint64_t> kept) = 0;

  // The digits that `low` starts with.
  [[nodiscard]] virtual int LowBits() const = 0;
  // The interval is [low, low + Range()). An engine with no interval gives 0.
  [[nodiscard]] virtual uint64_t Range() const = 0;
  [[nodiscard]] virtual std::vector<Register> Registers(const Digits& low) const = 0;
};

// An encoder derives from CopyableRules<itself>.
template <class Derived>
class CopyableRules : public EncoderRules {
 public:
  [[nodiscard]] std::unique_ptr<EncoderRules> Clone() const final {
    return std::make_unique<Derived>(static_cast<const Derived&>(*this));
  }

 private:
  CopyableRules() = default;
  friend Derived;
};

class DecoderRules {
 public:
  virtual ~DecoderRules() = default;

  // Throws InvalidStream where the code lies in no symbol's part. The constructor never throws.
  virtual WideSymbol Decode(Step step, Effects& effects) = 0;
  [[nodiscard]] virtual std::vector<Register> Registers() const = 0;
  // The bits that the standard's decoder has taken, with those made up past the end.
  [[nodiscard]] virtual uint64_t BitsRead() const = 0;
};

// What the bound of a stream is derived from.
struct ShareSums {
  Length least;  // -log2 of the product of the least shares, which is the larger length.
  Length most;
  uint64_t plain_bits = 0;  // In steps of the form `bits`, which are in the products too.
};

struct StandardRules {
  std::vector<StandardTable> tables = {};
  std::vector<std::string> events = {};  // Items of coverage that are not entries of a table.
  // Optional: for each event, the form of step that is needed to reach it.
  std::vector<StepKind> event_kinds = {};
  std::unique_ptr<EncoderRules> (*encoder)(const Setting& engine) = nullptr;
  std::unique_ptr<DecoderRules> (*decoder)(const Setting& engine,
                                           std::span<const uint8_t> bytes) = nullptr;
  // Eight times the bytes of a stream with the first ending.
  Bound (*bound)(const Setting& engine, const ShareSums& sums) = nullptr;
};

// For an engine with no parameters.
template <class Encoder>
std::unique_ptr<EncoderRules> NewEncoder(const Setting& /*engine*/) {
  return std::make_unique<Encoder>();
}
template <class Decoder>
std::unique_ptr<DecoderRules> NewDecoder(const Setting& /*engine*/,
                                         std::span<const uint8_t> bytes) {
  return std::make_unique<Decoder>(bytes);
}

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STANDARDS_RULES_H_
