// Internal. The options that say what a message is and how it is modelled.
#ifndef ACREF_CLI_MESSAGE_H_
#define ACREF_CLI_MESSAGE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cli/input_options.h"
#include "cli/parser/command.h"
#include "fast/container/container.h"
#include "io/numbers/symbol_file.h"
#include "spec/plan.h"

namespace acref::cli {

struct MessageOptions : InputOptions {
  // Adds those of InputOptions, --model, --alphabet, and --probabilities with its own options.
  void Declare(Options& options);
  [[nodiscard]] bool AnyGiven() const;

  // Turns --probabilities into `model`, and into `lowest` if the table has negative symbols. Call
  // it once, before the functions below.
  void LoadTable();

  [[nodiscard]] Plan PlanFor(std::string_view engine) const;
  [[nodiscard]] fast::Form form() const;
  // The whole message.
  [[nodiscard]] io::SymbolList Read(const std::string& path, const Plan& plan) const;

  std::string model;
  std::string probabilities;
  LayoutOptions table_layout;
  bool quantise = false;
  std::optional<uint32_t> alphabet;
};

}  // namespace acref::cli

#endif  // ACREF_CLI_MESSAGE_H_
