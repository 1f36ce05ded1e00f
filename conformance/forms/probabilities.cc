#include "conformance/forms/probabilities.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "conformance/forms/form.h"

namespace acref::conformance {
namespace {

// With each addition's error kept apart, so that a million terms lose nothing that matters.
double SumOf(const std::vector<double>& terms, double start = 0) {
  double sum = start;
  double lost = 0;
  for (const double term : terms) {
    const double next = sum + term;
    lost += std::abs(sum) >= term ? (sum - next) + term : (term - next) + sum;
    sum = next;
  }
  return sum + lost;
}

bool SumsToOne(const FloatFormat& format, const std::vector<double>& probabilities) {
  const int steps = 2 + static_cast<int>(std::bit_width(probabilities.size() - 1));
  return std::abs(SumOf(probabilities, -1)) <= steps * format.epsilon();
}

class Probabilities final : public Form {
 public:
  [[nodiscard]] Hello Shape(const Hello& hello) const override {
    Hello shape = Form::Shape(hello);
    shape.zero_frequencies = !hello.min_probability;
    shape.max_alphabet =
        static_cast<uint32_t>(std::min<double>(hello.max_alphabet, 1 / LeastProbability(hello)));
    return shape;
  }

  uint32_t Add(const Hello& hello, Table weights, uint64_t /*dice*/, Steps& steps) const override {
    return steps.Add(
        StepForm::Probabilities(FitProbabilities(hello, {weights.begin(), weights.end()})));
  }

  [[nodiscard]] bool Supports(const Hello& hello, const Steps& steps,
                              uint32_t entry) const override {
    const FloatFormat format(hello.float_bits);
    const std::vector<double>& probabilities = steps.forms[entry].probabilities;
    const double least = hello.min_probability.value_or(0);
    return std::ranges::all_of(probabilities,
                               [&](double probability) {
                                 return probability >= least && probability <= 1 &&
                                        format.Nearest(probability) == probability;
                               }) &&
           SumsToOne(format, probabilities);
  }

  [[nodiscard]] Table Weights(const Steps& steps, uint32_t entry) const override {
    Table weights;
    for (const double probability : steps.forms[entry].probabilities)
      weights.push_back(static_cast<uint64_t>(std::ceil(probability * 0x1p40)));
    return weights;
  }

  [[nodiscard]] double Whole(const Steps& steps, uint32_t entry) const override {
    return SumOf(steps.forms[entry].probabilities);
  }
  [[nodiscard]] double Part(const Steps& steps, uint32_t entry, WideSymbol symbol) const override {
    return steps.forms[entry].probabilities[symbol];
  }

  bool Simplify(const Hello& hello, int way, uint32_t entry, WideMessage& message) const override {
    if (way > 0) return false;
    std::vector<double>& probabilities = message.steps.forms[entry].probabilities;
    JoinUnused(entry, probabilities, message);
    const FloatFormat format(hello.float_bits);
    for (double& probability : probabilities)
      probability = std::min(1.0, format.Nearest(probability));
    return true;
  }

  [[nodiscard]] std::vector<std::string> Words(const Steps& steps, uint32_t entry) const override {
    std::vector<std::string> words;
    for (const double probability : steps.forms[entry].probabilities)
      words.push_back(fmt::format("{:.9g}", probability));
    return words;
  }

  [[nodiscard]] std::string Declared(const Hello& hello) const override {
    return fmt::format(
        "{}-bit floats{}", hello.float_bits,
        hello.min_probability ? fmt::format(" from {}", *hello.min_probability) : "");
  }
};

}  // namespace

const Form& ProbabilityForm() {
  static const Probabilities kForm;
  return kForm;
}

FloatFormat::FloatFormat(uint32_t bits)
    : fraction_bits(bits == 16   ? 10
                    : bits == 32 ? 23
                                 : 52),
      least_exponent(bits == 16   ? -14
                     : bits == 32 ? -126
                                  : -1022) {}

double FloatFormat::Step(double value) const {
  return std::ldexp(1.0, std::max(std::ilogb(value), least_exponent) - fraction_bits);
}

double FloatFormat::Nearest(double value) const {
  if (fraction_bits != 10) return fraction_bits == 23 ? static_cast<float>(value) : value;
  const double step = Step(value);
  return std::nearbyint(value / step) * step;
}

double LeastProbability(const Hello& hello) {
  const FloatFormat format(hello.float_bits);
  const double wanted = std::max(hello.min_probability.value_or(0), format.least());
  const double nearest = format.Nearest(wanted);
  return nearest < wanted ? nearest + format.Step(nearest) : nearest;
}

std::vector<double> FitProbabilities(const Hello& hello, std::vector<double> weights, int excess) {
  const FloatFormat format(hello.float_bits);
  const double least = LeastProbability(hello);
  const double floor = hello.min_probability ? least : 0;
  const double room = 1 + excess * format.epsilon() - floor * static_cast<double>(weights.size());
  const double scale = std::max(0.0, room) / SumOf(weights);
  // Each rounded by itself, as a softmax does. Among very many subnormal numbers the errors add up
  // to too much, and then each is passed on to the next.
  std::vector<double> floats;
  for (const bool pass_on : {false, true}) {
    floats.clear();
    double owed = 0;
    for (const double weight : weights) {
      const double wanted = floor + weight * scale + owed;
      floats.push_back(weight == 0 ? floor : std::clamp(format.Nearest(wanted), least, 1.0));
      if (pass_on) owed = wanted - floats.back();
    }
    if (SumsToOne(format, floats)) break;
  }
  return floats;
}

}  // namespace acref::conformance
