#include "conformance/reports/facts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <span>

#include "conformance/cases/families.h"
#include "conformance/forms/form.h"
#include "conformance/judge/claim.h"
#include "conformance/reports/failure_file.h"
#include "conformance/subject/command_line.h"
#include "conformance/subject/hello_keys.h"
#include "conformance/subject/keeper.h"
#include "conformance/subject/protocol.h"

namespace acref::conformance {
namespace {

bool IsPython(const Invocation& invocation) {
  return !invocation.adapter.empty() && invocation.adapter[0] == kPythonFunctions;
}

std::string PythonText(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') literal += '\\';
    literal += c == '\n' ? 'n' : c;
  }
  return literal + '"';
}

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
  std::vector<std::string> parts;
  for (const StepKind kind : hello.steps) parts.push_back(Form::Of(kind).Declared(hello));
  parts.push_back(fmt::format("alphabets {}..{}{}", hello.min_alphabet, hello.max_alphabet,
                              hello.same_alphabet ? " (one a message)" : ""));
  parts.push_back(fmt::format("past_end {}", NameOf(hello.past_end)));
  if (!hello.changing_tables) parts.emplace_back("one table a message");
  if (hello.min_symbols > 0)
    parts.push_back(fmt::format("messages of {} or more", Counted(hello.min_symbols, "symbol")));
  if (hello.reuse) parts.emplace_back("reuse");
  if (!hello.engine.empty()) parts.push_back("the engine " + hello.engine);
  if (hello.directions != Directions::kBoth)
    parts.emplace_back(hello.directions == Directions::kEncode ? "an encoder alone"
                                                               : "a decoder alone");
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string Steered(const Report& report) {
  if (report.design == Design::kStack)
    return "nothing to hold: it is a stack, as ANS is, and has no carries";
  if (report.design == Design::kCarryless)
    return "nothing to hold: it is carry-less, and leaves no run of bytes undecided";
  if (report.longest_run == 0) return "";
  return fmt::format("{} undecided bytes with a carry, and {} without", report.longest_with_carry,
                     report.longest_without_carry);
}

std::string TypicalAlphabets(const Report& report) {
  if (!report.hello || report.hello->own_model) return "";
  const uint32_t most = std::max(kTypicalAlphabet, report.hello->min_alphabet);
  if (report.hello->max_alphabet <= most) return "";
  return fmt::format(" with alphabets of up to {}{}", most,
                     report.corpus.empty() ? "" : ", and on the corpus");
}

// Empty unless that group ran in full. If it did not, its gap says how far it got.
std::string PeakedAlphabets(const Report& report) {
  if (!report.hello || !report.passed() ||
      std::ranges::count(report.groups, kPeakedWaste, &Group::name) == 0 ||
      std::ranges::count(report.gaps, kPeakedWaste, &Gap::group) > 0)
    return "";
  std::vector<std::string> rows;
  for (const StepKind kind : {StepKind::kFrequencies, StepKind::kProbabilities}) {
    if (report.hello->Takes(kind))
      rows.push_back(
          fmt::format("{} {}", Form::Of(kind).Shape(*report.hello).max_alphabet, NameOf(kind)));
  }
  return fmt::format("waste was also measured on rows of {}", fmt::join(rows, " and of "));
}

std::string CountsText(const std::vector<WideSymbol>& file) {
  const auto counts = CountsOf(file);
  uint64_t distinct = 0;
  std::vector<std::string> parts;
  for (size_t i = 0; i < counts.size(); ++i) {
    const auto [count, bytes] = counts[i];
    distinct += bytes;
    if (i < 4 || i + 2 >= counts.size()) {
      parts.push_back(fmt::format("{} occur{} {}", bytes, bytes == 1 ? "s" : "",
                                  count == 1 ? "once" : Counted(count, "time")));
    } else if (i == 4) {
      parts.emplace_back("...");
    }
  }
  return fmt::format("{}: {}", Counted(distinct, "different byte"), fmt::join(parts, ", "));
}

std::string CoverageText(const Coverage& coverage) {
  std::string text = fmt::format("{} of {} table entries and events", coverage.covered,
                                 coverage.covered + coverage.missing.size());
  if (!coverage.need_states.empty())
    text += fmt::format(R"(; {} more need "states": true, as no fresh context reaches them)",
                        coverage.need_states.size());
  if (!coverage.outside_hello.empty())
    text +=
        fmt::format("; {} more need steps that it does not take", coverage.outside_hello.size());
  return text;
}

void AddParting(const WideMessage& message, const Difference& difference, Facts& facts) {
  const StepWork& work = difference.work;
  const std::string rules =
      work.rules.empty() ? "" : fmt::format(", under {}", fmt::join(work.rules, " and "));
  if (difference.place != Difference::Place::kStep) {
    facts.emplace_back("parts at", "the ending" + rules);
    return;
  }
  facts.emplace_back(
      "parts at",
      fmt::format("step {}{}: the symbol {} from table {}", difference.step, rules,
                  message.symbols[difference.step], message.steps.IndexAt(difference.step)));
  if (!work.state.empty()) facts.emplace_back("context", TextOf(work));
}

std::string Where(const Difference& difference) {
  const std::string bit = fmt::format("bit {} (byte {})", difference.bit, difference.bit / 8);
  if (!difference.work.rules.empty()) return bit;
  if (difference.place == Difference::Place::kHeader) return bit + ", in the header";
  if (difference.place == Difference::Place::kEnding) return bit + ", written by the flush";
  return fmt::format("{}, shifted out at step {}: start {}, frequency {}, total {}", bit,
                     difference.step, difference.slice.start, difference.slice.frequency,
                     difference.slice.total);
}

void AddCase(const Failure& failure, const WideCase& failed, Facts& facts) {
  const WideTrial& trial = failed.trial;
  const auto& [steps, symbols] = trial.message;
  std::string size = Counted(trial.steps(), "symbol");
  if (failure.original_steps > trial.steps())
    size += fmt::format(", shrunk from {}", failure.original_steps);
  if (!failed.before.empty())
    size += fmt::format(", after {}", Counted(failed.before.size(), "earlier case"));
  facts.emplace_back("case", fmt::format("{} ({})", size, failure.group));
  for (uint32_t entry = 0; entry < std::min<size_t>(steps.tables.size(), 4); ++entry)
    facts.emplace_back(fmt::format("table {}", entry),
                       Excerpt(Form::Of(steps, entry).Words(steps, entry), 0, std::identity()));
  if (steps.tables.size() > 4)
    facts.emplace_back("tables", fmt::format("{} in all", steps.tables.size()));
  if (steps.tables.empty() && !symbols.empty()) facts.emplace_back("counts", CountsText(symbols));
  if (!trial.lengths.empty()) facts.emplace_back("lengths", Numbers(trial.lengths));
  const uint64_t focus = failure.complaint.first_wrong.value_or(0);
  if (!steps.indexes.empty()) facts.emplace_back("indexes", Numbers(steps.indexes, focus));
  if (!trial.foreign()) facts.emplace_back("symbols", Numbers(symbols, focus));
  if (failed.seen.decoded && failed.seen.decoded != symbols)
    facts.emplace_back("decoded", Numbers(*failed.seen.decoded, focus));
}

void AddBytes(const Failure& failure, const WideCase& failed, Facts& facts) {
  const std::optional<Difference>& difference = failure.difference;
  const uint64_t focus = difference ? difference->bit / 8 : 0;
  const Hello& hello = failure.rules.hello;
  const bool given = ReferenceEncodes(hello, failed.trial);
  if (failed.seen.encoded)
    facts.emplace_back(given ? "stream" : "encoded", Hex(*failed.seen.encoded, focus));
  if (const Ending* const ending = Claim::Of(hello).FindEnding(failed.trial.ending);
      !failed.trial.ending.empty() && ending != nullptr)
    facts.emplace_back("ending", fmt::format("{}: {}", ending->name, ending->summary));
  for (size_t i = 0; i < std::min<size_t>(failed.seen.streams.size(), 4); ++i)
    facts.emplace_back(fmt::format("stream {}", i), Hex(failed.seen.streams[i]));
  if (failed.seen.encoded_again && failed.seen.encoded_again != failed.seen.encoded)
    facts.emplace_back("and then", Hex(*failed.seen.encoded_again));
  if (difference) {
    if (!difference->decoding) {
      facts.emplace_back("expected", Hex(difference->expected, focus));
      facts.emplace_back("differs at", Where(*difference));
    }
    if (difference->decoding || !difference->work.rules.empty())
      AddParting(failed.trial.message, *difference, facts);
    if (!difference->registers.empty())
      facts.emplace_back("registers",
                         TextOf(difference->registers) + " (the reference's, just before)");
  } else if (failed.seen.encoded && !given && failure.complaint.symptom != Symptom::kWaste &&
             Claim::Of(hello).Write(failed.trial.message, {}) == failed.seen.encoded) {
    facts.emplace_back("expected", "the same: the encoder is right");
  }
  if (failed.trial.foreign() || !failed.trial.bytes.empty()) {
    facts.emplace_back(failed.trial.foreign() ? "bytes" : "followed by", Hex(failed.trial.bytes));
  }
}

}  // namespace

uint64_t Report::cases() const {
  uint64_t sum = 0;
  for (const Group& group : groups) sum += group.cases;
  return sum;
}

std::string Verdict(const Report& report) {
  if (!report.passed()) return "FAIL";
  if (report.complete) return "PASS, complete";
  if (report.gaps.empty()) return "PASS";
  const std::string gaps = Counted(report.gaps.size(), "gap");
  return report.strict ? "FAIL under --strict, with " + gaps : "PASS, partial, with " + gaps;
}

std::string Tally(const Report& report) {
  return fmt::format("{}{} in {:.1f} s",
                     report.passed() ? "" : Counted(report.failures.size(), "failure") + "; ",
                     Counted(report.cases(), "case"), report.seconds);
}

Facts FactsOf(const Report& report) {
  Facts facts = {{"coder", report.name}};
  if (report.hello) facts.emplace_back("declares", Declared(*report.hello));
  // A replay draws no cases, and has one for each file.
  if (report.groups.size() > 1 && report.cases() > report.groups.size())
    facts.emplace_back("seed", std::to_string(report.seed));
  if (const std::string steered = Steered(report); !steered.empty())
    facts.emplace_back("steered", steered);
  if (report.coverage) facts.emplace_back("coverage", CoverageText(*report.coverage));
  if (!report.matches.empty()) {
    facts.emplace_back("matches",
                       fmt::format(R"({0}; add "engine": "{0}" to its hello, to hold it to that)",
                                   report.matches));
  }
  const Waste& waste = report.waste;
  if (waste.per_symbol) {
    facts.emplace_back("waste", fmt::format("{:.5f} bits a symbol on typical messages{}",
                                            *waste.per_symbol, TypicalAlphabets(report)));
  }
  const std::string peaked = PeakedAlphabets(report);
  if (!peaked.empty()) facts.emplace_back("peaked rows", peaked);
  if (waste.per_symbol && waste.worst_per_symbol) {
    // Rounded up, so that the figure shown does pass.
    facts.emplace_back(
        "overhead",
        fmt::format(
            "every case would pass --max-overhead {:.5f}, which also allows {} bits a message{}",
            std::ceil(*waste.worst_per_symbol * 1e5) / 1e5, kTerminationBits,
            peaked.empty() ? ""
                           : "; a check with a limit codes more peaked rows, and may need more"));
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
  if (failure.trigger)
    facts.emplace_back(
        "trigger", fmt::format("{}: {}", NameOf(*failure.trigger), AdviceFor(*failure.trigger)));
  if (!failure.evidence.empty()) facts.emplace_back("evidence", failure.evidence);
  if (failure.missing_key) {
    facts.emplace_back("hello",
                       fmt::format(R"(if this is a limit of the coder and no fault, add "{}": {})",
                                   failure.missing_key->key, failure.missing_key->value));
  }
  if (invocation.adapter.empty() && invocation.encode.empty())
    facts.emplace_back("coder", failure.rules.hello.name);
  if (IsPython(invocation) && failure.complaint.symptom == Symptom::kHang &&
      failure.kind != Kind::kProbabilitiesToCounts) {
    facts.emplace_back("fork",
                       "the functions run in a fork of the caller, without its other threads; if "
                       "they wait for one, use acref.serve in a script of its own");
  }
  if (failure.undecided_bytes > 0) {
    facts.emplace_back("state", fmt::format("the interval had been astride a boundary for about {}",
                                            Counted(failure.undecided_bytes, "byte")));
  }
  const WideCase failed = CaseOf(failure);
  AddCase(failure, failed, facts);
  AddBytes(failure, failed, facts);
  const std::string& errors = failed.seen.standard_error;
  if (!errors.empty())
    facts.emplace_back("stderr", errors.substr(0, errors.find_last_not_of("\r\n") + 1));
  if (!failure.file.empty()) facts.emplace_back("replay", ReplayLine(failure, invocation));
  return facts;
}

std::vector<std::string> GapLines(const Report& report) {
  std::vector<std::string> lines;
  const std::vector<Gap>& gaps = report.gaps;
  for (auto gap = gaps.begin(); gap != gaps.end(); ++gap) {
    if (std::ranges::find(gaps, gap->cause, &Gap::cause) != gap) continue;
    std::vector<std::string> groups;
    for (const Gap& other : gaps) {
      if (other.cause == gap->cause) groups.push_back(other.group);
    }
    lines.push_back(fmt::format("{}: {} {}", fmt::join(groups, ", "), gap->cause, gap->remedy));
  }
  return lines;
}

std::vector<std::pair<uint64_t, uint64_t>> CountsOf(const std::vector<WideSymbol>& file) {
  Table counts(file.empty() ? 0 : std::ranges::max(file) + 1);
  for (const WideSymbol byte : file) ++counts[byte];
  std::map<uint64_t, uint64_t> bytes;
  for (const uint64_t count : counts) ++bytes[count];
  bytes.erase(0);
  return {bytes.begin(), bytes.end()};
}

std::string OfOtherGroups(const Report& report) {
  const auto failed = static_cast<size_t>(std::ranges::count(report.groups, true, &Group::failed));
  if (failed <= report.failures.size()) return "";
  return "One fault fails many groups, and can hide another. Mend what is shown, then check again.";
}

std::string TextOf(const Registers& registers) {
  std::string text;
  for (const auto& [name, value] : registers)
    text += fmt::format("{}{}={:#x}", text.empty() ? "" : " ", name, value);
  return text;
}

std::string TextOf(const StepWork& work) {
  std::string text = work.state.empty() ? "" : fmt::format("state {}", fmt::join(work.state, " "));
  for (const auto& [name, value] : work.reads)
    text += fmt::format(", {} = {}", name, TextOfEntry(value));
  return text;
}

std::string TextOfEntry(uint64_t value) {
  return value < 256 ? std::to_string(value) : fmt::format("0x{:04X}", value);
}

std::string ReplayLine(const Failure& failure, const Invocation& invocation) {
  if (IsPython(invocation))
    return fmt::format("acref.replay({}, encode, decode)", PythonText(failure.file));
  std::vector<std::string> words = {"acref", "replay",
                                    (failure.file.starts_with('-') ? "./" : "") + failure.file};
  if (!invocation.encode.empty())
    words.insert(words.end(), {"--encode", invocation.encode, "--decode", invocation.decode});
  if (!invocation.adapter.empty()) words.emplace_back("--");
  words.insert(words.end(), invocation.adapter.begin(), invocation.adapter.end());
  return ShellLine(words);
}

}  // namespace acref::conformance
