// The vectors for coding with floats (spec/probabilities.md).
#include <algorithm>
#include <cmath>
#include <limits>

#include "conformance/vectors/case_list.h"
#include "conformance/vectors/verify.h"
#include "reference/engine.h"
#include "reference/floats.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using Result = Vector::Result;
using Row = std::vector<double>;
using Symbols = std::vector<WideSymbol>;

class FloatList {
 public:
  std::vector<Vector> Make() {
    AddOrdinary();
    AddExtremes<float>("binary32");
    AddExtremes<double>("binary64");
    for (const size_t size : {15, 16, 17, 33, 100, 2049, 4200}) AddLongRow(size);
    AddBoundaries();
    AddRefusals();
    return std::move(vectors_);
  }

 private:
  // Step i takes row i, or the only one.
  static Vector With(const std::vector<Row>& rows, Symbols symbols) {
    Vector vector = {.engine = "range", .floats = true, .count = symbols.size()};
    for (const Row& row : rows) {
      const uint32_t entry = vector.steps.Add(StepForm::Probabilities(row));
      if (rows.size() > 1) vector.steps.indexes.push_back(entry);
    }
    vector.wide_symbols = std::move(symbols);
    return vector;
  }

  void Add(const std::string& name, std::string comment, Flags flags, Vector vector,
           Result result = Result::kValid) {
    vector.id = "floats/" + name;
    vector.comment = std::move(comment);
    vector.flags = std::move(flags);
    vector.result = result;
    vector.rules = {"FLOAT-1", "FLOAT-2", "FLOAT-3", vector.HasSymbols() ? "FLOAT-4" : "FLOAT-5"};
    if (result == Result::kValid)
      vector.bytes = reference::EncodeFloats(vector.steps, vector.wide_symbols);
    if (const auto problem = ProblemWith(vector, ReferenceImplementation()))
      Fail("the reference fails its own vector {}: {}", vector.id, *problem);
    vectors_.push_back(std::move(vector));
  }

  void AddOrdinary() {
    Add("empty", "no symbols", {"empty-message"}, With({{1}}, {}));
    Add("certain", "a row of one weight", {"empty-message"}, With({{0.25}}, {0, 0, 0}));
    Add("dyadic", "the first example of the specification", {},
        With({{0.5, 0.25, 0.25}}, {0, 1, 2, 2, 1, 0, 0, 2}));
    Add("decimals", "weights that binary32 cannot hold", {"not-repeatable"},
        With({{0.1, 0.6, 0.3}}, {1, 2, 1, 0, 1, 2, 2, 0}));
    // Only a long message shows that a boundary is off by one.
    Symbols rounds;
    for (WideSymbol step = 0; step < 20; ++step) rounds.push_back(step % 5);
    Add("decimals-long", "every digit of a weight counts", {"probabilities-to-counts"},
        With({{0.1, 0.6, 0.3, 0.7, 0.9}}, rounds));
    Add("power-of-two", "the largest weight is a power of two", {"probabilities-to-counts"},
        With({{1, 0.2, 0.2, 0.2, 0.2}}, rounds));
    Add("changing", "rows of other sizes, which do not sum to 1", {"changing-tables"},
        With({{3, 1}, {1, 1, 1}, {1024, 0, 96, 5}, {0.125}, {7, 7, 7, 7, 7}}, {1, 2, 3, 0, 4}));
    Add("zeros", "impossible symbols at both ends, and a -0", {"zero-frequencies"},
        With({{0, 3, -0.0, 1, 0}}, {1, 3, 3, 1, 3}));
    Add("shifts", "sums on both sides of 2^31", {"overflow"},
        With({{1, 1 - 0x1p-30}, {1, 1}, {1, 1, 1, 1 - 0x1p-30}, {1, 1, 1, 1}}, {1, 1, 3, 3}));
  }

  template <class Real>
  void AddExtremes(const std::string& format) {
    using Limits = std::numeric_limits<Real>;
    const double least = Limits::denorm_min(), normal = Limits::min(), most = Limits::max();
    Add("rarest-" + format, "the least weight beside 1", {"probabilities-to-counts"},
        With({{least, 1, least}}, {0, 2, 1, 2, 0}));
    Add("subnormal-" + format, "no weight is normal", {"not-repeatable"},
        With({{3 * least, 0, least, 100 * least}}, {0, 2, 3, 3, 0}));
    Add("largest-" + format, "a sum that the format cannot hold", {"overflow"},
        With({{most, most, least, most / 4}}, {1, 3, 2, 0, 3}));
    std::vector<Row> rows;
    for (int up = 28; up <= 32; ++up) rows.push_back({normal * 0.75, std::ldexp(normal, up), 0.0});
    Add("near-subnormal-" + format, "a subnormal weight that only just counts, or does not",
        {"not-repeatable"}, With(rows, Symbols(rows.size(), 0)));
    Add("beside-subnormal-" + format, "a subnormal weight beside a normal one", {"not-repeatable"},
        With({{std::ldexp(normal, 27), normal * 0.75}}, {1, 0, 1}));
  }

  // Whole numbers, as they are short to write and exact in any format.
  void AddLongRow(size_t size) {
    std::mt19937_64 random(size);
    Row row(size);
    for (double& weight : row) {
      const uint64_t digits = random() % 20;
      weight = static_cast<double>(1 + random() % (1 << digits));
    }
    Symbols symbols;
    for (WideSymbol symbol = 0; symbol < size; ++symbol) {
      if (symbol < 40 || symbol + 40 > size || (symbol + 1) % 512 < 3) symbols.push_back(symbol);
    }
    Add(fmt::format("long-{}", size), "symbols at the ends of vectors and of blocks",
        {"symbol-search"}, With({row}, symbols));
  }

  static Bytes CodeAt(uint64_t place, uint64_t total) {
    const Slice slice = {place, 1, total};
    return reference::EncodeSlices(MakeEngine("range"), SourceOf({&slice, 1})).bytes;
  }

  void AddBoundaries() {
    const Row row = {5, 3, 1e-20, 9};
    const Table table = reference::FloatFrequencies(row);
    for (WideSymbol symbol = 0; symbol < row.size(); ++symbol) {
      const Slice slice = SliceOf(table, symbol);
      Vector vector = With({row}, {symbol});
      vector.bytes = CodeAt(slice.start, slice.total);
      Add(fmt::format("first-of-{}", symbol), "the lowest place in a slice", {"symbol-search"},
          vector, Result::kDecodeOnly);
      vector.bytes = CodeAt(slice.end() - 1, slice.total);
      Add(fmt::format("last-of-{}", symbol), "the highest place in a slice", {"symbol-search"},
          vector, Result::kDecodeOnly);
    }
  }

  void AddRefusals() {
    const Row row = {1, 0, 1};
    Add("impossible", "a symbol of weight 0", {"zero-frequencies"}, With({row}, {0, 1}),
        Result::kInvalidMessage);
    Add("outside", "a symbol past the row", {}, With({row}, {3}), Result::kInvalidMessage);
    Add("all-zero", "no symbol is possible", {"zero-frequencies"}, With({{0, 0}}, {0}),
        Result::kInvalidMessage);
    const auto invalid = [&](const std::string& name, std::string comment, Bytes bytes,
                             uint64_t count) {
      Vector vector = With({row}, {});
      vector.bytes = std::move(bytes);
      vector.count = count;
      Add(name, std::move(comment), {"invalid-stream"}, vector, Result::kInvalidStream);
    };
    const Slice gap = SliceOf(reference::FloatFrequencies(row), 1);
    invalid("holds-impossible", "the slice of a symbol of weight 0", CodeAt(gap.start, gap.total),
            1);
    invalid("above-total", "a code in no slice", Bytes(8, 0xFF), 1);
    invalid("cut", "the second byte is shifted out at the last step", {0}, 16);
    Vector last = With({row}, Symbols(15, 0));
    last.bytes = {0};
    Add("almost-cut", "one step fewer", {"past-end"}, last, Result::kDecodeOnly);
  }

  std::vector<Vector> vectors_;
};

}  // namespace

std::vector<Vector> FloatCases() { return FloatList().Make(); }

}  // namespace acref::conformance
