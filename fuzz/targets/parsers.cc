// The targets on text: `settings`, `symbols`, `replies` and `vectors`.
#include <algorithm>
#include <array>
#include <set>

#include "conformance/subject/protocol.h"
#include "conformance/vectors/verify.h"
#include "fast/quantise.h"
#include "fuzz/targets/differential.h"
#include "io/numbers/npz.h"
#include "io/numbers/symbol_file.h"
#include "io/text.h"
#include "selfcheck/fast_implementation.h"
#include "spec/catalog.h"

namespace acref::fuzz {
namespace {

using conformance::Vector;

constexpr uint64_t kMostUnpacked = 1 << 16;

// An alphabet, then "MODEL ENGINE". What is accepted must survive being stored, and must work.
void RunSetting(Data data) {
  Input input(data);
  const uint64_t alphabet = input.Below(kMaxAlphabet + 2);
  const std::string text = TextOf(input.Rest());
  const size_t space = std::min(text.rfind(' '), text.size());
  const Plan plan = MakePlan(text.substr(0, space), text.substr(std::min(space + 1, text.size())),
                             alphabet == 0 ? std::nullopt : std::optional<uint32_t>(alphabet));
  Vector vector = {.engine = plan.engine.ToString(),
                   .model = plan.model.ToString(),
                   .alphabet = plan.alphabet,
                   .count = 6};
  const std::optional<Plan> again = UnlessRefused([&] { return vector.plan(); });
  Require(
      again && again->model.ToString() == vector.model && again->engine.ToString() == vector.engine,
      "a setting changes when it is stored and read again");
  if (NeedsCounts(plan)) return;
  for (const uint32_t symbol : {0U, 1U, 1U, plan.alphabet - 1, 0U, 1U})
    vector.symbols.push_back(symbol % plan.alphabet);
  CompareEncoders(vector);
}

std::vector<Bytes> SettingSeeds() {
  std::set<Bytes> seeds;
  for (const Vector& vector : GoldenVectors()) {
    if (!vector.model.empty() && vector.alphabet < 128)
      seeds.insert(
          BytesOf(static_cast<char>(vector.alphabet) + vector.model + " " + vector.engine));
  }
  return {seeds.begin(), seeds.end()};
}

void RequireInside(const std::optional<io::SymbolList>& list, uint32_t alphabet) {
  Require(
      !list || std::ranges::all_of(list->symbols, [&](Symbol symbol) { return symbol < alphabet; }),
      "a symbol is outside the alphabet");
}

// Every reader of numbers gets the same file.
void ReadNumbers(Data data, const io::TextOptions& options) {
  const uint32_t alphabet = data.size() % 2 == 0 ? 10 : kMaxAlphabet;
  const std::optional<int64_t> lowest =
      data.size() % 3 == 0 ? std::optional<int64_t>(-5) : std::nullopt;
  RequireInside(UnlessRefused([&] {
                  return io::IsNpy(data) ? io::ParseNpy(data, alphabet, lowest)
                                         : io::ParseSymbolText(data, alphabet, lowest, options);
                }),
                alphabet);
  uint64_t components = 0;
  if (UnlessRefused([&] {
        return io::ReadWholeNumbers(data, 2, [&](int64_t, uint64_t) { ++components; }, options);
      })) {
    Require(components % 2 == 0, "a motion vector lacks a component");
  }
  io::RemarkOnFirstRow(data, {}, options);
  const io::TableOptions layout = {options, lowest, alphabet == kMaxAlphabet};
  if (const auto table =
          UnlessRefused([&] { return io::ParseProbabilities(data, layout).weights; })) {
    Require(
        std::ranges::all_of(*table, [](uint64_t frequency) { return frequency <= kMaxTotal; }) &&
            conformance::TotalOf(*table) <= kMaxTotal,
        "a table has too large a total");
  }
  if (const auto table = UnlessRefused(
          [&] { return fast::Quantise(io::ParseWeights(data, layout).weights, 4096); }))
    Require(conformance::TotalOf(table->frequencies) == 4096,
            "a quantised table has the wrong total");
}

void RunSymbols(Data data) {
  io::TextDecoder decoder;
  std::string pieces;
  for (Input input(data); !input.empty();) decoder.Feed(input.Take(1 + pieces.size() % 5), pieces);
  decoder.Finish(pieces);
  Require(pieces == io::ToUtf8(data), "text read in pieces differs from text read whole");

  if (io::IsNpz(data)) {
    const Bytes array = io::UnpackNpz(data, kMostUnpacked);
    Require(array.size() <= kMostUnpacked, "an archive unpacks to more than the limit");
    return ReadNumbers(array, {});
  }
  ReadNumbers(data, {});
  const std::array<io::TextOptions, 5> settled = {
      {{.header = true}, {.header = false}, {.column = "all"}, {.column = "2"}, {true, "b,1-2"}}};
  ReadNumbers(data, settled[data.size() % settled.size()]);
}

// fuzz/regressions has .npz files, which acref does not write.
std::vector<Bytes> SymbolSeeds() {
  std::vector<Bytes> seeds;
  for (const char* text :
       {"1 2 1 0 1\n",
        "\xEF\xBB\xBFsymbol\r\n1\r\n-2\r\n3.0e+00\r\n",
        "# note\n[1, 2,\n 3]",
        "\"a\";\"b\"\n1;2\n3;4\n",
        "0.1\n0.6\n0.3\n",
        "1/3\t1/6\t50 %",
        "\"\",\"b\"\n\"1\",3\n\"3\",4\n",
        "\t0\t1\n0\t3\t1\n2\t4\t1\n",
        "a b\n1 3 ok\n2 4 no # note\n3 5 ok\n",
        "symbol;p\n2;0,5\n-1;0,5\n",
        "c,count\na,3\nb,1\n",
        "Counter({1: 6, 0: 1})",
        "x = tensor([[3, 0x1],\n [4, 1]], dtype=torch.int8)",
        "c(3L, 1L)",
        "     [,1] [,2]\n[1,] 3 1\n",
        "[1] 3 1\n[3] 4\n",
        "0    3\n1    1\ndtype: int64\n",
        "a =\n Columns 1 through 2:\n 3 1\n Column 3:\n 4\n",
        "ff\n10\n",
        "# name: a\n# type: uint8 matrix\n# ndims: 2\n 2 2\n 3\n 1\n 4\n 1\n",
        "# Created by Octave\n# name: a\n# type: range\n# base, limit, increment\n1 7 2\n"}) {
    seeds.push_back(BytesOf(text));
  }
  seeds.push_back({0xFF, 0xFE, '1', 0, '\n', 0, 0x12, 0x22, '2', 0});
  for (const std::string type : {"<i2", ">u4", "<f8", "|u1"}) {
    const std::string header =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (2, 1), }\n";
    Bytes& seed = seeds.emplace_back(
        Bytes{0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, static_cast<uint8_t>(header.size()), 0});
    AppendTo(seed)(BytesOf(header));
    seed.resize(seed.size() + static_cast<size_t>(2 * (type[2] - '0')), 1);
  }
  return seeds;
}

// Only a Refusal or a Breakdown may come of what an adapter prints.
template <class Work>
void AsReply(Work work) {
  try {
    work();
  } catch (const conformance::Refusal&) {
    return;
  } catch (const conformance::Breakdown&) {
    return;
  } catch (const Error& error) {
    Finding("a reply is taken for a mistake of the user's", error.what());
  }
}

void RunReplies(Data data) {
  conformance::LineSplitter splitter;
  AsReply([&] {
    for (Input input(data); !input.empty();) {
      splitter.Append(TextOf(input.Take(1 + data.size() % 16)));
      while (const std::optional<std::string> line = splitter.Next()) {
        AsReply([&] { conformance::ParseEncoded(*line); });
        AsReply([&] { conformance::ParseDecoded(*line); });
        AsReply([&] { UnlessRefused([&] { return Resolved(conformance::ParseHello(*line)); }); });
      }
    }
  });
}

std::vector<Bytes> ReplySeeds() {
  std::vector<Bytes> seeds;
  for (
      const std::string line :
      {R"({"name":"mine","max_total":65536,"max_alphabet":256,"power_of_two_totals":false,"zero_frequencies":true,"past_end":"zeros","engine":"wnc"})",
       R"({"min_total":2,"min_alphabet":2,"changing_tables":false})", R"({"bytes":"8a80"})",
       R"({"symbols":[1,2.0,0]})", R"({"error":"why"})"}) {
    seeds.push_back(BytesOf(line + "\r\n"));
    Bytes& wide = seeds.emplace_back(Bytes{0xFF, 0xFE});
    for (const uint8_t character : BytesOf(line + "\n")) AppendTo(wide)(Bytes{character, 0});
  }
  return seeds;
}

// What is accepted can be written and read again, and verifying it ends in a verdict.
void RunVectors(Data data) {
  const std::vector<Vector> vectors = conformance::ReadVectors({"input", TextOf(data)});
  Require(UnlessRefused([&] {
            return conformance::ReadVectors({"again", WriteVectors(vectors)}).size();
          }) == vectors.size(),
          "vectors that were read cannot be written and read again");
  for (const Vector& vector : vectors) {
    if (vector.count * std::max(vector.alphabet, kDefaultAlphabet) > (1 << 18)) continue;
    for (const auto& implementation :
         {conformance::ReferenceImplementation(), selfcheck::FastImplementation()}) {
      if (implementation.takes(vector)) ProblemWith(vector, implementation);
    }
  }
}

std::vector<Bytes> VectorSeeds() {
  std::vector<Bytes> seeds;
  for (const Vector& vector : GoldenVectors()) {
    const std::string text = conformance::WriteVectors({&vector, 1});
    if (text.size() < 1024 && vector.id.find("/short-") == std::string::npos)
      seeds.push_back(BytesOf(text));
  }
  return seeds;
}

}  // namespace

Target SettingsTarget() { return {"settings", RunSetting, SettingSeeds}; }
Target SymbolsTarget() { return {"symbols", RunSymbols, SymbolSeeds}; }
Target RepliesTarget() { return {"replies", RunReplies, ReplySeeds}; }
Target VectorsTarget() { return {"vectors", RunVectors, VectorSeeds}; }

}  // namespace acref::fuzz
