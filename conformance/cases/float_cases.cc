// Probabilities as a network gives them, which is seldom as a test would write them.
#include <algorithm>
#include <bit>
#include <cmath>

#include "conformance/cases/families.h"
#include "conformance/forms/frequencies.h"
#include "conformance/forms/probabilities.h"

namespace acref::conformance {
namespace {

using Weights = std::vector<double>;

// What exp gives for logits that are spread over `octaves`. No library's exp is used, so that a
// seed gives the same floats everywhere.
Weights Softmax(const Turn& turn, uint64_t size, int octaves) {
  Weights weights(SizeNear(turn.make.shape(), size));
  for (double& weight : weights) {
    const double fraction = 1 + static_cast<double>(turn.random.Below(uint64_t{1} << 52)) * 0x1p-52;
    weight = std::ldexp(fraction, -static_cast<int>(turn.random.Below(octaves)));
  }
  return weights;
}

// Codes both ends of the alphabet, the rarest symbol and the likeliest, among others.
void TryFloats(const Turn& turn, Weights weights, int excess = 0) {
  if (std::ranges::max(weights) == 0) weights[0] = 1;
  WideMessage message;
  message.steps.Add(
      StepForm::Probabilities(FitProbabilities(turn.hello, std::move(weights), excess)));
  for (const Draw draw : {Draw::kTypical, Draw::kLast, Draw::kUniform, Draw::kFirst, Draw::kRarest,
                          Draw::kLikeliest, Draw::kUniform})
    turn.make.Append(message, 0, draw, turn.random.Scale(4));
  turn.bench.Try(std::move(message));
}

}  // namespace

// Once a running sum has passed the peak, each further addition rounds the same way. So a sum in
// the floats' own precision ends nearly half a last place off for each entry, above 1 or below.
void DriftingSums(const Turn& turn, uint64_t size) {
  const double place = FloatFormat(turn.hello.float_bits).epsilon() / 2;  // Between 1/2 and 1.
  const double floor = turn.hello.min_probability ? LeastProbability(turn.hello) : 0;
  // Odd, so that the sum goes on rounding upwards past 1, where the places are twice as large.
  const double places = 2 * std::ceil(floor / place / 2) + 1;
  for (const double fraction : {0.5 + 1. / 32, 0.5 - 1. / 32}) {
    const double each = (places + fraction) * place;
    const auto room = static_cast<uint64_t>(std::min(0.4 / each, static_cast<double>(size)));
    Weights weights(SizeNear(turn.make.shape(), room), each - floor);
    weights[0] = std::max(0.0, 1 - each * static_cast<double>(weights.size() - 1) - floor);
    TryFloats(turn, std::move(weights));
  }
}

void NetworkFloats(const Turn& turn) {
  Random& random = turn.random;
  const FloatFormat format(turn.hello.float_bits);
  const auto any = [&] { return Softmax(turn, turn.make.AnySize(), random.Pick({2, 8, 20})); };

  // Sums just above 1 and just below, where a cumulative count overshoots or leaves a gap.
  for (const int sign : {1, -1}) {
    const Weights weights = any();
    TryFloats(turn, weights,
              sign * static_cast<int>(random.Between(1, std::bit_width(weights.size()))));
  }
  // Equal shares that no float holds.
  TryFloats(turn, Weights(SizeNear(turn.make.shape(), random.Pick({3, 7, 10, 49, 255})), 1));

  // An end that is lost in a running sum, a subnormal one, and the least float of all. With a sum
  // above 1, there is no room left for it.
  const double lost = std::ldexp(format.epsilon(), -static_cast<int>(random.Scale(12)));
  const double subnormal = format.least() * static_cast<double>(random.Scale(1000));
  for (const double tiny : {lost, random.OneIn(2) ? subnormal : format.least()}) {
    for (const bool last : {true, false}) {
      Weights weights = any();
      (last ? weights.back() : weights.front()) = tiny;
      TryFloats(turn, std::move(weights), random.Pick({0, 1, 1}));
    }
  }

  // Exact zeros, where exp has underflowed or a token is masked.
  Weights masked = any();
  for (double& weight : masked) weight = random.OneIn(2) ? 0 : weight;
  (random.OneIn(2) ? masked.back() : masked.front()) = 0;
  TryFloats(turn, std::move(masked));

  // One near 1, or so near that it is 1 while the others are still above 0.
  for (const int below : {format.fraction_bits / 2, format.fraction_bits + 9}) {
    Weights sure = any();
    for (double& weight : sure) weight = std::ldexp(weight, -below);
    sure[random.Pick<uint64_t>({0, sure.size() - 1, random.Below(sure.size())})] = 1;
    TryFloats(turn, std::move(sure));
  }

  if (turn.round % 4 == 2) DriftingSums(turn, random.Between(1000, 5000));

  // Thousands of entries, nearly all of them below the least count.
  if (turn.round % 4 == 0)
    TryFloats(turn, Softmax(turn, random.Between(1000, 5000), random.Pick({12, 40, 160})), 1);
}

}  // namespace acref::conformance
