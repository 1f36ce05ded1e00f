#include "reference/real_improved.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <string>
#include <vector>

#include "reference/models/models.h"
#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref::reference {
namespace {

using Reals = std::vector<double>;

double Sum(const Reals& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

double Real(const Plan& plan, const std::string& key, double absent = 0) {
  return plan.model.Has(key) ? static_cast<double>(plan.model.Millionths(key)) / 1e6 : absent;
}

// Equations 3 and 4.
Reals Start(const Plan& plan) {
  const double peak = Real(plan, "peak");
  const double decay = Real(plan, "decay");
  const double centre = Real(plan, "centre");
  const double power = plan.model.Text("start") == "gaussian" ? 2 : 1;
  Reals table(plan.alphabet, Real(plan, "floor"));
  for (uint32_t entry = 0; entry < plan.alphabet; ++entry) {
    const double shape = std::exp(-decay * std::pow(std::abs(entry - centre), power));
    table[entry] = std::max(table[entry], peak * shape);
  }
  return table;
}

// B of equations 7, 10, 12 and 13.
Reals Kernel(const Plan& plan, Symbol symbol) {
  const std::string& form = plan.model.Text("kernel");
  const double centre = Real(plan, "centre");
  const double sigma = Real(plan, "sigma");
  const double alpha = Real(plan, "alpha");
  const double mu = std::round(1e6 * Real(plan, "mu", 1));  // Whole, so that no bound is missed.
  const double v = std::abs(symbol - centre);
  const double low = std::ceil(mu * v / 1e6);
  const double high = std::floor(v * 1e6 / mu);
  const auto weight = [&](double u) -> double {
    if (u == v) return 1;
    if (form == "exponential") return std::exp(-sigma * std::pow(std::abs(v - u), alpha));
    if (form == "normalised") {
      return v == 0 ? 0 : std::exp(-sigma * std::pow(std::abs(1 - u / v), alpha));
    }
    if (u < low || u > high) return 0;
    if (form == "rectangular") return 1;
    return u < v ? (u - low) / (v - low) : (high - u) / (high - v);
  };
  Reals kernel(plan.alphabet);
  for (uint32_t entry = 0; entry < plan.alphabet; ++entry) {
    kernel[entry] = weight(symbol < centre ? centre - entry : entry - centre);
  }
  const double sum = Sum(kernel);
  for (double& part : kernel) part /= sum;
  return kernel;
}

class RealModel {
 public:
  explicit RealModel(const Plan& plan)
      : plan_(plan), limit_(Real(plan, "limit")), start_{Start(plan), Real(plan, "step")} {
    ScaleDown(start_);
  }

  // Equations 24 and 25.
  double Bits(Context context, Symbol symbol, const Symbol* previous) {
    Reals local = StateOf(context).table;
    if (previous != nullptr) local[*previous] *= local_;
    return std::log2(Sum(local) / local[symbol]);
  }

  // Equations 16, 17, 22 and 23.
  void Learn(Context context, Symbol symbol) {
    if (!kernels_.contains(symbol)) {
      CheckContextMemory(kernels_.size(), plan_.alphabet);
      kernels_[symbol] = Kernel(plan_, symbol);
    }
    const auto add = [&, &kernel = kernels_[symbol]](Context learner, double weight) {
      State& state = StateOf(learner);
      for (size_t entry = 0; entry < kernel.size(); ++entry) {
        state.table[entry] += state.step * weight * kernel[entry];
      }
      if (learner == context) state.step = std::min(state.step * ratio_ + slope_, limit_);
      ScaleDown(state);
    };
    add(context, 1);
    for (uint64_t distance = 1; mutual_ > 0 && distance <= reach_; ++distance) {
      const double weight = std::pow(mutual_, distance);
      if (context >= distance) add(context - distance, weight);
      if (context + distance > context) add(context + distance, weight);
    }
  }

 private:
  struct State {
    Reals table;
    double step;
  };

  State& StateOf(Context context) {
    CheckContextMemory(states_.size(), plan_.alphabet);
    return states_.try_emplace(context, start_).first->second;
  }

  // Equation 20.
  void ScaleDown(State& state) const {
    while (Sum(state.table) > limit_) {
      for (double& entry : state.table) entry = std::max(entry / 2, least_);
      if (plan_.model.Text("growth") != "none") state.step /= 2;
    }
  }

  const Plan& plan_;
  double limit_;
  double least_ = Real(plan_, "least");
  double ratio_ = Real(plan_, "ratio", 1);
  double slope_ = Real(plan_, "slope");
  double mutual_ = Real(plan_, "mutual");
  double local_ = Real(plan_, "local");
  uint64_t reach_ = plan_.model.Number("reach");
  State start_;
  std::map<Context, State> states_;
  std::map<Symbol, Reals> kernels_;
};

}  // namespace

double RealImprovedBits(const Plan& plan, std::span<const Symbol> symbols,
                        std::span<const Context> contexts) {
  if (plan.model.name() != "improved") {
    Fail("the model {} has no real-valued rule; pass improved", plan.model.name());
  }
  CheckSymbols(symbols, plan.alphabet);
  if (!contexts.empty()) CheckContexts(plan, contexts.size(), symbols.size());
  const size_t order = plan.model.Number("order");
  RealModel model(plan);
  double bits = 0;
  for (size_t i = 0; i < symbols.size(); ++i) {
    Context context = 0;
    for (size_t before = i - std::min(i, order); before < i; ++before) {
      context = (context << NameBits(plan.alphabet)) + symbols[before];
    }
    if (!contexts.empty()) context = contexts[i];
    bits += model.Bits(context, symbols[i], i == 0 ? nullptr : &symbols[i - 1]);
    model.Learn(context, symbols[i]);
  }
  return bits;
}

}  // namespace acref::reference
