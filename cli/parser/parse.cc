#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>

#include "cli/parser/command.h"
#include "cli/parser/help.h"
#include "spec/fail.h"
#include "spec/names.h"
#include "spec/version.h"

namespace acref::cli {
namespace {

using Kind = Option::Kind;

bool IsHelp(const std::string& word) { return word == "--help" || word == "-h"; }

void Register(CLI::App& app, const Option& option) {
  if (option.kind == Kind::kFlag) {
    app.add_flag_callback(option.name, [&option] { option.set(""); })->disable_flag_override();
    return;
  }
  CLI::Option* added =
      app.add_option(option.name, CLI::callback_t([&option](const CLI::results_t& values) {
                       for (const std::string& value : values) option.set(value);
                       return true;
                     }));
  if (option.kind != Kind::kRepeated) return;
  added->take_all();
  if (added->get_positional()) added->allow_extra_args();
}

[[noreturn]] void FailUnexpected(const std::string& word, const CommandInfo& info,
                                 const Options& options) {
  if (word.size() < 2 || word[0] != '-') {
    const bool has_rest = std::ranges::count(options.list(), Kind::kRest, &Option::kind) > 0;
    Fail("unexpected argument '{}'; {}usage: {}", word,
         has_rest ? "put -- before an adapter's command; " : "", UsageLine(info, options));
  }
  std::vector<std::string> names;
  for (const Option& option : options.list()) {
    if (option.name.starts_with("--")) names.push_back(option.name);
  }
  FailUnknown("option", word.substr(0, word.find('=')), names);
}

// CLI11 would take the next option for the value.
void CheckValues(const Options& options, const std::vector<std::string>& words) {
  const auto named = [&](const std::string& word) -> const Option* {
    const auto found = std::ranges::find(options.list(), word, &Option::name);
    return word.starts_with("--") && found != options.list().end() ? &*found : nullptr;
  };
  for (size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const Option* option = named(words[i]);
    if (option == nullptr || option->kind == Kind::kFlag) continue;
    if (i + 1 == words.size() || words[i + 1] == "--" || named(words[i + 1]) != nullptr)
      Fail("{0} needs a value, as in {0} {1}", option->name, option->placeholder);
  }
}

void Parse(const CommandInfo& info, const Options& options, std::vector<std::string> words) {
  CheckValues(options, words);
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  for (const Option& option : options.list()) {
    if (option.kind != Kind::kRest) {
      Register(app, option);
    } else if (const auto dashes = std::ranges::find(words, "--"); dashes != words.end()) {
      if (dashes + 1 == words.end()) Fail("-- must be followed by {}", option.name);
      std::for_each(dashes + 1, words.end(), option.set);
      words.erase(dashes, words.end());
    }
  }
  std::ranges::reverse(words);  // CLI11 reads from the back.
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    Fail("{}; see acref {} --help", error.what(), info.name);
  }
  for (const std::string& word : app.remaining()) {
    if (word != "--") FailUnexpected(word, info, options);
  }
  for (const Option& option : options.list()) {
    if (option.kind == Kind::kRequired && app.count(option.name) == 0) {
      Fail("{} is missing; usage: {}", option.name, UsageLine(info, options));
    }
  }
}

Status Print(const std::string& text) {
  std::fputs(text.c_str(), stdout);
  return kFine;
}

}  // namespace

Status RunCommandLine(const std::vector<CommandInfo>& commands,
                      const std::vector<std::string>& arguments) {
  if (arguments.empty()) {
    std::fputs(ProgramHelp(commands).c_str(), stderr);
    return kBadUsage;
  }
  if (arguments[0] == "--version") return Print(fmt::format("acref {}\n", kVersion));
  if (arguments[0] == "help" || IsHelp(arguments[0])) {
    return arguments.size() == 1 ? Print(ProgramHelp(commands))
                                 : RunCommandLine(commands, {arguments[1], "--help"});
  }
  const CommandInfo& info = FindNamed(commands, "command", arguments[0]);
  const std::unique_ptr<Command> command = info.make();
  Options options;
  command->Declare(options);
  if (std::any_of(arguments.begin(), std::ranges::find(arguments, "--"), IsHelp))
    return Print(CommandHelp(info, options));
  const std::vector<std::string> words(arguments.begin() + 1, arguments.end());
  try {
    Parse(info, options, words);
    return command->Run();
  } catch (const std::exception& error) {
    command->Abandon(words, error.what());
    throw;
  }
}

}  // namespace acref::cli
