// The report for a terminal, and the one for a CI server.
#include "io/text.h"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/report.h"
#include "conformance/reports/facts.h"
#include "io/terminal.h"

namespace acref::conformance {
namespace {

constexpr size_t kLabelWidth = 14;

// A value's later lines are indented too, so foreign text cannot pass for a line of the report.
std::string Indented(std::string_view text) {
  std::string indented;
  for (const char c : io::Printable(text))
    indented += c == '\n' ? "\n" + std::string(kLabelWidth + 2, ' ') : std::string(1, c);
  return indented;
}

std::string Lines(const Facts& facts) {
  std::string text;
  for (const auto& [label, value] : facts)
    text += fmt::format("  {:{}}{}\n", label, kLabelWidth, Indented(value));
  return text;
}

// XML 1.0 has no way to write most control characters, nor U+FFFE and U+FFFF.
std::string Xml(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const bool forbidden = text.starts_with("\xef\xbf\xbe") || text.starts_with("\xef\xbf\xbf");
    const size_t length = forbidden ? 0 : io::PrintableLength(text);
    if (std::string_view("<>&\"'\n\t").find(text[0]) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(text[0]));
    } else {
      escaped += length == 0 ? fmt::format("\\x{:02x}", static_cast<uint8_t>(text[0]))
                             : std::string(text.substr(0, length));
    }
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return escaped;
}

std::string JunitCase(const Report& report, const Group& group) {
  std::string inside;
  for (const Failure& failure : report.failures) {
    if (failure.group != group.name) continue;
    inside +=
        fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", NameOf(failure.kind),
                    Xml(failure.complaint.what), Xml(Lines(FactsOf(failure, report.invocation))));
  }
  if (group.failed && inside.empty())
    inside =
        R"(<failure type="duplicate" message="the same cause as another failure, most likely"/>)";
  return fmt::format(
      "    <testcase classname=\"acref.check\" name=\"{}\" assertions=\"{}\">{}</testcase>\n",
      Xml(group.name), group.cases, inside);
}

std::string JunitSuite(std::string_view name, std::string_view totals, std::string_view inside) {
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite name=\"{1}\" "
      "{0}>\n{2}  </testsuite>\n</testsuites>\n",
      totals, Xml(name), inside);
}

}  // namespace

std::string ToText(const Report& report) {
  std::string text = Lines(FactsOf(report)) + "\n        cases  group\n";
  for (const Group& group : report.groups) {
    text += fmt::format("  {} {:>6}  {}\n",
                        group.failed ? io::Coloured("FAIL", io::Colour::kRed) : "ok  ", group.cases,
                        Indented(group.name));
  }
  for (const Failure& failure : report.failures) {
    text += fmt::format("\n{}\n{}", io::Coloured(Indented(Headline(failure)), io::Colour::kRed),
                        Lines(FactsOf(failure, report.invocation)));
  }
  text += '\n';
  for (const std::string& note : report.notes)
    text += fmt::format("{} {}\n", io::Coloured("note:", io::Colour::kYellow), Indented(note));
  if (report.passed()) {
    for (const std::string& line : GapLines(report))
      text += fmt::format("{} {}\n", io::Coloured("gap:", io::Colour::kYellow), Indented(line));
  }
  if (const std::string others = OfOtherGroups(report); !others.empty()) text += others + '\n';
  const io::Colour colour = !report.accepted()    ? io::Colour::kRed
                            : report.gaps.empty() ? io::Colour::kGreen
                                                  : io::Colour::kYellow;
  return text + fmt::format("{}: {}\n", io::Coloured(Verdict(report), colour), Tally(report));
}

std::string ToJunit(const Report& report) {
  // A gap is a test that did not run, or under --strict one that failed.
  const std::vector<Gap> gaps = report.passed() ? report.gaps : std::vector<Gap>();
  const size_t failed = std::ranges::count(report.groups, true, &Group::failed);
  const std::string totals =
      fmt::format(R"(tests="{}" failures="{}" errors="0" skipped="{}" time="{:.3f}")",
                  report.groups.size() + gaps.size(), failed + (report.strict ? gaps.size() : 0),
                  report.strict ? 0 : gaps.size(), report.seconds);
  std::string text;
  for (const Group& group : report.groups) text += JunitCase(report, group);
  for (const Gap& gap : gaps) {
    text += fmt::format(
        "    <testcase classname=\"acref.gaps\" name=\"{}\"><{} message=\"{}\"/></testcase>\n",
        Xml(gap.group), report.strict ? "failure" : "skipped", Xml(gap.cause + " " + gap.remedy));
  }
  Facts facts = FactsOf(report);
  for (const std::string& note : report.notes) facts.emplace_back("note", note);
  text += fmt::format("    <system-out>{}</system-out>\n", Xml(Lines(facts)));
  return JunitSuite(report.name, totals, text);
}

std::string UnfinishedJunit(const std::string& why) {
  return JunitSuite("acref", R"(tests="1" failures="0" errors="1" skipped="0" time="0")",
                    fmt::format("    <testcase classname=\"acref.check\" name=\"the run\"><error "
                                "type=\"unfinished\" message=\"{0}\">{0}</error></testcase>\n",
                                Xml(why)));
}

}  // namespace acref::conformance
