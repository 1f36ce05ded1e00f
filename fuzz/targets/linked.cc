// The target `linked`: someone else's coder, steered through its own decoder and judged as `acref
// check` judges.
#include <dlfcn.h>

#include <algorithm>
#include <bit>

#include "conformance/subject/protocol.h"
#include "conformance/trial.h"
#include "fuzz/link/acref_fuzz.h"
#include "fuzz/targets/case.h"
#include "fuzz/targets/depth.h"
#include "spec/fail.h"

namespace acref::fuzz {
namespace {

using conformance::Hello;
using conformance::Refusal;
using conformance::Steps;
using conformance::Vector;
using Symbols = std::vector<Symbol>;

constexpr uint64_t kMostSymbols = 400000;  // Enough for a run of 2^16 bytes.
constexpr uint64_t kMostWork = 1 << 21;    // Symbols times entries.

class LinkedCoder final : public conformance::Coder {
 public:
  explicit LinkedCoder(const std::string& library) : handle_(dlopen(library.c_str(), RTLD_NOW)) {
    if (handle_ == nullptr) Fail("cannot load the coder: {}", dlerror());
    encode_ = Find<decltype(acref_fuzz_encode)>("acref_fuzz_encode");
    decode_ = Find<decltype(acref_fuzz_decode)>("acref_fuzz_decode");
    const char* hello = Find<decltype(acref_fuzz_hello)>("acref_fuzz_hello")();
    try {
      hello_ = Resolved(conformance::ParseHello(hello == nullptr ? "" : hello));
    } catch (const std::runtime_error& error) {
      Fail("acref_fuzz_hello must give a reply to hello, as in spec/adapter.md: {}", error.what());
    }
  }

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    Bytes bytes(8 * symbols.size() + 1024);
    const ptrdiff_t size = encode_(TablesOf(steps, symbols.size()).data(), symbols.data(),
                                   symbols.size(), bytes.data(), bytes.size());
    if (size < 0) throw Refusal("acref_fuzz_encode returned -1");
    Require(static_cast<size_t>(size) <= bytes.size(),
            "acref_fuzz_encode returned more than the capacity");
    return {bytes.begin(), bytes.begin() + size};
  }

  Symbols Decode(const Steps& steps, std::span<const uint8_t> bytes, uint64_t count) override {
    const Bytes exact(bytes.begin(), bytes.end());  // So that ASan sees a read past the end.
    Symbols symbols(count);
    if (decode_(TablesOf(steps, count).data(), exact.data(), exact.size(), symbols.data(), count) !=
        0)
      throw Refusal("acref_fuzz_decode returned -1");
    return symbols;
  }

 private:
  template <class Function>
  Function* Find(const char* name) const {
    void* const address = dlsym(handle_, name);
    if (address == nullptr) Fail("the coder does not define {}; see fuzz/link/acref_fuzz.h", name);
    return reinterpret_cast<Function*>(address);
  }

  static std::vector<acref_fuzz_table> TablesOf(const Steps& steps, size_t count) {
    std::vector<acref_fuzz_table> tables(count);
    for (size_t i = 0; i < count; ++i) tables[i] = {steps.At(i).data(), steps.At(i).size()};
    return tables;
  }

  void* handle_;
  decltype(acref_fuzz_encode)* encode_;
  decltype(acref_fuzz_decode)* decode_;
  Hello hello_;
};

std::optional<LinkedCoder> coder;

// Too large a frequency takes what is left, so the largest total is common.
Table Fit(const Hello& hello, Table table) {
  const uint64_t least = hello.zero_frequencies ? 0 : 1;
  table.resize(std::clamp<uint64_t>(std::min<uint64_t>(table.size(), hello.max_total),
                                    hello.min_alphabet, hello.max_alphabet),
               1);
  uint64_t room = hello.max_total - least * table.size();
  for (uint64_t& frequency : table) {
    frequency = std::clamp(frequency, least, least + room);
    room -= frequency - least;
  }
  const uint64_t total = conformance::TotalOf(table);
  const uint64_t wanted = std::max(total, hello.min_total);
  table.back() += (hello.power_of_two_totals ? std::bit_ceil(wanted) : wanted) - total;
  return table;
}

Symbols SymbolsOf(const Vector& vector) {
  try {
    return coder->Decode(vector.steps, vector.bytes, vector.count);
  } catch (const Refusal&) {
    return {};
  }
}

void Run(Data data) {
  const Hello hello = coder->hello();
  Input input(data);
  Case test = {input.Number() & ~uint64_t{kUnchecked}};
  Vector& vector = test.vector;
  ReadSteps(input, [&](Table table) { return Fit(hello, std::move(table)); }, kMostSymbols, test);
  if (!hello.changing_tables && vector.steps.tables.size() > 1) return;
  const size_t entries = std::ranges::max(vector.steps.tables, {}, &Table::size).size();
  if (vector.count * entries > kMostWork || !Supports(hello, vector.steps)) return;
  if (test.Has(kFromCode)) vector.symbols = SymbolsOf(vector);

  conformance::Trial trial = {.test = conformance::Trial::Test::kTwice,
                              .message = {vector.steps, vector.symbols}};
  if (hello.past_end == conformance::PastEnd::kAny && test.Has(kRunOfOnes))
    trial.bytes.assign(16, 0xFF);
  if (vector.symbols.size() != vector.count || !IsFair(hello, trial)) return;
  const conformance::Observation seen = conformance::Run(*coder, trial);
  if (const auto complaint = Verify({hello}, trial, seen)) {
    Finding(fmt::format("the coder fails: {}", NameOf(complaint->symptom)),
            complaint->what + "\n" + conformance::EncodeRequest(vector.steps, vector.symbols));
  }
  vector.bytes = seen.encoded.value();
  MeasureDepth(
      0, vector, [](const Vector& part) { return coder->Encode(part.steps, part.symbols); },
      SymbolsOf);
}

std::vector<Bytes> Seeds() {
  std::vector<Bytes> seeds;
  for (const uint8_t switches : {+kFromCode, kFromCode | kRunOfOnes}) {
    for (const uint64_t run : {0, 2, 9, 40, 300, 8300, 66000})
      AppendTo(seeds.emplace_back(1, switches))(SteeringSeed({3, 5, 2, 7}, 5, run));
    AppendTo(seeds.emplace_back(1, switches))(SteeringSeed({1, kMaxTotal}, 1, 9));
    AppendTo(seeds.emplace_back(1, switches))(SteeringSeed({3, 4}, 9, 300));
  }
  return seeds;
}

}  // namespace

Target LinkedTarget(const std::string& library) {
  coder.emplace(library);
  return {"linked", Run, Seeds};
}

}  // namespace acref::fuzz
