// The twelve tables of Ding, Wang and Chen.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "experiments/papers.h"
#include "experiments/standard_formats.h"

namespace acref::experiments {
namespace {

// A method and the paper's figures for it: one for each input and then the average, or else the
// average alone.
struct Column {
  Method method;
  std::string_view figures;
  std::string_view rerun = {};  // If the figures are not printed: what the script was run with.
};

constexpr const char* kUnlimited = "adaptive:limit=0";
constexpr const char* kEdp = "edp:grey=1";

constexpr std::string_view kTechniques =
    "The techniques: (i) starting table, (ii) range-adjusting kernel, (iii) growing step, (iv) "
    "mutual learning, (v) local table.";
constexpr std::string_view kSlip =
    "The authors' script drops nearly all Cr AC terms, so the printed figures are too low, "
    "but for Huffman's.";

void SetRecomputed(Row& row, std::string figure, std::string_view rerun) {
  row.recomputed = std::move(figure);
  row.recomputed_by =
      fmt::format("rerunning the authors' script {}, which nothing in acref can repeat", rerun);
}

void AddColumns(Meter& meter, PaperTable& table, const std::vector<Input>& inputs,
                const std::vector<Column>& columns) {
  std::vector<Method> methods;
  for (const Column& column : columns) methods.push_back(column.method);
  const std::vector<std::vector<Row>> rates = meter.Rates(inputs, methods);
  for (size_t column = 0; column < columns.size(); ++column) {
    const std::vector<std::string> figures = Figures(columns[column].figures);
    std::vector<Row> rows;
    for (size_t input = 0; input < inputs.size(); ++input) {
      rows.push_back(rates[input][column]);
      if (figures.size() == 1) continue;
      Row& row = table.rows.emplace_back(rows.back());
      if (columns[column].rerun.empty()) {
        row.published = figures[input];
      } else {
        SetRecomputed(row, figures[input], columns[column].rerun);
      }
    }
    table.rows.push_back(Average(rows, figures.back()));
  }
}

// The model `improved` with only the techniques that `label` names, as "(i)+(iii)" does.
Method Ablation(const std::string& label, const std::string& codec,
                std::vector<std::string> streams = {}) {
  Setting model = Setting::Parse("improved");
  for (const auto& [numeral, key] : {std::pair{"(i)", "start"},
                                     {"(ii)", "kernel"},
                                     {"(iii)", "growth"},
                                     {"(iv)", "mutual"},
                                     {"(v)", "local"}}) {
    const bool exists = codec != "bitplanes" || std::string_view(key) != "local";
    if (exists && label != "all" && label.find(numeral) == std::string::npos) model.Set(key, "0");
  }
  return {label, codec, model.ToString(), std::move(streams)};
}

// The streams of one half of `jpeg`, under any model.
std::vector<std::string> Half(const std::string& half) {
  std::vector<std::string> streams = {half + "-chroma"};
  for (const char* component : {"y", "cb", "cr"}) {
    streams.push_back(fmt::format("{}-{}", half, component));
    streams.push_back(fmt::format("{}-{}-indexes", half, component));
  }
  return streams;
}

std::string Lower(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::tolower(letter));
  return text;
}

std::vector<Input> BitPlanes(bool available) {
  std::vector<Input> inputs;
  for (const Input& image : DingImages()) {
    Input& input = inputs.emplace_back(Input{image.name, {}, uint64_t{512} * 512});
    if (!available || image.name == "Peppers") continue;
    for (const char* component : {"y", "cb", "cr"}) {
      input.files.push_back(fmt::format("bitplanes/{}-{}.cxd", Lower(image.name), component));
    }
  }
  return inputs;
}

void AddStandard(Meter& meter, PaperTable& table, const std::string& name,
                 std::optional<uint64_t> (*measure)(const codecs::Image&)) {
  std::vector<Row> rows;
  for (const Input& input : DingImages()) {
    Row& row = rows.emplace_back(Row{input.name, name});
    row.note = meter.Lacks(input).value_or("");
    if (!row.note.empty()) continue;
    const codecs::Image image = meter.GreyImage(input);
    if (const std::optional<uint64_t> bits = measure(image)) {
      SetRate(row, {*bits, std::nullopt}, image.shape.pixels());
    } else {
      row.note = "needs libcharls2, which a static acref cannot load";
    }
  }
  rows.push_back(Average(rows, ""));
  table.rows.insert(table.rows.end(), rows.begin(), rows.end());
}

void Edp(Meter& meter, PaperTable& table) {
  AddColumns(
      meter, table, DingImages(),
      {{{"CAAC", kEdp, kUnlimited}, "4.0044 5.8189 4.3169 3.686 3.865 3.5343 4.8838 3.9686 4.2597"},
       {{"reference 26", "", ""}, "4.0350 5.8172 4.3581 3.7351 3.9295 3.5947 4.8892 3.9690 4.2910"},
       {{"reference 28", "", ""}, "4.0036 5.7853 4.3245 3.6758 3.8870 3.5399 4.8394 3.9067 4.2453"},
       {{"proposed", kEdp, ""}, "3.9606 5.7416 4.2678 3.6149 3.8186 3.4867 4.8043 3.8747 4.1961"},
       {{"proposed, corrected", kEdp, ""},
        "4.1664 5.7409 4.2916 3.6255 3.8186 3.4866 4.8042 3.8747 -",
        "on images made grey as ours are"}});
  AddStandard(meter, table, "JPEG-LS", JpegLsBits);
  AddStandard(meter, table, "PNG",
              [](const codecs::Image& image) { return std::optional(PngBits(image)); });
  table.remark =
      "Grey is round(0.299 R + 0.587 G + 0.114 B); the paper seems to have made Lena, Peppers and "
      "Airplane grey in another way. Our CAAC starts every count at 1 and adds 1; the paper does "
      "not define its own.";
}

void EdpAblation(Meter& meter, PaperTable& table) {
  AddColumns(meter, table, DingImages(),
             {{{"none", kEdp, kUnlimited}, "4.2597"},
              {Ablation("(i)", kEdp), "4.2506"},
              {Ablation("(i)+(ii)", kEdp), "4.2214"},
              {Ablation("(i)+(ii)+(iii)", kEdp), "4.2162"},
              {Ablation("(i)+(ii)+(iii)+(iv)", kEdp), "4.1997"},
              {Ablation("all", kEdp), "4.1961"}});
  table.remark = fmt::format(
      "{} Three images and the baseline differ from the paper's: see ding-1.", kTechniques);
}

// `improved` with no technique: plain counts for DC magnitudes, AC pairs and AC indexes.
Method PlainJpeg(std::string name, std::vector<std::string> streams) {
  Method method = Ablation("none", "jpeg", std::move(streams));
  method.name = std::move(name);
  return method;
}

void Dc(Meter& meter, PaperTable& table) {
  const std::vector<std::string> dc = Half("dc");
  AddColumns(
      meter, table, DingImages(),
      {{{"Huffman", "jpeg", "huffman", dc},
        "0.115 0.126 0.128 0.100 0.111 0.105 0.121 0.104 0.114"},
       {{"SAC", "jpeg", "static", dc}, "0.111 0.119 0.123 0.095 0.106 0.100 0.118 0.102 0.109"},
       {PlainJpeg("AAC, not grouped", dc), "0.115 0.122 0.127 0.100 0.110 0.103 0.122 0.106 0.113"},
       {{"AAC, grouped", "jpeg", kUnlimited, dc},
        "0.111 0.118 0.123 0.095 0.106 0.100 0.118 0.101 0.109"},
       {{"proposed", "jpeg", "", dc}, "0.109 0.116 0.121 0.090 0.103 0.096 0.115 0.095 0.105"}});
}

void DcAblation(Meter& meter, PaperTable& table) {
  const std::vector<std::string> dc = Half("dc");
  AddColumns(meter, table, DingImages(),
             {{{"none", "jpeg", kUnlimited, dc}, "0.109"},
              {Ablation("(i)", "jpeg", dc), "0.108"},
              {Ablation("(i)+(ii)", "jpeg", dc), "0.107"},
              {Ablation("(i)+(ii)+(iii)", "jpeg", dc), "0.106"},
              {Ablation("all", "jpeg", dc), "0.105"}});
  table.remark = kTechniques;
}

void Ac(Meter& meter, PaperTable& table) {
  const std::vector<std::string> ac = Half("ac");
  AddColumns(
      meter, table, DingImages(),
      {{{"Huffman", "jpeg", "huffman", ac},
        "0.638 1.409 0.659 0.664 0.576 0.488 0.907 0.860 0.775"},
       {{"SAC", "jpeg", "static", ac}, "0.596 1.330 0.597 0.634 0.528 0.426 0.843 0.807 0.720"},
       {PlainJpeg("AAC", ac), "0.582 1.316 0.580 0.620 0.512 0.411 0.828 0.793 0.705"},
       {{"proposed", "jpeg", "", ac}, "0.574 1.303 0.572 0.608 0.504 0.399 0.819 0.778 0.695"}});
  const std::vector<Input> images = DingImages();
  const auto rates = meter.Rates({images[0], images[5]}, {{"proposed, corrected", "jpeg", "", ac}});
  constexpr std::string_view kRerun = "with its slip mended, so that it keeps the Cr terms";
  SetRecomputed(table.rows.emplace_back(rates[0][0]), "0.600", kRerun);
  SetRecomputed(table.rows.emplace_back(rates[1][0]), "0.438", kRerun);
  table.remark = kSlip;
}

void AcAblation(Meter& meter, PaperTable& table) {
  const std::vector<std::string> ac = Half("ac");
  AddColumns(meter, table, DingImages(),
             {{Ablation("none", "jpeg", ac), "0.705"},
              {Ablation("(i)", "jpeg", ac), "0.701"},
              {Ablation("(i)+(ii)+(iv)", "jpeg", ac), "0.701"},
              {Ablation("(i)+(ii)+(iii)+(iv)", "jpeg", ac), "0.698"},
              {Ablation("all", "jpeg", ac), "0.695"}});
  table.remark = fmt::format("{} {}", kTechniques, kSlip);
}

// DC terms by this method, and AC terms by Table V's AAC.
void AddSum(Meter& meter, PaperTable& table, const Method& dc, std::string_view published) {
  const std::vector<std::string> figures = Figures(published);
  std::vector<Row> rows;
  for (const auto& halves : meter.Rates(DingImages(), {dc, PlainJpeg("", Half("ac"))})) {
    const Row& ac = halves[1];
    Row& row = rows.emplace_back(halves[0]);
    row.published = figures[rows.size() - 1];
    if (!row.measured || !row.ideal || !row.bits) continue;
    *row.measured += ac.measured.value_or(0);
    *row.ideal += ac.ideal.value_or(0);
    *row.bits += ac.bits.value_or(0);
  }
  rows.push_back(Average(rows, figures.back()));
  table.rows.insert(table.rows.end(), rows.begin(), rows.end());
}

void DcAndAc(Meter& meter, PaperTable& table) {
  AddColumns(
      meter, table, DingImages(),
      {{{"Huffman", "jpeg", "huffman"}, "0.753 1.536 0.786 0.764 0.688 0.592 1.029 0.964 0.889"},
       {{"SAC", "jpeg", "static"}, "0.708 1.448 0.721 0.729 0.634 0.526 0.962 0.909 0.830"}});
  AddSum(meter, table, PlainJpeg("AAC, not grouped", Half("dc")),
         "0.698 1.438 0.707 0.719 0.622 0.514 0.951 0.899 0.818");
  AddSum(meter, table, {"AAC, grouped", "jpeg", kUnlimited, Half("dc")},
         "0.693 1.434 0.704 0.715 0.618 0.510 0.946 0.894 0.814");
  AddColumns(meter, table, DingImages(),
             {{{"proposed", "jpeg", ""}, "0.683 1.419 0.692 0.698 0.607 0.495 0.934 0.873 0.800"}});
  table.remark = kSlip;
}

void AddBitPlanes(Meter& meter, PaperTable& table, bool available,
                  const std::vector<std::string_view>& published) {
  AddColumns(meter, table, BitPlanes(available),
             {{{"static", "bitplanes", "static"}, published[0]},
              {{"CAAC", "bitplanes", kUnlimited}, published[1]},
              {{"MQ", "bitplanes", "mq"}, published[2]},
              {{"proposed", "bitplanes", ""}, published[3]}});
  table.remark =
      available ? "The three channels' bits over 512 x 512 pixels. The contexts are not counted. "
                  "The MQ coder keeps its own estimates, so it has no ideal length."
                : "The authors did not publish the pairs that they requantised for this table.";
}

void Jpeg2000(Meter& meter, PaperTable& table) {
  AddBitPlanes(meter, table, true,
               {"2.198 6.467 2.439 1.730 2.437 1.408 4.656 2.666 3.000",
                "2.200 6.466 2.440 1.729 2.436 1.407 4.655 2.665 3.000",
                "2.142 6.409 2.300 1.623 2.369 1.317 4.551 2.501 2.902",
                "2.094 6.273 2.252 1.592 2.323 1.297 4.460 2.455 2.843"});
}

void Jpeg2000Ablation(Meter& meter, PaperTable& table) {
  AddColumns(meter, table, BitPlanes(true),
             {{{"none", "bitplanes", kUnlimited}, "3.000"},
              {Ablation("(i)", "bitplanes"), "2.938"},
              {Ablation("(i)+(ii)+(iii)", "bitplanes"), "2.848"},
              {Ablation("all", "bitplanes"), "2.843"}});
  table.remark = fmt::format(
      "{} Without Peppers, Table VIII's own figures average 3.080 for none and 2.928 for all.",
      kTechniques);
}

void Jpeg2000AtOneBit(Meter& meter, PaperTable& table) {
  AddBitPlanes(meter, table, false,
               {"1.047 1.051 1.048 1.076 1.057 1.077 1.050 1.082 1.061",
                "1.048 1.051 1.049 1.077 1.057 1.078 1.051 1.083 1.062",
                "1.000 1.000 1.000 1.000 1.000 1.000 1.000 1.000 1.000",
                "0.986 0.986 0.984 0.989 0.983 0.981 0.985 0.981 0.984"});
}

void Jpeg2000AtHalfABit(Meter& meter, PaperTable& table) {
  AddBitPlanes(meter, table, false,
               {"0.532 0.539 0.534 0.557 0.540 0.561 0.533 0.553 0.543",
                "0.530 0.537 0.532 0.555 0.538 0.559 0.531 0.551 0.542",
                "0.500 0.500 0.500 0.500 0.500 0.500 0.500 0.500 0.500",
                "0.490 0.489 0.490 0.492 0.491 0.492 0.490 0.491 0.491"});
}

void Motion(Meter& meter, PaperTable& table) {
  constexpr std::string_view kRerun = "with its slip mended and with the paper's matrices";
  std::vector<Input> videos;
  for (const std::string& name :
       Figures("Akiyo_QCIF Carphone_QCIF City_QCIF Coastguard_QCIF Grandma_QCIF Hall_QCIF Ice_QCIF "
               "Suzie_QCIF Foreman_CIF MissAmerica_CIF Mobile_CIF Stefan_CIF Waterfall_CIF")) {
    const std::string file = name == "Mobile_CIF" ? "mobilecalendar_cif" : Lower(name);
    videos.push_back({name, {fmt::format("motion/{}.csv", file)}});
  }
  AddColumns(
      meter, table, videos,
      {{{"SAC", "motion", "static"},
        "1.082 5.910 7.630 5.531 2.048 1.856 6.990 6.009 8.128 5.773 5.743 6.601 4.044 5.180"},
       {{"AAC", "motion", kUnlimited},
        "1.081 5.897 7.622 5.523 2.071 1.868 6.957 5.992 8.115 5.764 5.739 6.589 4.044 5.174"},
       {{"proposed", "motion", ""},
        "1.090 5.531 6.894 5.104 2.013 1.900 6.706 5.638 7.703 5.221 5.167 5.533 3.077 4.737"},
       {{"AAC, corrected", "motion", kUnlimited},
        "1.328 6.176 7.635 5.621 2.262 2.186 7.068 6.189 8.238 6.069 5.796 6.772 4.185 -",
        kRerun},
       {{"proposed, corrected", "motion", ""},
        "1.317 5.810 6.925 5.187 2.195 2.234 6.807 5.796 7.825 5.491 5.232 5.657 3.238 -",
        kRerun}});
  table.remark =
      "The authors' script turns a negative y into 0 whenever x is 0, so the printed figures are "
      "for a coder that loses data.";
}

}  // namespace

std::vector<TableInfo> DingTables() {
  return {{"ding-1", "Table I: EDP, bits a pixel", true, Edp},
          {"ding-2", "Table II: EDP with some of the techniques", true, EdpAblation},
          {"ding-3", "Table III: JPEG's DC terms, bits a pixel", true, Dc},
          {"ding-4", "Table IV: DC terms with some of the techniques", true, DcAblation},
          {"ding-5", "Table V: JPEG's AC terms, bits a pixel", true, Ac},
          {"ding-6", "Table VI: AC terms with some of the techniques", true, AcAblation},
          {"ding-7", "Table VII: DC and AC terms, bits a pixel", true, DcAndAc},
          {"ding-8", "Table VIII: JPEG 2000's bit planes, bits a pixel", true, Jpeg2000},
          {"ding-9", "Table IX: bit planes with some of the techniques", true, Jpeg2000Ablation},
          {"ding-10", "Table X: bit planes with MQ at 1 bit a pixel", true, Jpeg2000AtOneBit},
          {"ding-11", "Table XI: bit planes with MQ at 0.5 bits a pixel", true, Jpeg2000AtHalfABit},
          {"ding-12", "Table XII: motion vector differences, bits a vector", true, Motion}};
}

}  // namespace acref::experiments
