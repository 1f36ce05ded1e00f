// Section IV of Zhu, Yang and Tewfik: WNCAC, DSAC and ZFEAC in three image codecs.
#include <fmt/core.h>

#include <array>

#include "codecs/codecs.h"
#include "experiments/papers.h"

namespace acref::experiments {
namespace {

struct Line {
  const char* image;
  const char* figures;
};

// WNCAC, its two margins, DSAC, ZFEAC, its two margins, and the PSNR.
constexpr auto kWavelet = std::to_array<Line>({
    {"Airplane", "0.509 16.41 10.07 0.458 0.480 7.36 4.46 34.91"},
    {"Airplane", "0.355 21.95 13.27 0.308 0.326 9.73 5.65 32.67"},
    {"Barbara", "0.856 25.76 15.07 0.744 0.783 8.77 5.25 33.47"},
    {"Barbara", "0.609 29.71 18.62 0.495 0.536 12.89 7.52 30.89"},
    {"Boat", "0.657 36.24 19.41 0.550 0.574 8.01 4.43 33.80"},
    {"Boat", "0.393 17.47 9.54 0.356 0.369 6.52 3.51 31.55"},
    {"Lena", "0.438 30.60 16.34 0.376 0.398 10.41 5.72 34.87"},
    {"Lena", "0.311 31.85 19.38 0.250 0.267 11.12 6.17 33.00"},
    {"Mandrill", "1.515 13.27 7.61 1.408 1.459 6.06 3.62 30.43"},
    {"Mandrill", "0.978 16.71 9.24 0.887 0.934 9.07 4.97 27.59"},
    {"Peppers", "0.441 26.25 13.79 0.387 0.408 9.92 5.35 34.12"},
    {"Peppers", "0.318 28.29 16.74 0.265 0.282 11.15 6.14 32.64"},
    {"Zelda", "0.235 19.26 10.63 0.213 0.225 10.24 5.83 36.10"},
    {"Zelda", "0.160 21.33 12.63 0.140 0.150 11.87 6.91 34.55"},
});

// In the same order, without a PSNR.
constexpr auto kJpeg = std::to_array<Line>({
    {"Airplane", "1.197 6.45 4.22 1.147 1.147 0.07 0.04"},
    {"Airplane", "0.785 6.78 4.58 0.749 0.749 0.04 0.03"},
    {"Airplane", "0.588 7.07 4.89 0.559 0.559 -0.04 -0.03"},
    {"Lena", "1.173 6.45 4.28 1.122 1.121 -0.32 -0.12"},
    {"Lena", "0.739 6.86 4.66 0.704 0.703 -0.27 -0.14"},
    {"Lena", "0.543 7.06 4.88 0.517 0.516 -0.21 -0.14"},
    {"Mandrill", "2.474 6.97 4.50 2.363 2.362 -0.08 -0.05"},
    {"Mandrill", "1.639 7.09 4.76 1.561 1.560 -0.20 -0.13"},
    {"Mandrill", "1.215 7.27 5.01 1.154 1.152 -0.34 -0.23"},
    {"Zelda", "0.973 6.96 4.61 0.928 0.927 -0.21 -0.14"},
    {"Zelda", "0.602 7.59 5.15 0.571 0.571 -0.04 -0.03"},
    {"Zelda", "0.436 7.94 5.47 0.413 0.412 -0.10 -0.06"},
});

constexpr auto kJpegLike = std::to_array<Line>({
    {"Airplane", "1.138 - 7.43 1.053 1.051 - -0.19"},
    {"Airplane", "0.741 - 8.29 0.680 0.679 - -0.15"},
    {"Airplane", "0.570 - 10.89 0.508 0.509 - 0.20"},
    {"Lena", "1.112 - 7.48 1.029 1.027 - -0.19"},
    {"Lena", "0.701 - 8.22 0.643 0.641 - -0.31"},
    {"Lena", "0.532 - 10.61 0.475 0.474 - -0.21"},
    {"Mandrill", "2.333 - 8.99 2.123 2.130 - 0.33"},
    {"Mandrill", "1.535 - 9.89 1.383 1.388 - 0.36"},
    {"Mandrill", "1.169 - 12.97 1.017 1.024 - 0.68"},
    {"Zelda", "0.934 - 9.26 0.847 0.846 - -0.12"},
    {"Zelda", "0.581 - 10.15 0.522 0.520 - -0.38"},
    {"Zelda", "0.437 - 13.23 0.379 0.378 - -0.26"},
});

constexpr std::string_view kMargins =
    "The authors' files and settings are not available, so compare the margins, which are DSAC's "
    "saving in percent of the other coder's size (equation 15).";

// Equation 15.
Row Margin(const Row& other, const Row& dual, const std::string& part, std::string published) {
  Row row{other.input, fmt::format("margin on {}, {}", other.quantity, part), std::move(published)};
  row.note = other.note;
  row.decimals = 2;
  if (other.measured > 0 && other.ideal > 0) {
    row.measured = 100 * (1 - dual.measured.value_or(0) / other.measured.value_or(1));
    row.ideal = 100 * (1 - dual.ideal.value_or(0) / other.ideal.value_or(1));
  }
  return row;
}

// `part` names the streams that the paper also compares by themselves.
void AddLine(Meter& meter, PaperTable& table, const Input& input, const std::string& codec,
             const Line& line, const std::string& part, const std::vector<std::string>& streams) {
  const std::vector<Row> rates = meter.Rates({input}, {{"WNCAC", codec, "adaptive"},
                                                       {"DSAC", codec, "dual-set"},
                                                       {"ZFEAC", codec, "escape"},
                                                       {"WNCAC", codec, "adaptive", streams},
                                                       {"DSAC", codec, "dual-set", streams},
                                                       {"ZFEAC", codec, "escape", streams}})[0];
  const std::vector<std::string> figures = Figures(line.figures);
  for (const auto& [coder, figure] : {std::pair{0, 0}, {1, 3}, {2, 4}}) {
    table.rows.emplace_back(rates[coder]).published = figures[figure];
  }
  for (const auto& [coder, figure] : {std::pair{0, 1}, {2, 5}}) {
    if (!part.empty())
      table.rows.push_back(Margin(rates[3 + coder], rates[4], part, figures[figure]));
    table.rows.push_back(Margin(rates[coder], rates[1], "overall", figures[figure + 1]));
  }
}

std::string WaveletCodec(int hundredths) {
  return fmt::format("wavelet:grey=1,step={}.{:02}", hundredths / 100, hundredths % 100);
}

double WaveletPsnr(const codecs::Image& image, int hundredths) {
  const codecs::Recipe recipe = codecs::MakeRecipe(WaveletCodec(hundredths));
  return codecs::Psnr(image, codecs::FindCodec("wavelet").approximate(recipe, image));
}

void Wavelet(Meter& meter, PaperTable& table) {
  for (const Line& line : kWavelet) {
    Input input = GreyInput(line.image);
    const std::string target = Figures(line.figures).back();
    input.name += fmt::format(", {} dB", target);
    Row psnr{input.name, "PSNR", target};
    psnr.decimals = 2;
    psnr.note = meter.Lacks(input).value_or("");
    int step = 100;
    if (psnr.note.empty()) {
      const codecs::Image image = meter.GreyImage(input);
      for (int more = 1 << 12; more > 0; more /= 2) {
        if (WaveletPsnr(image, step + more) >= psnr.PublishedNumber()) step += more;
      }
      psnr.measured = WaveletPsnr(image, step);
      psnr.note = fmt::format("matched with step={:.2f}", step / 100.0);
    }
    AddLine(meter, table, input, WaveletCodec(step), line, "values", {"values-y"});
    table.rows.push_back(psnr);
  }
  table.remark = fmt::format(
      "{} The step is chosen to give the printed PSNR. Some printed margins divide by DSAC's size "
      "instead.",
      kMargins);
}

void AddJpegLines(Meter& meter, PaperTable& table, const std::string& codec,
                  std::span<const Line> lines, const std::string& part) {
  for (size_t i = 0; i < lines.size(); ++i) {
    const int quality = std::array{80, 60, 40}[i % 3];
    Input input = GreyInput(lines[i].image);
    input.name += fmt::format(", quality {}", quality);
    AddLine(meter, table, input, fmt::format("{}:grey=1,quality={}", codec, quality), lines[i],
            part, {"dc-y", "ac-y"});
  }
  table.remark = fmt::format(
      "{} The paper does not name the three qualities; these are the last three of its Table I.",
      kMargins);
}

}  // namespace

std::vector<TableInfo> ZhuCodecTables() {
  return {{"zhu-2", "Table II: the wavelet codec, bits a pixel", true, Wavelet},
          {"zhu-3", "Table III: JPEG, bits a pixel", true,
           [](Meter& meter, PaperTable& table) {
             AddJpegLines(meter, table, "jpeg", kJpeg, "symbols");
           }},
          {"zhu-4", "Table IV: the JPEG-like codec, bits a pixel", true,
           [](Meter& meter, PaperTable& table) {
             AddJpegLines(meter, table, "jpeg-like", kJpegLike, "");
           }}};
}

}  // namespace acref::experiments
