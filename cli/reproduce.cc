// acref reproduce
#include "experiments/reproduce.h"

#include <fmt/core.h>

#include "cli/commands.h"
#include "io/file.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

class Reproduce final : public Command {
 public:
  void Declare(Options& options) override {
    options.Text("--data", "DIR", data_, "the public data, for the tables of images and videos");
    options.Repeated("--table", "NAME", names_,
                     "only this table, as ding-8, or this paper's, as zhu");
    options.Flag("--list", list_, "name the tables and stop");
    options.Flag("--markdown", markdown_, "print Markdown");
    options.Flag("--json", json_, "print JSON");
  }

  Status Run() override {
    if (int{list_} + int{markdown_} + int{json_} > 1) {
      Fail("pass only one of --list, --markdown and --json");
    }
    if (list_) {
      List();
      return kFine;
    }
    const std::vector<experiments::PaperTable> tables = experiments::Reproduce(names_, data_);
    io::WriteFile("-", json_       ? experiments::ToJson(tables)
                       : markdown_ ? experiments::ToMarkdown(tables)
                                   : experiments::ToText(tables));
    if (data_.empty() && !json_) Note("--data DIR adds the tables that need images and videos");
    return kFine;
  }

 private:
  static void List() {
    for (const experiments::TableInfo& table : experiments::Tables()) {
      fmt::print("{:22} {:7} {}\n", table.name, table.needs_data ? "--data" : "", table.title);
    }
  }

  std::string data_;
  std::vector<std::string> names_;
  bool list_ = false;
  bool markdown_ = false;
  bool json_ = false;
};

}  // namespace

CommandInfo ReproduceCommand() {
  return {
      "reproduce",
      "Print the papers' tables as published and as measured",
      {"acref reproduce", "acref reproduce --list", "acref reproduce --table chevion --markdown",
       "acref reproduce --data data --table ding-8 --json"},
      Make<Reproduce>};
}

}  // namespace acref::cli
