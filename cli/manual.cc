// acref manual. Each form is made from the commands' own declarations, so none can go stale.
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/commands.h"
#include "cli/parser/help.h"
#include "codecs/codecs.h"
#include "spec/catalog.h"
#include "spec/formats.h"
#include "spec/names.h"
#include "spec/standards/catalog.h"
#include "spec/version.h"

namespace acref::cli {
namespace {

template <class Describe>
std::string ForEachCommand(const Describe& describe) {
  std::string text;
  for (const CommandInfo& info : Commands()) {
    const std::unique_ptr<Command> command = info.make();
    Options options;
    command->Declare(options);
    text += describe(info, options);
  }
  return text;
}

template <class Items>
std::string NamesOf(const Items& items) {
  std::string names;
  for (const auto& item : items) names += (names.empty() ? "" : " ") + item.name;
  return names;
}

std::string Spelling(const Option& option) {
  return option.placeholder.empty() ? option.name : option.name + " " + option.placeholder;
}

// Text for roff, safe at the start of a line, and with hyphens and quotes that can be pasted.
std::string Roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    if (c == '\\') {
      escaped += "\\e";
    } else if (c == '-') {
      escaped += "\\-";
    } else if (c == '\'') {
      escaped += "\\(aq";
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string RoffEntry(std::string_view name, std::string_view help) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", Roff(name), Roff(help));
}

template <class Items>
std::string RoffCatalog(const Items& items) {
  std::string text;
  for (const auto& item : items) {
    text += RoffEntry(item.name, item.summary) + ".RS\n";
    for (const Parameter& parameter : item.parameters) {
      text += RoffEntry(parameter.name + "=" + parameter.Range(), parameter.help);
    }
    text += ".RE\n";
  }
  return text;
}

constexpr std::string_view kManPage = R"roff(.TH ACREF 1 "" "acref {}" "User Commands"
.nh
.ad l
.SH NAME
acref \- the executable specification of arithmetic coding
.SH SYNOPSIS
.B acref
.I COMMAND
.RI [ OPTIONS ]
.SH DESCRIPTION
acref gives the exact length of a message under a model, checks other arithmetic coders for faults
and wasted bits, and holds golden vectors.
A file named \- is standard input or output.
A model or an engine is written
.IR name : key = value , key = value .
.SH COMMANDS
{}.SH MODELS
{}.SH ENGINES
{}.SH ENGINES OF THE STANDARDS
{}.SH EXIT STATUS
0 if all is fine; 1 if the coder under test failed; 2 for bad usage, bad input or an I/O error.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If set and not empty, turns colour off.
.SH FILES
.TP
.I /usr/share/doc/acref
The manual and the specification.
.TP
.I /usr/share/acref
The vectors, their schema and the example adapters.
)roff";

std::string ManPage() {
  const std::string commands = ForEachCommand([](const CommandInfo& info, const Options& options) {
    std::string text =
        fmt::format(".SS {}\n{}.\n", Roff(UsageLine(info, options)), Roff(info.summary));
    for (const Option& option : options.list()) text += RoffEntry(Spelling(option), option.help);
    text += ".PP\nExamples:\n";
    for (const std::string& example : info.examples) text += ".br\n" + Roff(example) + "\n";
    return text;
  });
  return fmt::format(kManPage, kVersion, commands, RoffCatalog(Models()), RoffCatalog(Engines()),
                     RoffCatalog(Standards()));
}

std::string TableCell(std::string_view text) {
  std::string cell;
  for (const char c : text) cell += c == '|' ? std::string("\\|") : std::string(1, c);
  return cell;
}

std::string Markdown() {
  const std::string commands = ForEachCommand([](const CommandInfo& info, const Options& options) {
    std::string text = fmt::format("\n## {}\n\n{}.\n\n`{}`\n\n| option | meaning |\n|---|---|\n",
                                   info.name, info.summary, UsageLine(info, options));
    for (const Option& option : options.list()) {
      text += fmt::format("| `{}` | {} |\n", TableCell(Spelling(option)), TableCell(option.help));
    }
    return text + fmt::format("\n```text\n{}\n```\n", fmt::join(info.examples, "\n"));
  });
  return "# Commands\n\nThis page is the output of `acref manual markdown`. `-` is standard input "
         "or "
         "output. The exit status\nis 0 if all is fine, 1 if the coder under test failed, and 2 "
         "for "
         "bad usage, bad input or an I/O error.\n" +
         commands;
}

// The words that may follow an option. With none, the shell completes file names.
std::string ValuesOf(const Option& option) {
  if (!option.choices.empty()) return fmt::format("{}", fmt::join(option.choices, " "));
  if (option.name == "--model") return NamesOf(Models());
  if (option.name == "--engine") return NamesOf(Engines()) + " " + NamesOf(Standards());
  if (option.name == "--format") return NamesOf(Formats());
  if (option.name == "--codec") return NamesOf(codecs::Codecs());
  return "";
}

constexpr std::string_view kCompletion =
    R"bash(# Bash completion for acref, made by 'acref manual bash'.
_acref() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  COMPREPLY=()
  [[ " ${{COMP_WORDS[*]:0:COMP_CWORD}} " == *" -- "* ]] && return
  if ((COMP_CWORD == 1)); then
    words="{}"
  else
    case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}    esac
  fi
  # shellcheck disable=SC2207  # The words have no spaces, and zsh has no mapfile.
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _acref acref
)bash";

std::string Completion() {
  const std::string cases = ForEachCommand([](const CommandInfo& info, const Options& options) {
    std::string text;
    std::string flags = "--help";
    for (const Option& option : options.list()) {
      if (!option.name.starts_with("--")) continue;
      flags += " " + option.name;
      if (option.kind == Option::Kind::kFlag) continue;
      text += fmt::format("      \"{} {}\") words=\"{}\" ;;\n", info.name, option.name,
                          ValuesOf(option));
    }
    return text +
           fmt::format("      \"{} \"*) [[ $word == -* ]] && words=\"{}\" ;;\n", info.name, flags);
  });
  return fmt::format(kCompletion, NamesOf(Commands()), cases);
}

struct Form {
  std::string name;
  std::string (*make)();
};

class Manual final : public Command {
 public:
  void Declare(Options& options) override {
    options.Argument("FORM", form_, "man, markdown or bash");
  }

  Status Run() override {
    const std::vector<Form> forms = {
        {"man", ManPage}, {"markdown", Markdown}, {"bash", Completion}};
    std::fputs(FindNamed(forms, "form", form_).make().c_str(), stdout);
    return kFine;
  }

 private:
  std::string form_;
};

}  // namespace

CommandInfo ManualCommand() {
  return {"manual",
          "Print the man page, the command reference or the shell completion",
          {"acref manual man > acref.1", "acref manual bash > acref.bash"},
          Make<Manual>};
}

}  // namespace acref::cli
