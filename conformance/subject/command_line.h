// Internal. Command lines as words, and words as command lines.
#ifndef ACREF_CONFORMANCE_SUBJECT_COMMAND_LINE_H_
#define ACREF_CONFORMANCE_SUBJECT_COMMAND_LINE_H_

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace acref::conformance {

// A command with {in} and {out} in it.
class CommandTemplate {
 public:
  // `option` names it in errors.
  CommandTemplate(std::string_view option, std::string_view text);

  [[nodiscard]] std::vector<std::string> Fill(const std::string& in, const std::string& out) const;
  [[nodiscard]] bool Mentions(std::string_view placeholder) const;

 private:
  std::vector<std::string> words_;
};

// All that might name a file in these words: each word, the value of a NAME=VALUE, and likewise
// whatever a shell would split a word into, since it may be a template or the script of `sh -c`.
std::set<std::string> PossiblePaths(std::vector<std::string> words);

// The words, quoted so that a shell reads them back unchanged.
std::string ShellLine(const std::vector<std::string>& words);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_COMMAND_LINE_H_
