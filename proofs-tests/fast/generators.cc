#include "proofs-tests/fast/generators.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <random>
#include <sstream>

namespace acref::testing {
namespace {

// Long stretches come from one generated seed, which keeps RapidCheck's shrink tree small.
std::mt19937_64 AnyStream() { return std::mt19937_64(AnyNumber(0, UINT32_MAX)); }

}  // namespace

void Property(int cases, const std::function<void()>& body) {
  rc::detail::TestParams params = rc::detail::configuration().testParams;
  params.maxSuccess = std::max(1, params.maxSuccess * cases / 100);  // RC_PARAMS scales all.
  const ::testing::TestInfo& test = *::testing::UnitTest::GetInstance()->current_test_info();
  const std::string name = std::string(test.test_suite_name()) + "/" + test.name();
  static uint64_t calls = 0;
  static std::string last_name;
  calls = std::exchange(last_name, name) == name ? calls + 1 : 0;
  params.seed += std::hash<std::string>()(name) + calls;
  const rc::detail::TestResult result =
      rc::detail::checkTestable([&] { body(); }, rc::detail::TestMetadata{name, name}, params);
  if (result.is<rc::detail::SuccessResult>()) return;
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ADD_FAILURE() << message.str();
}

void Require(bool holds, const std::string& claim) {
  if (!holds) RC_FAIL(claim);
}

uint64_t AnyNumber(uint64_t least, uint64_t most) {
  const rc::Gen<uint64_t> inside =
      rc::gen::resize(rc::kNominalSize, rc::gen::inRange<uint64_t>(least, most + 1));
  return *rc::gen::weightedOneOf<uint64_t>(
      {{1, rc::gen::just(least)}, {6, inside}, {1, rc::gen::just(most)}});
}

std::vector<Symbol> AnyMessage(uint32_t alphabet, size_t longest) {
  std::vector<Symbol> message;
  const uint64_t stretches = AnyNumber(0, 4);
  for (uint64_t i = 0; i < stretches; ++i) {
    const uint64_t base = AnyNumber(0, alphabet - 1);
    const uint64_t spread = std::min<uint64_t>(alphabet, uint64_t{1} << AnyNumber(0, 9));
    const uint64_t stride = AnyNumber(0, 1) == 0 ? 1 : 251;
    std::mt19937_64 random = AnyStream();
    for (uint64_t left = AnyNumber(1, longest / stretches); left > 0; --left) {
      message.push_back((base + stride * std::min(random() % spread, random() % spread)) %
                        alphabet);
    }
  }
  return message;
}

Table AnyTable(size_t most_entries, uint64_t max_total) {
  uint64_t left = AnyNumber(1, std::min(max_total, uint64_t{1} << AnyNumber(1, 40)));
  Table table(AnyNumber(1, most_entries));
  std::mt19937_64 random = AnyStream();
  for (uint64_t& frequency : table) {
    frequency = std::min(left, random() % 3 == 0 ? random() % 2 : random() % (left + 1));
    left -= frequency;
  }
  table[random() % table.size()] += left;
  return table;
}

Bytes AnyBytes(size_t longest) {
  Bytes bytes;
  for (uint64_t parts = AnyNumber(0, 3), i = 0; i < parts; ++i) {
    const uint64_t kind = AnyNumber(0, 3);
    std::mt19937_64 random = AnyStream();
    for (uint64_t left = AnyNumber(1, longest / parts); left > 0; --left)
      bytes.push_back(kind == 1 ? 0 : kind == 2 ? 0xFF : random());
  }
  return bytes;
}

std::vector<Symbol> AnySymbolsOf(const Table& table, size_t longest) {
  std::vector<Symbol> possible;
  for (size_t symbol = 0; symbol < table.size(); ++symbol) {
    if (table[symbol] > 0) possible.push_back(symbol);
  }
  std::vector<Symbol> symbols = AnyMessage(possible.size(), longest);
  for (Symbol& symbol : symbols) symbol = possible[symbol];
  return symbols;
}

std::string Describe(const Plan& plan) {
  return plan.model.ToString() + " with " + plan.engine.ToString() + " on " +
         std::to_string(plan.alphabet);
}

}  // namespace acref::testing
