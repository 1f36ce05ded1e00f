// The proposition and the four tables of Masmoudi, Puech and Bouhlel.
#include "reference/theorems/masmoudi.h"

#include <algorithm>
#include <array>
#include <ctime>
#include <limits>

#include "codecs/codecs.h"
#include "experiments/papers.h"
#include "spec/fail.h"

namespace acref::experiments {
namespace {

constexpr std::string_view kRatios =
    "A ratio is 8 bits a pixel over the rate, which includes the table of counts (ours is packed) "
    "and the order of the blocks. A gain is the saving in percent of the other coder's size.";

void Proposition(Meter& /*meter*/, PaperTable& table) {
  std::vector<Symbol> ramp(4096);
  std::vector<Symbol> cycle(ramp.size());
  for (size_t i = 0; i < ramp.size(); ++i) {
    ramp[i] = i / 256;
    cycle[i] = i % 16;
  }
  const std::array<std::pair<std::string, std::vector<Symbol>>, 4> messages = {
      {{"bcbab", {1, 2, 1, 0, 1}},
       {"one symbol, 100 times", std::vector<Symbol>(100)},
       {"16 symbols in turn", cycle},
       {"the same, sorted", ramp}}};
  for (const auto& [name, symbols] : messages) {
    for (const char* model : {"static", "last-occurrence"}) {
      Row row{name, fmt::format("{}, bits", model)};
      SetRate(row, MeasureSymbols(MakePlan(model, ""), symbols), 1);
      row.decimals = 2;
      table.rows.push_back(row);
    }
    const reference::MasmoudiSummary theory = reference::SummariseMasmoudi(symbols);
    const bool shorter = theory.with_last_occurrence.millionths < theory.with_static.millionths;
    const std::string verdict = shorter ? "shorter" : "equal";
    table.rows.push_back({.input = name,
                          .quantity = "ideal length",
                          .published = "shorter",
                          .word = theory.never_longer ? verdict : "longer"});
  }
  table.remark =
      "The paper has no such table: \"shorter\" is what its proposition claims for every message. "
      "It holds as \"never longer\". The counts are left out of both sizes.";
}

// Replaces the row's rate by a function of it and of another row's.
template <class Formula>
Row Derived(Row row, const Row& other, std::string quantity, Formula formula) {
  row.quantity = std::move(quantity);
  if (row.measured) row.measured = formula(*row.measured, other.measured.value_or(1));
  if (row.ideal) row.ideal = formula(*row.ideal, other.ideal.value_or(1));
  return row;
}

// For each image: the ratios of SAC, AAC-0 and the proposed coder, and the two gains.
std::vector<std::vector<Row>> Compare(Meter& meter, const std::vector<Input>& inputs, bool sorted) {
  const std::string plain = "sorted-blocks:grey=1,block=0";
  std::vector<std::vector<Row>> lines = meter.Rates(
      inputs, {{"SAC", plain, "static"},
               {"AAC-0", plain, "adaptive:limit=0"},
               {"proposed", sorted ? "sorted-blocks:grey=1" : plain, "last-occurrence"}});
  for (std::vector<Row>& line : lines) {
    for (const size_t other : {0, 1}) {
      Row gain = Derived(line[2], line[other], fmt::format("gain on {}, %", line[other].quantity),
                         [](double ours, double theirs) { return 100 * (1 - ours / theirs); });
      gain.relative = false;
      gain.decimals = 3;
      line.push_back(gain);
    }
    for (Row& row : std::span(line).first(3)) {
      row =
          Derived(row, row, row.quantity + ", ratio", [](double rate, double) { return 8 / rate; });
    }
  }
  return lines;
}

std::vector<Row> Column(const std::vector<std::vector<Row>>& lines, size_t column) {
  std::vector<Row> rows;
  for (const std::vector<Row>& line : lines) rows.push_back(line[column]);
  return rows;
}

// `printed` has the lines Average, Min and Max.
void Summary(Meter& meter, PaperTable& table, bool sorted,
             std::array<std::string_view, 3> printed) {
  std::vector<Input> inputs = {GreyInput("Boat")};
  for (const Input& image : DingImages()) inputs.push_back(GreyInput(image.name));
  std::erase_if(inputs, [&](const Input& input) { return meter.Lacks(input); });
  const std::string note =
      fmt::format("the paper's 100 images are not available; ours: {}", inputs.size());
  if (inputs.empty()) inputs.push_back({"", {}});
  const std::vector<std::vector<Row>> lines = Compare(meter, inputs, sorted);
  for (size_t line = 0; line < printed.size(); ++line) {
    for (size_t column = 0; column < lines[0].size(); ++column) {
      const std::vector<Row> rows = Column(lines, column);
      const auto [least, most] = std::ranges::minmax(rows, {}, &Row::measured);
      Row row = std::array{Average(rows, ""), least, most}[line];
      row.input = std::array{"Average", "Min", "Max"}[line];
      row.published = Figures(printed[line])[column];
      row.comparable = false;
      row.note = note;
      table.rows.push_back(row);
    }
  }
  table.remark = kRatios;
}

void Unsorted(Meter& meter, PaperTable& table) {
  Summary(meter, table, false,
          {"1.140 1.144 1.146 0.511 0.203", "1.046 1.047 1.048 0.067 0.051",
           "1.998 2.001 2.003 3.974 3.398"});
}

void Sorted(Meter& meter, PaperTable& table) {
  Summary(meter, table, true,
          {"1.140 1.144 1.207 5.811 5.201", "1.046 1.047 1.094 0.602 0.497",
           "1.998 2.001 2.102 11.310 7.087"});
}

void WellKnown(Meter& meter, PaperTable& table) {
  const std::array printed = {"1.068 1.070 1.096 2.55 2.37",   "1.103 1.122 1.133 2.64 0.97",
                              "1.229 1.234 1.423 13.63 13.28", "1.066 1.069 1.102 3.26 2.99",
                              "1.071 1.073 1.117 4.11 3.93",   "1.053 1.056 1.079 2.40 2.13",
                              "1.085 1.100 1.135 4.40 3.08"};
  std::vector<Input> inputs;
  for (const char* name : {"Barbara", "Boat", "France", "Goldhill", "Lena", "Peppers", "Zelda"}) {
    inputs.push_back(GreyInput(name));
  }
  const std::vector<std::vector<Row>> lines = Compare(meter, inputs, true);
  for (size_t line = 0; line < lines.size(); ++line) {
    for (size_t column = 0; column < lines[line].size(); ++column) {
      table.rows.emplace_back(lines[line][column]).published = Figures(printed[line])[column];
    }
  }
  const std::vector<std::string> averages = Figures("1.097 1.104 1.155 5.07 4.46");
  for (size_t column = 0; column < averages.size(); ++column) {
    table.rows.push_back(Average(Column(lines, column), averages[column]));
  }
  table.remark = fmt::format("{} Our files need not be those of the Waterloo collection.", kRatios);
}

codecs::Image Tiled(const codecs::Image& image, size_t side) {
  codecs::Image tiled{{side, side, 1}, {Bytes(side * side)}};
  for (size_t i = 0; i < side * side; ++i) {
    tiled.planes[0][i] = image.planes[0][i / side % image.shape.height * image.shape.width +
                                         i % side % image.shape.width];
  }
  return tiled;
}

double LeastSeconds(const codecs::Recipe& recipe, const codecs::Content& image) {
  constexpr int kRuns = 7;
  std::clock_t least = std::numeric_limits<std::clock_t>::max();
  for (int run = 0; run < kRuns; ++run) {
    const std::clock_t start = std::clock();
    const codecs::Content decoded =
        codecs::Decode(recipe.codec.name(), codecs::Encode(recipe, image).payload);
    least = std::min(least, std::clock() - start);
    if (decoded != image) Fail("{} does not decode to its input", recipe.model.name());
  }
  return static_cast<double>(least) / CLOCKS_PER_SEC;
}

void Times(Meter& meter, PaperTable& table) {
  const Input lena = GreyInput("Lena");
  const std::array recipes = {codecs::MakeRecipe("sorted-blocks:block=0", "adaptive:limit=0"),
                              codecs::MakeRecipe("sorted-blocks")};
  for (const auto& [side, printed] :
       {std::pair{256, "0.06 0.03"}, {512, "0.25 0.09"}, {1024, "1.06 0.36"}}) {
    for (size_t coder = 0; coder < recipes.size(); ++coder) {
      Row row{fmt::format("{0}x{0}", side), coder == 0 ? "AAC-0" : "proposed",
              Figures(printed)[coder]};
      row.note = meter.Lacks(lena).value_or("");
      if (row.note.empty())
        row.measured = LeastSeconds(recipes[coder], Tiled(meter.GreyImage(lena), side));
      row.comparable = false;
      table.rows.push_back(row);
    }
  }
  table.remark =
      "Encoding plus decoding of Lena, cut or tiled to size, on this machine: the least of seven "
      "runs. The paper timed other images on a Core 2 Duo, so compare the two coders, not the "
      "columns. Its AAC-0 updates half the table for each pixel, and ours a tree.";
}

}  // namespace

std::vector<TableInfo> MasmoudiTables() {
  return {{"masmoudi-proposition", "last-occurrence against static coding", false, Proposition},
          {"masmoudi-1", "Table 1: compression without sorting", true, Unsorted},
          {"masmoudi-2", "Table 2: compression with sorted blocks", true, Sorted},
          {"masmoudi-3", "Table 3: well-known images, with sorted blocks", true, WellKnown},
          {"masmoudi-4", "Table 4: processor time in seconds", true, Times}};
}

}  // namespace acref::experiments
