#include "cli/parser/help.h"

#include <fmt/core.h>

namespace acref::cli {
namespace {

constexpr size_t kNameWidth = 26;

std::string Entry(const std::string& name, const std::string& help) {
  if (name.size() < kNameWidth) return fmt::format("  {:{}}{}\n", name, kNameWidth, help);
  return fmt::format("  {}\n  {:{}}{}\n", name, "", kNameWidth, help);
}

}  // namespace

std::string UsageLine(const CommandInfo& command, const Options& options) {
  std::string line = "acref " + command.name;
  std::string rest;
  for (const Option& option : options.list()) {
    if (option.kind == Option::Kind::kRequired) line += " " + option.name;
    if (option.kind == Option::Kind::kOptional) line += " [" + option.name + "]";
    if (option.kind == Option::Kind::kRepeated && !option.name.starts_with('-'))
      line += " [" + option.name + "...]";
    if (option.kind == Option::Kind::kRest) rest = " [-- " + option.name + "...]";
  }
  return line + " [OPTIONS]" + rest;
}

std::string CommandHelp(const CommandInfo& command, const Options& options) {
  std::string text =
      fmt::format("{}\n\nUsage: {}\n\n", command.summary, UsageLine(command, options));
  for (const Option& option : options.list()) {
    text += Entry(option.placeholder.empty() ? option.name : option.name + " " + option.placeholder,
                  option.help);
  }
  text += "\nExamples:\n";
  for (const std::string& example : command.examples) text += "  " + example + "\n";
  return text;
}

std::string ProgramHelp(const std::vector<CommandInfo>& commands) {
  std::string text =
      "acref: the executable specification of arithmetic coding\n\nUsage: acref COMMAND "
      "[OPTIONS]\n\n";
  for (const CommandInfo& command : commands)
    text += fmt::format("  {:11}{}\n", command.name, command.summary);
  text += "\nExamples:\n";
  for (const CommandInfo& command : commands) text += "  " + command.examples.front() + "\n";
  return text +
         "\n'acref COMMAND --help' has the options and more examples. '-' is standard input or "
         "output.\n"
         "Exit status: 0 fine; 1 the coder under test failed; 2 bad usage, bad input or an I/O "
         "error.\n";
}

}  // namespace acref::cli
