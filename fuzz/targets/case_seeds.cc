// Seeds in the form that case.cc reads.
#include "fast/container/fields.h"
#include "fuzz/targets/case.h"
#include "spec/catalog.h"
#include "spec/formats.h"

namespace acref::fuzz {
namespace {

using conformance::Vector;
using fast::FieldWriter;

constexpr size_t kLargestSeed = 2048;

Bytes Joined(const FieldWriter& head, Data tail) {
  Bytes bytes = head.bytes();
  AppendTo(bytes)(tail);
  return bytes;
}

void WriteSetting(const std::string& text, FieldWriter& out) {
  out.Number(kSettingAsText);
  out.Text(text);
}

void WriteTables(const std::vector<Table>& tables, FieldWriter& out) {
  out.Number(tables.size() - 1);
  for (const Table& table : tables) {
    out.Number(table.size() - 1);
    for (const uint64_t frequency : table) out.Number(frequency);
  }
}

Subject SubjectOf(const Vector& vector) {
  if (!vector.format.empty()) return Subject::kFormat;
  return vector.model.empty() ? Subject::kTables : Subject::kModel;
}

Bytes SeedOf(const Vector& vector, bool from_code) {
  FieldWriter out;
  out.Number((from_code ? kFromCode : 0) | (vector.HasBytes() ? 0 : kUnchecked));
  if (SubjectOf(vector) == Subject::kFormat) {
    out.Number(static_cast<uint64_t>(FindFormat(vector.format)));
    out.Number(std::min<uint64_t>(vector.count, 30000));
  } else if (SubjectOf(vector) == Subject::kModel) {
    WriteSetting(vector.engine, out);
    WriteSetting(vector.model, out);
    out.Number(vector.alphabet - 1);
    out.Number(vector.count);
    out.Blob(Bytes(vector.contexts.begin(), vector.contexts.end()));
  } else {
    WriteSetting(vector.engine, out);
    WriteTables(vector.steps.tables, out);
    out.Number(vector.count);
    out.Blob(Bytes(vector.steps.indexes.begin(), vector.steps.indexes.end()));
  }
  if (from_code) {
    out.Number(0);  // No prefix,
    out.Number(0);  // and no run.
    return Joined(out, vector.bytes);
  }
  for (const Symbol symbol : vector.symbols) out.Number(symbol);
  return out.bytes();
}

// A prefix, a run, and what ends the run whether it is of 00 or of ff.
Bytes SteeringCode(uint64_t run) {
  FieldWriter out;
  out.Blob(Bytes{0x5A, 0x3C});
  out.Number(run);
  return Joined(out, Bytes{0x47, 0x11, 0xD3, 0x29});
}

// Settings picked by number, which the fuzzer can change more easily than text.
void AddCatalogSeeds(Subject subject, std::vector<Bytes>& seeds) {
  const size_t models = subject == Subject::kModel ? Models().size() : 1;
  for (size_t pair = 0; pair < Engines().size() * models; ++pair) {
    const size_t engine = pair / models;
    for (const uint64_t switches : {+kFromCode, kFromCode | kRunOfOnes}) {
      FieldWriter out;
      for (const uint64_t number : Table{switches, engine, 0, 0}) out.Number(number);
      if (subject == Subject::kTables) {
        for (const uint64_t run : {20, 300})
          seeds.push_back(Joined(out, SteeringSeed({3, 5, 2, 7}, 10, run)));
        continue;
      }
      // The model, an alphabet of 6, 250 symbols and no contexts; then counts, if it needs them.
      for (const uint64_t number : Table{pair % models, 0, 0, 5, 250, 0}) out.Number(number);
      for (size_t i = 0; Models()[pair % models].uses_counts && i < 3; ++i)
        out.Number(Table{1, 103, 147}[i]);
      seeds.push_back(Joined(out, SteeringCode(20)));
    }
  }
}

// The golden vectors are too short for the rows of `interleaved`, and for the decoder of `adaptive`
// to take a favourite. These have a varied spell and a skewed one, which repeat.
void AddLongSeeds(std::vector<Bytes>& seeds) {
  for (const std::string engine : {"range", "interleaved:word=16", "interleaved:word=32"}) {
    for (const uint32_t alphabet : {2, 200, 300}) {
      Vector vector;
      vector.engine = engine;
      vector.model = engine == "range" ? "adaptive" : "static";
      vector.alphabet = alphabet;
      vector.count = 5000;
      for (uint32_t i = 0; i < 900; ++i) {
        vector.symbols.push_back(i < 300 || i % 37 == 0 ? i * i / 7 % alphabet : 1);
      }
      for (const uint8_t switches : {0, +kNoAvx512, +kPortable}) {
        seeds.push_back(SeedOf(vector, /*from_code=*/false));
        seeds.back()[0] = switches;
      }
    }
  }
}

}  // namespace

Bytes SteeringSeed(const Table& table, uint64_t symbols_a_byte, uint64_t run) {
  FieldWriter out;
  WriteTables({table}, out);
  out.Number(symbols_a_byte * (run + 12));
  out.Number(0);  // No indexes.
  return Joined(out, SteeringCode(run));
}

std::vector<Vector> GoldenVectors() {
  std::vector<Vector> vectors;
  for (const conformance::VectorFile& file : conformance::BuiltInFiles()) {
    if (!conformance::HoldsVectors(file.name)) continue;
    for (Vector& vector : ReadVectors(file)) vectors.push_back(std::move(vector));
  }
  return vectors;
}

std::vector<Bytes> CaseSeeds(Subject subject) {
  std::vector<Bytes> seeds;
  for (const Vector& vector : GoldenVectors()) {
    if (vector.wide() || SubjectOf(vector) != subject) continue;
    if (vector.HasSymbols()) seeds.push_back(SeedOf(vector, false));
    if (vector.HasBytes()) seeds.push_back(SeedOf(vector, true));
  }
  std::erase_if(seeds, [](const Bytes& seed) { return seed.size() > kLargestSeed; });
  if (subject != Subject::kFormat) AddCatalogSeeds(subject, seeds);
  if (subject == Subject::kModel) AddLongSeeds(seeds);
  return seeds;
}

}  // namespace acref::fuzz
