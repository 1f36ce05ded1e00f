// What a hello commits a coder to (PROTO-4, PROTO-5).
#include <algorithm>
#include <bit>

#include "conformance/coder.h"
#include "conformance/forms/form.h"
#include "conformance/judge/claim.h"
#include "spec/fail.h"
#include "spec/formats.h"

namespace acref::conformance {
namespace {

// Every JSON reader holds whole numbers up to here exactly.
constexpr uint64_t kLargestTotal = uint64_t{1} << 53;
constexpr uint64_t kMostMinSymbols = 1000;
constexpr uint32_t kMostContexts = 1 << 17;

void ResolveTotals(Hello& hello) {
  hello.max_total = std::min(hello.max_total, kLargestTotal);
  hello.min_total = std::clamp<uint64_t>(hello.min_total, 1, kLargestTotal);
  hello.min_frequency = std::clamp<uint64_t>(hello.min_frequency, 1, kLargestTotal);
  if (hello.power_of_two_totals) {
    hello.min_total = std::bit_ceil(hello.min_total);
    hello.max_total = std::bit_floor(hello.max_total);
  }
  const uint64_t least = std::max(2 * hello.min_frequency, hello.min_total);
  if (hello.max_total < least)
    Fail("max_total is {}; it must be at least {}", hello.max_total, least);
}

void ResolveForms(Hello& hello) {
  std::ranges::sort(hello.steps);
  hello.steps.erase(std::unique(hello.steps.begin(), hello.steps.end()), hello.steps.end());
  if (hello.steps.size() == (hello.Takes(StepKind::kTerminate) ? 1U : 0U))
    Fail("`steps` must list one of frequencies, adaptive, bits and probabilities");
  if (hello.max_bits == 0) Fail("max_bits is 0; it must be at least 1");
  if (hello.max_contexts == 0) Fail("max_contexts is 0; it must be at least 1");
  hello.max_bits = std::min(hello.max_bits, kMaxPlainBits);
  hello.max_contexts = std::min(hello.max_contexts, kMostContexts);
  if (hello.float_bits != 16 && hello.float_bits != 32 && hello.float_bits != 64)
    Fail("float_bits is {}; it must be 16, 32 or 64", hello.float_bits);
  if (hello.min_probability && !(*hello.min_probability >= 0 && *hello.min_probability <= 0.5))
    Fail("min_probability is {}; it must lie from 0 to 0.5", *hello.min_probability);
  if (hello.min_probability == 0) hello.min_probability.reset();
}

// Each form may have room for fewer symbols than are declared.
void ResolveAlphabets(Hello& hello) {
  hello.max_alphabet = std::min(hello.max_alphabet, kMaxWideAlphabet);
  uint32_t narrowest = hello.max_alphabet;
  uint32_t widest = 0;
  for (const StepKind kind : hello.steps) {
    if (!Form::Of(kind).sized()) continue;
    const uint32_t room = Form::Of(kind).Shape(hello).max_alphabet;
    narrowest = std::min(narrowest, room);
    widest = std::max(widest, room);
  }
  hello.max_alphabet = hello.same_alphabet ? narrowest : std::max(narrowest, widest);
  // A binary coder takes one probability, and cannot be told of a table with one entry.
  const bool needs_two = hello.max_alphabet <= 2 || !hello.certain_symbols;
  hello.min_alphabet = std::max(hello.min_alphabet, needs_two ? 2U : 1U);
  if (narrowest < hello.min_alphabet)
    Fail("max_alphabet is {}; it must be at least {}", narrowest, hello.min_alphabet);
}

}  // namespace

bool Hello::Takes(StepKind kind) const { return std::ranges::find(steps, kind) != steps.end(); }

Hello Resolved(Hello hello) {
  if (!hello.format.empty()) FindFormat(hello.format);
  if (hello.own_model) return hello;
  const Claim& claim = Claim::Of(hello);
  claim.Narrow(hello);
  hello.states = hello.states && claim.standard() != nullptr && hello.Takes(StepKind::kAdaptive);
  if (hello.directions != Directions::kBoth && hello.engine.empty())
    Fail("`directions` has one alone, so the other half must come from an engine; add `engine`");
  if (hello.min_symbols > kMostMinSymbols)
    Fail("min_symbols is {}; it must be at most {}", hello.min_symbols, kMostMinSymbols);
  ResolveTotals(hello);
  ResolveForms(hello);
  ResolveAlphabets(hello);
  return hello;
}

Hello HelloOf(const Coder& coder) {
  Hello hello = coder.hello();
  if (!hello.own_model) Claim::Of(hello).ReplaceDefaults(hello);
  if (dynamic_cast<const WideCoder*>(&coder) == nullptr) {
    hello.max_alphabet = std::min(hello.max_alphabet, kMaxAlphabet);
    hello.max_bits = std::min(hello.max_bits, 16U);
  }
  return Resolved(std::move(hello));
}

bool Supports(const Hello& hello, const Steps& steps) {
  const size_t entries = steps.tables.size();
  if (hello.own_model) return entries == 0 && steps.indexes.empty();
  if (entries == 0 || (entries > 1 && !hello.changing_tables)) return false;
  if (!steps.forms.empty() && steps.forms.size() != entries) return false;
  uint64_t contexts = 0;
  uint64_t alphabet = 0;
  for (uint32_t entry = 0; entry < entries; ++entry) {
    const Form& form = Form::Of(steps, entry);
    if (!hello.Takes(steps.FormOf(entry).kind)) return false;
    if (form.sized()) {
      const uint64_t last = std::exchange(alphabet, steps.AlphabetOf(entry));
      if (alphabet < hello.min_alphabet || alphabet > hello.max_alphabet) return false;
      if (hello.same_alphabet && last != 0 && last != alphabet) return false;
    }
    if (!form.Supports(hello, steps, entry)) return false;
    contexts += form.learns() ? 1 : 0;
  }
  return contexts <= hello.max_contexts &&
         std::ranges::all_of(steps.indexes, [&](uint32_t index) { return index < entries; });
}

}  // namespace acref::conformance
