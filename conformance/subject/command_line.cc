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

// A shell drops this pair, even from the middle of a word. Only single quotes keep it.
constexpr std::string_view kContinuation = "\\\n";

// `< {in}` and `> {out}` ask for what happens anyway. Returns the length of one, or 0.
size_t RedirectionLength(std::string_view text) {
  if (!OneOf("<>", text[0])) return 0;
  const std::string_view file = text[0] == '<' ? kIn : kOut;
  std::string_view rest = text.substr(1);
  while (!rest.empty() && (OneOf(" \t", rest[0]) || rest.starts_with(kContinuation)))
    rest.remove_prefix(rest[0] == '\\' ? kContinuation.size() : 1);
  return rest.starts_with(file) ? text.size() - rest.size() + file.size() : 0;
}

// Takes a quoted stretch off the front of `text`, unless it is never closed.
std::optional<std::string> TakeQuoted(std::string_view& text) {
  const char quote = text[0];
  std::string inside;
  for (size_t i = 1; i < text.size(); ++i) {
    if (text[i] == quote) {
      text.remove_prefix(i + 1);
      return inside;
    }
    const bool escapes =
        quote == '"' && text[i] == '\\' && i + 1 < text.size() && OneOf("\"\\$`\n", text[i + 1]);
    if (escapes && text[++i] == '\n') continue;
    inside += text[i];
  }
  return std::nullopt;
}

struct Words {
  std::vector<std::string> list;
  std::string trouble;  // Each operator and each quote left open. They part words as a space does.
};

Words Split(std::string_view text) {
  Words words;
  bool in_word = false;
  const auto append = [&](std::string_view more) {
    if (!std::exchange(in_word, true)) words.list.emplace_back();
    words.list.back() += more;
  };
  const auto skip = [&](size_t length) {
    in_word = false;
    text.remove_prefix(length);
  };
  while (!text.empty()) {
    if (text.starts_with(kContinuation)) {
      text.remove_prefix(kContinuation.size());
    } else if (const size_t gap = OneOf(" \t\n", text[0]) ? 1 : RedirectionLength(text)) {
      skip(gap);
    } else if (const auto quoted = OneOf("'\"", text[0]) ? TakeQuoted(text) : std::nullopt) {
      append(*quoted);
    } else if (OneOf("'\"|&;<>`", text[0])) {
      words.trouble += text[0];
      skip(1);
    } else {
      if (text[0] == '\\' && text.size() > 1) text.remove_prefix(1);
      append(text.substr(0, 1));
      text.remove_prefix(1);
    }
  }
  return words;
}

}  // namespace

CommandTemplate::CommandTemplate(std::string_view option, std::string_view text) {
  auto [words, trouble] = Split(text);
  if (!trouble.empty()) {
    if (OneOf("'\"", trouble[0])) Fail("{}: a {} is never closed", option, trouble[0]);
    Fail(
        R"({}: '{}' needs a shell, and none runs. Start one yourself: sh -c 'first "$1" | second > "$2"' sh {{in}} {{out}})",
        option, trouble[0]);
  }
  if (words.empty()) Fail("{0} has no command; write {0} 'CMD {{in}} {{out}}'", option);
  words_ = std::move(words);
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

std::set<std::string> PossiblePaths(std::vector<std::string> words) {
  std::set<std::string> paths;
  while (!words.empty()) {
    const std::string word = std::move(words.back());
    words.pop_back();
    if (!paths.insert(word).second) continue;
    for (std::string& part : Split(word).list) words.push_back(std::move(part));
    const size_t end = word.find_first_of("= \n");
    if (end != std::string::npos && word[end] == '=') words.push_back(word.substr(end + 1));
  }
  return paths;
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
