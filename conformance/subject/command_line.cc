#include "conformance/subject/command_line.h"

#include <algorithm>
#include <cctype>
#include <optional>
#include <utility>

#include "spec/fail.h"

namespace acref::conformance {
namespace {

constexpr std::string_view kIn = "{in}";
constexpr std::string_view kOut = "{out}";

bool OneOf(std::string_view set, char c) { return set.find(c) != std::string_view::npos; }

// `< {in}` and `> {out}` ask for what happens anyway. Returns the length of one, or 0.
size_t RedirectionLength(std::string_view text) {
  const std::string_view file = text[0] == '<' ? kIn : kOut;
  const size_t start = std::min(text.size(), text.find_first_not_of(' ', 1));
  return OneOf("<>", text[0]) && text.substr(start).starts_with(file) ? start + file.size() : 0;
}

// Takes a quoted stretch off the front of `text`.
std::string TakeQuoted(std::string_view option, std::string_view& text) {
  const char quote = text[0];
  std::string inside;
  for (size_t i = 1; i < text.size(); ++i) {
    if (text[i] == quote) {
      text.remove_prefix(i + 1);
      return inside;
    }
    if (quote == '"' && text[i] == '\\' && i + 1 < text.size() && OneOf("\"\\$`", text[i + 1])) ++i;
    inside += text[i];
  }
  Fail("{}: a {} is never closed", option, quote);
}

}  // namespace

CommandTemplate::CommandTemplate(std::string_view option, std::string_view text) {
  bool in_word = false;
  const auto append = [&](std::string_view more) {
    if (!std::exchange(in_word, true)) words_.emplace_back();
    words_.back() += more;
  };
  while (!text.empty()) {
    const size_t gap = OneOf(" \t\n", text[0]) ? 1 : RedirectionLength(text);
    if (gap > 0) {
      in_word = false;
      text.remove_prefix(gap);
    } else if (OneOf("'\"", text[0])) {
      append(TakeQuoted(option, text));
    } else if (OneOf("|&;<>`", text[0])) {
      Fail(
          R"({}: '{}' needs a shell, and none runs. Start one yourself: sh -c 'first "$1" | second > "$2"' sh {{in}} {{out}})",
          option, text[0]);
    } else {
      if (text[0] == '\\' && text.size() > 1) text.remove_prefix(1);
      append(text.substr(0, 1));
      text.remove_prefix(1);
    }
  }
  if (words_.empty()) Fail("{0} has no command; write {0} 'CMD {{in}} {{out}}'", option);
}

std::vector<std::string> CommandTemplate::Fill(const std::string& in,
                                               const std::string& out) const {
  std::vector<std::string> filled;
  for (std::string_view word : words_) {
    std::string& result = filled.emplace_back();
    while (!word.empty()) {
      const size_t length = word.starts_with(kIn)    ? kIn.size()
                            : word.starts_with(kOut) ? kOut.size()
                                                     : 1;
      const std::string_view piece = word.substr(0, length);
      result += piece == kIn ? in : piece == kOut ? out : piece;
      word.remove_prefix(length);
    }
  }
  return filled;
}

bool CommandTemplate::Mentions(std::string_view placeholder) const {
  return std::ranges::any_of(
      words_, [&](const std::string& word) { return word.find(placeholder) != std::string::npos; });
}

std::string ShellLine(const std::vector<std::string>& words) {
  const auto plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || OneOf("_-+=:,./@%", c);
  };
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    if (!word.empty() && std::ranges::all_of(word, plain)) {
      line += word;
      continue;
    }
    line += '\'';
    for (const char c : word) line += c == '\'' ? std::string("'\\''") : std::string(1, c);
    line += '\'';
  }
  return line;
}

}  // namespace acref::conformance
