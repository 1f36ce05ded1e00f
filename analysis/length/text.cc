#include <fmt/core.h>

#include <algorithm>

#include "analysis/length/length.h"

namespace acref::analysis {
namespace {

constexpr size_t kLongestSetting = 200;

double PerSymbol(double bits, const LengthReport& report) {
  return bits / static_cast<double>(std::max<uint64_t>(report.symbols, 1));
}

std::string Line(std::string_view label, const std::string& value) {
  return fmt::format("{:16}{}\n", label, value);
}

std::string Bits(const reference::Length& length, const LengthReport& report) {
  return fmt::format("{} bits, {:.6f} a symbol", length.ToString(),
                     PerSymbol(length.bits(), report));
}

std::string ModelTable(const LengthReport& report) {
  std::string text = fmt::format("\n{:20}{:>20}{:>13}{:>15}\n", "model", "ideal bits",
                                 "header bits", "bits a symbol");
  for (const ModelLength& row : report.models) {
    text += fmt::format("{:20}{:>20}{:>13}{:>15.6f}\n", row.model.name(), row.ideal.ToString(),
                        row.header_bits,
                        PerSymbol(row.ideal.bits() + static_cast<double>(row.header_bits), report));
  }
  return text;
}

std::string EngineTable(const LengthReport& report) {
  std::string text =
      fmt::format("\n{:28}{:>12}{:>13}{:>25}\n", "engine", "bits", "over ideal", "bound");
  for (const EngineLength& row : report.engines) {
    const std::string name = row.engine.ToString();
    text += fmt::format("{:28}{:>12}{:>+13.2f}{:>25}  {}\n",
                        name.size() < 28 ? name : row.engine.name(), row.bits,
                        static_cast<double>(row.bits) - report.chosen.ideal.bits(),
                        fmt::format("{}..{}", row.bound.least, row.bound.most),
                        row.bound.Holds(row.bits) ? "within" : "OUTSIDE");
  }
  return text;
}

std::string Theorems(const LengthReport& report) {
  std::string text;
  if (const auto& zhu = report.zhu) {
    text +=
        fmt::format("\nZhu, over {} blocks\n", zhu->blocks) +
        Line("  equation 5", zhu->length.ToString() + " bits") +
        Line("  Theorem 1", zhu->saving.ToString() + " bits saved over WNC with the same counts") +
        Line("  Theorem 2",
             fmt::format("{} to {} bits; {} blocks within their bounds", zhu->lower.ToString(),
                         zhu->upper.ToString(), zhu->blocks_within_bounds));
  }
  if (const auto& masmoudi = report.masmoudi) {
    text +=
        "\nMasmoudi\n" +
        Line("  formula", fmt::format("{} bits, against {} for static",
                                      masmoudi->last_occurrence_bits, masmoudi->static_bits)) +
        Line("  proposition", masmoudi->never_longer ? "holds: never longer than static" : "FAILS");
  }
  if (const auto& chevion = report.chevion) {
    text +=
        "\nChevion's excess, in bits a symbol\n" +
        Line("  measured", fmt::format("{:.6f}", chevion->measured)) +
        Line("  this run", fmt::format("{:.6f} at most, from each step's A / A-hat",
                                       PerSymbol(static_cast<double>(chevion->run_bound_bits) -
                                                     report.chosen.ideal.bits(),
                                                 report))) +
        Line("  equation 5", fmt::format("{:.6f} at the worst A", chevion->equation5)) +
        Line("  equation 6", fmt::format("{:.6f} at the worst A, if the likeliest symbol were last",
                                         chevion->equation6)) +
        Line("  equation 14",
             fmt::format("{:.6f} on average, if A were also uniform", chevion->equation14));
  }
  return text;
}

}  // namespace

std::string ToText(const LengthReport& report) {
  std::string text = Line("symbols", fmt::format("{}, using {} of an alphabet of {}",
                                                 report.symbols, report.distinct, report.alphabet));
  if (report.lowest != 0)
    text += Line("lowest", fmt::format("symbol 0 stands for {}", report.lowest));
  text += Line("entropy", Bits(report.entropy, report));
  if (!report.models.empty()) text += ModelTable(report) + "\n";
  const std::string model = report.chosen.model.ToString();
  text += Line("model",
               model.size() <= kLongestSetting ? model : model.substr(0, kLongestSetting) + "...");
  text += Line("ideal length", Bits(report.chosen.ideal, report));
  text +=
      Line("exact codeword", fmt::format("{} bits", reference::CodewordBits(report.chosen.ideal)));
  if (report.chosen.header_bits != 0)
    text += Line("header",
                 fmt::format("{} bits for the counts, not included", report.chosen.header_bits));
  return text + EngineTable(report) + Theorems(report);
}

}  // namespace acref::analysis
