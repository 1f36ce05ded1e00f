#include "starter/starter.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <deque>
#include <stdexcept>

#include "conformance/reports/failure_file.h"
#include "conformance/subject/command_line.h"
#include "io/file.h"
#include "spec/fail.h"
#include "spec/names.h"
#include "starter/hello.h"
#include "starter/languages.h"

namespace acref::starter {
namespace {

using conformance::Directions;
using conformance::Hello;

constexpr size_t kNowhere = std::string::npos;

struct File {
  std::string_view name;
  std::string text;
  std::string role;
};

File Copied(const std::string& folder, std::string_view name, std::string role) {
  return {name, TemplateFile(fmt::format("{}/{}", folder, name).c_str()), std::move(role)};
}

size_t Find(const std::string& text, std::string_view part, size_t from = 0) {
  const size_t at = text.find(part, from);
  if (at == kNowhere) throw std::logic_error(fmt::format("a template lacks {}", part));
  return at;
}

void Replace(std::string& text, std::string_view old, std::string_view with) {
  text.replace(Find(text, old), old.size(), with);
}

const Language& LanguageNamed(std::string name) {
  for (char& letter : name) letter = static_cast<char>(std::tolower(static_cast<uint8_t>(letter)));
  for (const Language& language : kLanguages) {
    const std::string_view suffix = language.adapter.substr(language.adapter.find('.') + 1);
    if (name == language.folder || name == suffix) return language;
  }
  return FindNamed(kLanguages, "language", name == "js" ? "javascript" : name);
}

// In every template, the hello has one key on a line, from `name` to `past_end`.
void SetHello(const Language& language, const Hello& hello, std::string& adapter) {
  const size_t start = Find(adapter, "\"name\": ");
  const size_t line = adapter.rfind('\n', start);
  const std::string between = "," + adapter.substr(line, start - line);
  std::string text;
  for (std::string member : Members(hello)) {
    if (language.name == "python" && member.ends_with(": true")) Replace(member, "true", "True");
    if (language.name == "python" && member.ends_with(": false")) Replace(member, "false", "False");
    text += (text.empty() ? "" : between) + member;
  }
  constexpr std::string_view kLast = R"("past_end": "any")";
  adapter.replace(start, Find(adapter, kLast, start) + kLast.size() - start, text);
}

// Each function is one paragraph, with its comment.
void DropFunction(const Language& language, bool encoder, std::string& adapter) {
  const size_t inside = Find(adapter, encoder ? "your encoder here" : "your decoder here");
  const size_t start = adapter.rfind("\n\n", inside) + 2;
  adapter.erase(start, adapter.find_first_not_of('\n', Find(adapter, "\n\n", inside)) - start);
  const std::string_view both = language.functions;
  const size_t comma = both.find(", ");
  Replace(adapter, both,
          encoder ? fmt::format("{}{}", language.nothing, both.substr(comma))
                  : fmt::format("{}, {}", both.substr(0, comma), language.nothing));
}

// How a placeholder starts this program. A path that some language would have to escape is left
// for PATH to find.
std::string OwnPath() {
  std::string path(PATH_MAX, ' ');
  path.resize(std::max<ssize_t>(0, readlink("/proc/self/exe", path.data(), path.size())));
  const auto plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  return !path.empty() && std::ranges::all_of(path, plain) ? path : "acref";
}

std::vector<File> AdapterFiles(const Language& language, const Hello& hello) {
  const std::string example = fmt::format("examples/adapters/{}", language.folder);
  File adapter = Copied(example, language.adapter, "yours: the hello, and the calls of your coder");
  SetHello(language, hello, adapter.text);
  if (hello.directions != Directions::kBoth)
    DropFunction(language, hello.directions == Directions::kDecode, adapter.text);

  File placeholder =
      Copied(example, language.placeholder, "a small range coder, until yours is in");
  if (!hello.engine.empty()) {
    placeholder = Copied(fmt::format("starter/relays/{}", language.folder), language.placeholder,
                         fmt::format("asks acref's own {}, until your coder is in", hello.engine));
    Replace(placeholder.text, R"("acref", "serve", "range")",
            fmt::format(R"("{}", "serve", "{}")", OwnPath(), hello.engine));
  }
  std::vector<File> files = {adapter, placeholder,
                             Copied(example, language.loop, "the protocol; leave it as it is")};
  if (!language.manifest.empty())
    files.push_back(Copied(example, language.manifest, "add your coder to its dependencies"));
  return files;
}

std::vector<File> LinkFiles(const Language& language, const Wishes& wishes) {
  if (language.name != "c" && language.name != "c++")
    Fail("--link is for c and c++; drop it, and fuzz a coder in {} through its adapter",
         language.name);
  if (!wishes.steps.empty() || !wishes.engine.empty() || !wishes.only.empty())
    Fail("--link writes its examples as they are; drop --steps, --engine and --only");
  return {Copied("fuzz/link", "acref_fuzz.h", "the functions to define"),
          Copied("fuzz/link", "example_coder.c", "an example with tables of frequencies"),
          Copied("fuzz/link", "steps_coder.c", "an example with contexts and plain bits")};
}

// Returns the list of them.
std::string Write(const std::vector<File>& files, const std::string& folder) {
  const auto path = [&](const File& file) { return fmt::format("{}/{}", folder, file.name); };
  for (const File& file : files) {
    struct stat ignored = {};
    if (lstat(path(file).c_str(), &ignored) == 0)
      Fail("{} exists, so nothing was written; pass --out with a new folder", path(file));
  }
  conformance::MakeFolder(folder);
  std::deque<io::OutputFile> outputs;
  std::string list;
  for (const File& file : files) {
    outputs.emplace_back(path(file)).Write(file.text);
    list += fmt::format("  {:<17} {}\n", file.name, file.role);
  }
  for (io::OutputFile& output : outputs) output.Commit();
  return list;
}

}  // namespace

std::string WriteStarter(const Wishes& wishes, const std::string& folder) {
  const Language& language = LanguageNamed(wishes.language);
  const std::string list = Write(
      wishes.link ? LinkFiles(language, wishes) : AdapterFiles(language, PlaceholderHello(wishes)),
      folder);

  const char* const checkout = std::getenv("ACREF_CHECKOUT");
  const std::string acref =
      conformance::ShellLine({checkout != nullptr ? checkout + std::string("/acref") : "acref"});
  std::string commands;
  if (folder != ".") commands = fmt::format("  cd {}\n", conformance::ShellLine({folder}));
  if (wishes.link) {
    return fmt::format(
        "Wrote:\n{}\nWith clang and its libFuzzer, run:\n{}  {} fuzz --link example_coder.c\n",
        list, commands, acref);
  }
  if (!language.build.empty()) commands += fmt::format("  {}\n", language.build);
  return fmt::format(
      "Wrote:\n{}\nWith {}, run:\n{}  {} check -- {}\n\n"
      "That checks the placeholder, and says nothing yet of your coder. In {}, call your coder\n"
      "in its place, and make the hello tell the truth about it.\n",
      list, language.needs, commands, acref, language.run, language.adapter);
}

}  // namespace acref::starter
