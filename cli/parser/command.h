// Internal. What a command declares. The parser (CLI11) is slow to compile, so only parse.cc sees
// it.
#ifndef ACREF_CLI_PARSER_COMMAND_H_
#define ACREF_CLI_PARSER_COMMAND_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace acref::cli {

enum Status : uint8_t { kFine = 0, kCoderFailed = 1, kBadUsage = 2 };

struct Option {
  enum class Kind : uint8_t { kFlag, kValue, kRepeated, kRequired, kOptional, kRest };

  Kind kind;
  std::string name;         // "--model", or "FILE" for an argument.
  std::string placeholder;  // "M" in "--model M".
  std::string help;
  std::vector<std::string> choices;
  std::function<void(const std::string&)> set;  // Throws Error for a bad value.
};

// Each call ties an option to a variable, which keeps its value if the option is not given.
class Options {
 public:
  void Flag(std::string name, bool& value, std::string help);
  void Text(std::string name, std::string placeholder, std::string& value, std::string help);
  void Choice(std::string name, std::string& value, std::vector<std::string> choices,
              std::string help);
  void Repeated(std::string name, std::string placeholder, std::vector<std::string>& values,
                std::string help);
  void Real(std::string name, std::string placeholder, std::optional<double>& value, double min,
            double max, std::string help);
  void Signed(std::string name, std::optional<int64_t>& value, int64_t min, int64_t max,
              std::string help);

  // `value` is any integer, or an optional one.
  template <class T>
  void Number(std::string name, T& value, uint64_t min, uint64_t max, std::string help) {
    AddNumber(
        std::move(name), [&value](uint64_t number) { value = number; }, min, max, std::move(help));
  }

  void Argument(std::string name, std::string& value, std::string help);
  void OptionalArgument(std::string name, std::string& value, std::string help);
  // Everything after `--`, untouched.
  void Rest(std::string name, std::vector<std::string>& values, std::string help);

  [[nodiscard]] const std::vector<Option>& list() const { return list_; }

 private:
  void AddNumber(std::string name, std::function<void(uint64_t)> set, uint64_t min, uint64_t max,
                 std::string help);
  void Add(Option::Kind kind, std::string name, std::string placeholder, std::string help,
           std::function<void(const std::string&)> set);

  std::vector<Option> list_;
};

class Command {
 public:
  virtual ~Command() = default;
  virtual void Declare(Options& options) = 0;
  // An Error becomes a message and kBadUsage.
  virtual Status Run() = 0;
  // Called if Run throws, or if the command's `words` cannot be parsed.
  virtual void Abandon(const std::vector<std::string>& /*words*/, const std::string& /*why*/) {}
};

struct CommandInfo {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;  // Whole command lines, starting with "acref".
  std::unique_ptr<Command> (*make)();
};

template <class T>
std::unique_ptr<Command> Make() {
  return std::make_unique<T>();
}

// Parses the command line and runs the command that it names.
Status RunCommandLine(const std::vector<CommandInfo>& commands,
                      const std::vector<std::string>& arguments);

// A remark for the user, on standard error.
void Note(const std::string& text);

}  // namespace acref::cli

#endif  // ACREF_CLI_PARSER_COMMAND_H_
