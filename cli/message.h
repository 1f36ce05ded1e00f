// Internal. The options that say what a message is and how it is modelled.
#ifndef ACREF_CLI_MESSAGE_H_
#define ACREF_CLI_MESSAGE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cli/parser/command.h"
#include "fast/container/container.h"
#include "io/symbol_file.h"
#include "spec/plan.h"

namespace acref::cli {

struct MessageOptions {
  // Adds --model, --probabilities, --quantise, --input, --alphabet and --lowest.
  void Declare(Options& options);
  [[nodiscard]] bool AnyGiven() const;

  // --model, or the static model of --probabilities. Empty if neither was given.
  [[nodiscard]] std::string ModelText() const;
  [[nodiscard]] Plan PlanFor(std::string_view engine) const;
  [[nodiscard]] fast::Form form() const;

  // The whole message. Without --input, a NumPy file is known by its content.
  [[nodiscard]] io::SymbolList Read(const std::string& path, const Plan& plan) const;

  std::string model;
  std::string probabilities;
  bool quantise = false;
  std::string input;
  std::optional<uint32_t> alphabet;
  std::optional<int64_t> lowest;
};

}  // namespace acref::cli

#endif  // ACREF_CLI_MESSAGE_H_
