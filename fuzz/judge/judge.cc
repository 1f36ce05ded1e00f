#include "fuzz/judge/judge.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdio>

#include "conformance/cases/maker.h"
#include "conformance/forms/probabilities.h"
#include "conformance/judge/claim.h"
#include "conformance/reports/failure_file.h"
#include "conformance/run/whole_coder.h"
#include "conformance/subject/requests.h"
#include "conformance/trial.h"
#include "fuzz/judge/linked_coder.h"
#include "fuzz/targets/case.h"
#include "fuzz/targets/depth.h"
#include "io/file.h"
#include "spec/fail.h"

namespace acref::fuzz {
namespace {

using conformance::Hello;
using conformance::TotalOf;
using conformance::Vector;
using conformance::WideMessage;

constexpr uint64_t kMostSymbols = 1'200'000;  // Enough for a run of 2^16 bytes in decisions.
constexpr uint64_t kMostTableSymbols = 400'000;
constexpr uint64_t kMostWork = 1 << 22;  // Symbols times entries.

// The switches above those of Case.
constexpr uint64_t kReused = 16;
constexpr uint64_t kFormsUnit = 32;  // The rest has a digit for the form of each entry.

wire::Channel channel(STDIN_FILENO);
std::unique_ptr<conformance::Coder> coder;
std::unique_ptr<conformance::WholeCoder> whole;
Hello hello;

// Too large a frequency takes what is left, so the largest total is common.
Table Clamped(const Hello& shape, Table table) {
  const uint64_t least = shape.zero_frequencies ? 0 : shape.min_frequency;
  table.resize(std::clamp<uint64_t>(table.size(), shape.min_alphabet, shape.max_alphabet), 1);
  uint64_t room = shape.max_total - least * table.size();
  for (uint64_t& frequency : table) {
    frequency = std::clamp(frequency, least, least + room);
    room -= frequency - least;
  }
  const uint64_t total = TotalOf(table);
  const uint64_t wanted = std::max(total, shape.min_total);
  table.back() += (shape.power_of_two_totals ? std::bit_ceil(wanted) : wanted) - total;
  return table;
}

// A table of the input as an entry of that form.
uint32_t AddEntry(StepKind kind, const Table& numbers, Steps& steps) {
  conformance::Random dice({steps.tables.size()});
  conformance::Maker make(hello, dice, kind);
  const size_t entries = steps.tables.size();
  const Table table = Clamped(make.shape(), numbers);
  const uint32_t entry = make.Add(steps, make.Fit(table, TotalOf(table)));
  if (entries == steps.tables.size()) return entry;
  // These two go further than any table of weights can.
  if (kind == StepKind::kBits) steps.forms[entry].size = 1 + numbers[0] % hello.max_bits;
  if (kind == StepKind::kProbabilities && numbers[0] % 2 == 1) {
    std::vector<double>& floats = steps.forms[entry].probabilities;
    for (size_t i = 1; i < std::min(floats.size(), numbers.size()); ++i)
      floats[i] = std::ldexp(floats[i], -static_cast<int>(numbers[i] % 1200));
    floats = FitProbabilities(hello, floats, static_cast<int>(numbers[0] / 2 % 3) - 1);
  }
  return entry;
}

WideMessage MessageOf(const Case& test) {
  const Vector& vector = test.vector;
  WideMessage message;
  std::vector<uint32_t> entries;
  const uint64_t forms = hello.steps.size();
  uint64_t digits = test.switches / kFormsUnit;
  for (const Table& numbers : vector.steps.tables) {
    entries.push_back(AddEntry(hello.steps[digits % forms], numbers, message.steps));
    digits /= forms;
  }
  for (const uint32_t index : vector.steps.indexes) message.steps.indexes.push_back(entries[index]);
  for (size_t i = 0; i < vector.symbols.size(); ++i) {
    const uint32_t entry = message.steps.IndexAt(i);
    const uint64_t alphabet = message.steps.AlphabetOf(entry);
    // The input's symbols have nine bits, which are repeated to fill a wider one.
    uint64_t symbol = vector.symbols[i] * (alphabet > 512 ? uint64_t{0x8040201} : 1) % alphabet;
    while (!message.steps.Allows(entry, symbol)) symbol = (symbol + 1) % alphabet;
    message.symbols.push_back(symbol);
  }
  return message;
}

std::vector<WideSymbol> SymbolsOf(const Vector& vector) {
  try {
    return whole->DecodeWide(vector.steps, vector.bytes, vector.count);
  } catch (const conformance::Refusal&) {
    return {};
  }
}

void Measure(const WideMessage& message, Bytes stream) {
  if (std::ranges::any_of(message.symbols,
                          [](WideSymbol symbol) { return symbol >= kMaxAlphabet; }))
    return;
  const auto narrow = [](const std::vector<WideSymbol>& wide) {
    return std::vector<Symbol>(wide.begin(), wide.end());
  };
  MeasureDepth(
      0,
      {.steps = message.steps,
       .count = message.symbols.size(),
       .symbols = narrow(message.symbols),
       .bytes = std::move(stream)},
      [](const Vector& part) {
        return part.count < hello.min_symbols ? Bytes() : whole->Encode(part.steps, part.symbols);
      },
      [&](const Vector& other) { return narrow(SymbolsOf(other)); });
}

// The case as an adapter would get it. The first line has the right symbols, even if the stream is
// the reference's.
std::string RequestsOf(const conformance::WideTrial& trial,
                       const conformance::WideObservation& seen) {
  const auto& [steps, symbols] = trial.message;
  std::string requests = conformance::EncodeRequest(steps, symbols, trial.lengths);
  if (!seen.streams.empty())
    requests += conformance::DecodeRequest(steps, seen.streams, trial.lengths);
  if (!seen.encoded) return requests;
  Bytes stream = *seen.encoded;
  AppendTo(stream)(trial.bytes);
  return requests + conformance::DecodeRequest(steps, stream, symbols.size());
}

void Run(Data data) {
  Input input(data);
  Case test = {input.Number() | kUnchecked};
  ReadSteps(input, std::identity(),
            hello.Takes(StepKind::kAdaptive) ? kMostSymbols : kMostTableSymbols, test);
  Vector& vector = test.vector;
  const size_t entries = std::ranges::max(vector.steps.tables, {}, &Table::size).size();
  if (vector.count * entries > kMostWork || vector.count < hello.min_symbols) return;
  conformance::WideTrial trial = {.test = conformance::TrialTest::kTwice,
                                  .message = MessageOf(test)};
  WideMessage& message = trial.message;
  if (!conformance::Supports(hello, message.steps)) return;
  vector.steps = message.steps;
  if (test.Has(kFromCode)) message.symbols = SymbolsOf(vector);
  message = Prefix(message, AllowedSteps(message));

  if (hello.reuse && (test.switches & kReused) != 0) {
    trial.test = conformance::TrialTest::kReused;
    trial.lengths = {trial.steps() / 2, trial.steps() - trial.steps() / 2};
  } else if (hello.past_end == conformance::PastEnd::kAny && test.Has(kRunOfOnes)) {
    trial.bytes.assign(16, 0xFF);
  }
  // A standard's decoder must also read what other encoders write.
  const std::span<const Ending> endings = conformance::Claim::Of(hello).endings();
  if (endings.size() > 1 && hello.directions != conformance::Directions::kEncode) {
    const size_t choice = data.size() % (endings.size() + 1);
    if (choice < endings.size() && endings[choice].required &&
        conformance::MayFollow(endings[choice], trial.bytes))
      trial.ending = endings[choice].name;
  }
  if (!IsFairWide(hello, trial)) return;
  const conformance::WideObservation seen = RunWide(*coder, trial);
  if (const auto complaint = VerifyWide({hello}, trial, seen)) {
    Reject(channel, fmt::format("the coder fails: {}", NameOf(complaint->symptom)),
           complaint->what + (trial.ending.empty() ? "" : ", with the ending " + trial.ending) +
               "\n" + RequestsOf(trial, seen));
  }
  if (seen.encoded) Measure(message, *seen.encoded);
}

std::vector<Bytes> Seeds() {
  std::vector<Bytes> seeds;
  for (const uint8_t switches : {+kFromCode, kFromCode | kRunOfOnes}) {
    for (const uint64_t run : {0, 2, 9, 40, 300, 8300, 66000})
      AppendTo(seeds.emplace_back(1, switches))(SteeringSeed({3, 5, 2, 7}, 5, run));
    AppendTo(seeds.emplace_back(1, switches))(SteeringSeed({1, kMaxTotal}, 1, 9));
    AppendTo(seeds.emplace_back(1, switches))(SteeringSeed({3, 4}, 9, 300));
  }
  // Each other form by itself, and going on after a flush. A context spends little on a step.
  for (uint64_t form = 0;
       form < hello.steps.size() && (hello.steps != Hello().steps || hello.reuse); ++form) {
    for (const uint64_t switches : {uint64_t{kFromCode}, kFromCode | kReused}) {
      for (const uint64_t run : {2, 40, 300}) {
        // Two bytes of seven bits each, as Input reads a number.
        const uint64_t number = switches + form * kFormsUnit;
        seeds.push_back(
            {static_cast<uint8_t>(128 + number % 128), static_cast<uint8_t>(number / 128)});
        AppendTo(seeds.back())(SteeringSeed({3, 4}, 40, run));
      }
    }
  }
  return seeds;
}

void WriteSeeds(const std::string& folder) {
  conformance::MakeFolder(folder);
  size_t number = 0;
  for (const Bytes& seed : Seeds())
    io::WriteFile(fmt::format("{}/seed-{}", folder, ++number), seed);
}

void JudgeNextInput() {
  const Bytes input = channel.Get<uint8_t>();
  const std::span<uint8_t> depths = DepthCounters();
  std::ranges::fill(depths, 0);
  try {
    Run(input);
  } catch (const Error&) {
    // The input makes no case.
  } catch (const conformance::Refusal& refusal) {
    Reject(channel, "the coder fails: it refuses the start of a message", refusal.what());
  }
  channel.PutOne(wire::Head{wire::kPassed});
  channel.Put(depths.data(), depths.size());
}

}  // namespace

bool IsJudge(std::string_view program) { return program == wire::kJudge; }

int Judge(const std::vector<std::string>& arguments) try {
  coder = GreetLinkedCoder(channel);
  whole = std::make_unique<conformance::WholeCoder>(*coder);
  hello = HelloOf(*coder);
  for (const std::string& argument : arguments) {
    if (!argument.starts_with("--seeds=")) continue;
    WriteSeeds(argument.substr(argument.find('=') + 1));
    channel.PutOne(wire::Head{wire::kStop});
    channel.Flush();
    return 0;
  }
  channel.PutOne(wire::Head{wire::kPassed});
  while (true) JudgeNextInput();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

}  // namespace acref::fuzz
