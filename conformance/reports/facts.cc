#include "conformance/reports/facts.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "conformance/judge/claim.h"
#include "conformance/reports/failure_file.h"
#include "conformance/subject/command_line.h"
#include "conformance/subject/protocol.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kShown = 24;  // Items of a list.

std::string Counted(uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

// The items around `focus`, with the position of the first if that is not 0.
template <class Item, class Show>
std::string Excerpt(const std::vector<Item>& items, uint64_t focus, Show show) {
  const uint64_t end = std::min<uint64_t>(items.size(), std::max(kShown, focus + kShown / 3));
  const uint64_t start = end - std::min(end, kShown);
  std::string text = start > 0 ? fmt::format("(from {}) ...", start) : "";
  for (uint64_t i = start; i < end; ++i) text += (text.empty() ? "" : " ") + show(items[i]);
  if (end < items.size()) text += fmt::format(" ... ({} in all)", items.size());
  return items.empty() ? "(none)" : text;
}

template <class Number>
std::string Numbers(const std::vector<Number>& numbers, uint64_t focus = 0) {
  return Excerpt(numbers, focus, [](Number number) { return std::to_string(number); });
}

std::string Hex(const Bytes& bytes, uint64_t focus = 0) {
  return Excerpt(bytes, focus, [](uint8_t byte) { return ToHex(std::span(&byte, 1)); });
}

std::string Declared(const Hello& hello) {
  if (hello.own_model)
    return hello.format.empty() ? "files of any bytes" : "files in the format " + hello.format;
  std::string text = fmt::format(
      "totals {}..{}{}, alphabets {}..{}, {}zero frequencies, past_end {}", hello.min_total,
      hello.max_total, hello.power_of_two_totals ? " (powers of two)" : "", hello.min_alphabet,
      hello.max_alphabet, hello.zero_frequencies ? "" : "no ", NameOf(hello.past_end));
  if (!hello.changing_tables) text += ", one table a message";
  if (!hello.engine.empty()) text += ", the bytes of " + hello.engine;
  return text;
}

std::string Where(const Difference& difference) {
  const std::string bit = fmt::format("bit {} (byte {})", difference.bit, difference.bit / 8);
  if (difference.place == Difference::Place::kHeader) return bit + ", in the header";
  if (difference.place == Difference::Place::kEnding) return bit + ", written by the flush";
  return fmt::format("{}, shifted out at step {}: start {}, frequency {}, total {}", bit,
                     difference.step, difference.slice.start, difference.slice.frequency,
                     difference.slice.total);
}

void AddCase(const Failure& failure, Facts& facts) {
  const Trial& trial = failure.trial;
  const auto& [steps, symbols] = trial.message;
  std::string size = Counted(trial.steps(), "symbol");
  if (failure.original_steps > trial.steps())
    size += fmt::format(", shrunk from {}", failure.original_steps);
  if (!failure.before.empty())
    size += fmt::format(", after {}", Counted(failure.before.size(), "earlier case"));
  facts.emplace_back("case", fmt::format("{} ({})", size, failure.group));
  for (size_t i = 0; i < std::min<size_t>(steps.tables.size(), 4); ++i)
    facts.emplace_back(fmt::format("table {}", i), Numbers(steps.tables[i]));
  if (steps.tables.size() > 4)
    facts.emplace_back("tables", fmt::format("{} in all", steps.tables.size()));
  const uint64_t focus = failure.complaint.first_wrong.value_or(0);
  if (!steps.indexes.empty()) facts.emplace_back("indexes", Numbers(steps.indexes, focus));
  if (!trial.foreign()) facts.emplace_back("symbols", Numbers(symbols, focus));
  if (failure.seen.decoded && failure.seen.decoded != symbols)
    facts.emplace_back("decoded", Numbers(*failure.seen.decoded, focus));
}

void AddBytes(const Failure& failure, Facts& facts) {
  const std::optional<Difference>& difference = failure.difference;
  const uint64_t focus = difference ? difference->bit / 8 : 0;
  if (failure.seen.encoded) facts.emplace_back("encoded", Hex(*failure.seen.encoded, focus));
  if (failure.seen.encoded_again && failure.seen.encoded_again != failure.seen.encoded)
    facts.emplace_back("and then", Hex(*failure.seen.encoded_again));
  if (difference) {
    facts.emplace_back("expected", Hex(difference->expected, focus));
    facts.emplace_back("differs at", Where(*difference));
    if (!difference->registers.empty())
      facts.emplace_back("registers",
                         TextOf(difference->registers) + " (the reference's, just before)");
  } else if (failure.seen.encoded && failure.complaint.symptom != Symptom::kWaste &&
             !ClaimOf(failure.rules.hello).empty()) {
    facts.emplace_back("expected", "the same: the encoder is right");
  }
  if (failure.trial.foreign() || !failure.trial.bytes.empty()) {
    facts.emplace_back(failure.trial.foreign() ? "bytes" : "followed by", Hex(failure.trial.bytes));
  }
}

}  // namespace

uint64_t Report::cases() const {
  uint64_t sum = 0;
  for (const Group& group : groups) sum += group.cases;
  return sum;
}

std::string Verdict(const Report& report) { return report.passed() ? "PASS" : "FAIL"; }

std::string Tally(const Report& report) {
  return fmt::format("{}{} in {:.1f} s",
                     report.passed() ? "" : Counted(report.failures.size(), "failure") + "; ",
                     Counted(report.cases(), "case"), report.seconds);
}

Facts FactsOf(const Report& report) {
  Facts facts = {{"coder", report.name}};
  if (report.hello) facts.emplace_back("declares", Declared(*report.hello));
  if (report.groups.size() > 1) facts.emplace_back("seed", std::to_string(report.seed));
  if (report.longest_run > 0)
    facts.emplace_back("steered",
                       fmt::format("runs of up to {} undecided bytes", report.longest_run));
  const Waste& waste = report.waste;
  if (waste.per_symbol) {
    facts.emplace_back(
        "waste",
        fmt::format(
            "{:.5f} bits a symbol on typical messages; {:.5f} on the worst tried, beyond {} bits",
            *waste.per_symbol, waste.worst_per_symbol.value_or(0), kTerminationBits));
  }
  if (waste.termination) {
    facts.emplace_back("termination",
                       fmt::format("{:.1f} bits on average and {:.1f} at most, with padding",
                                   *waste.termination, waste.worst_termination.value_or(0)));
  }
  for (const CorpusResult& result : report.corpus) {
    std::string text = fmt::format("{}: {} in {} bits", result.file,
                                   Counted(result.symbols, "symbol"), result.bits);
    if (result.ideal_bits) text += fmt::format(", ideal {:.1f}", *result.ideal_bits);
    facts.emplace_back("corpus", text);
  }
  return facts;
}

std::string Headline(const Failure& failure) {
  return fmt::format("{}: {}", NameOf(failure.kind), failure.complaint.what);
}

Facts FactsOf(const Failure& failure, const Invocation& invocation) {
  Facts facts = {{"likely cause", std::string(AdviceFor(failure.kind))}};
  if (invocation.adapter.empty() && invocation.encode.empty())
    facts.emplace_back("coder", failure.rules.hello.name);
  if (failure.undecided_bytes > 0) {
    facts.emplace_back("state", fmt::format("the interval had been astride a boundary for about {}",
                                            Counted(failure.undecided_bytes, "byte")));
  }
  AddCase(failure, facts);
  AddBytes(failure, facts);
  const std::string& errors = failure.seen.standard_error;
  if (!errors.empty())
    facts.emplace_back("stderr", errors.substr(0, errors.find_last_not_of("\r\n") + 1));
  if (!failure.file.empty()) facts.emplace_back("replay", ReplayLine(failure, invocation));
  return facts;
}

std::string TextOf(const Registers& registers) {
  std::string text;
  for (const auto& [name, value] : registers)
    text += fmt::format("{}{}={:#x}", text.empty() ? "" : " ", name, value);
  return text;
}

std::string ReplayLine(const Failure& failure, const Invocation& invocation) {
  std::vector<std::string> words = {"acref", "replay",
                                    (failure.file.starts_with('-') ? "./" : "") + failure.file};
  if (!invocation.encode.empty())
    words.insert(words.end(), {"--encode", invocation.encode, "--decode", invocation.decode});
  if (!invocation.adapter.empty()) words.emplace_back("--");
  words.insert(words.end(), invocation.adapter.begin(), invocation.adapter.end());
  return ShellLine(words);
}

}  // namespace acref::conformance
