// Internal. A standard's engine in the reference, one step at a time, with all that a trace or a
// check wants to know: registers, rules, coverage and undecided bytes.
#ifndef ACREF_REFERENCE_STANDARDS_STANDARD_H_
#define ACREF_REFERENCE_STANDARDS_STANDARD_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reference/standards/rules.h"
#include "spec/standards/catalog.h"

namespace acref::reference {

// An entry of a table, or an event such as a kind of renormalisation.
struct CoverageItem {
  std::string name;
  bool reachable = true;
  std::optional<StepKind> kind = {};  // A coder without this form of step cannot be asked for it.
};

struct StepsLength {
  Length ideal;  // STD-6.
  Bound bound;   // For the first ending.
};

// An engine with its tables. Copies are cheap.
class Standard {
 public:
  explicit Standard(std::string_view engine);

  [[nodiscard]] const StandardSetting& engine() const { return shared_->engine; }
  [[nodiscard]] const StandardInfo& info() const { return engine().info(); }
  [[nodiscard]] const StandardRules& rules() const { return shared_->rules; }
  // The entries of rules().tables in order, and then the events. Effects::items index this.
  [[nodiscard]] const std::vector<CoverageItem>& items() const { return shared_->items; }
  [[nodiscard]] Effects NoEffects() const { return {rules().tables, shared_->first_items}; }

  // The same engine with one entry wrong, in its encoder and its decoder.
  [[nodiscard]] Standard Altered(uint32_t table, uint32_t index, uint32_t value) const;

  // Whole messages. No `ending` means the first.
  [[nodiscard]] Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols,
                             std::string_view ending = {}) const;
  [[nodiscard]] std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                                               size_t count) const;
  [[nodiscard]] StepsLength Measure(const Steps& steps, std::span<const WideSymbol> symbols) const;

 private:
  struct Shared {
    StandardSetting engine;
    StandardRules rules;
    std::vector<uint32_t> first_items = {};
    std::vector<CoverageItem> items = {};
  };

  std::shared_ptr<const Shared> shared_;
};

// What the encoder and the decoder have in common. `steps` must outlive it, and may gain entries.
// Its indexes are not read.
class Stepper {
 public:
  // The rules and the items of the latest step.
  [[nodiscard]] const Effects& last() const { return last_; }
  [[nodiscard]] uint64_t position() const { return position_; }
  // Where the entry's context now is; empty for other forms.
  [[nodiscard]] std::vector<uint32_t> StateOf(uint32_t entry) const;

 protected:
  Stepper(Standard standard, const Steps& steps);

  // Checks the entry when it is first used.
  Step Begin(uint32_t entry);

  Standard standard_;
  const Steps* steps_;
  Effects last_;
  uint64_t position_ = 0;

 private:
  std::vector<std::optional<std::vector<uint32_t>>> states_;
};

class StepEncoder : public Stepper {
 public:
  // What a step would do: the interval would be `range` wide, from low 2^shifts + added.
  struct Preview {
    Effects effects;
    uint64_t range = 0;
  };

  StepEncoder(Standard standard, const Steps& steps);

  void Encode(uint32_t entry, WideSymbol symbol);
  [[nodiscard]] Preview Try(uint32_t entry, WideSymbol symbol) const;
  // The stream if it ended here. The encoder can go on.
  [[nodiscard]] Bytes Finish(std::string_view ending = {}) const;

  [[nodiscard]] std::vector<Register> Registers() const { return rules_->Registers(low_); }
  [[nodiscard]] uint64_t range() const { return rules_->Range(); }
  [[nodiscard]] uint64_t ShiftedBits() const { return low_.size() - rules_->LowBits(); }
  // The whole bytes that have left the register, and that a carry could still change.
  [[nodiscard]] uint64_t UndecidedBytes() const;

 private:
  std::unique_ptr<EncoderRules> rules_;
  Digits low_;
  std::vector<uint64_t> kept_;
  bool terminated_ = false;
};

// It takes any bytes, which must outlive it: a step gives a symbol or throws InvalidStream.
class StepDecoder : public Stepper {
 public:
  StepDecoder(Standard standard, const Steps& steps, std::span<const uint8_t> bytes);

  WideSymbol Decode(uint32_t entry);

  [[nodiscard]] std::vector<Register> Registers() const { return rules_->Registers(); }
  [[nodiscard]] uint64_t BitsRead() const { return rules_->BitsRead(); }
  [[nodiscard]] bool PastEnd() const { return BitsRead() > 8 * size_; }

 private:
  std::unique_ptr<DecoderRules> rules_;
  uint64_t size_;
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STANDARDS_STANDARD_H_
