// Makes a failing trial smaller: fewer steps, then fewer and smaller tables.
#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

#include "conformance/forms/form.h"
#include "conformance/forms/message.h"
#include "conformance/judge/lab.h"

namespace acref::conformance {
namespace {

// Nearly any change undoes a steered message, so a search through a long one would be in vain.
constexpr uint64_t kMostPieces = 48;
constexpr int kMostPasses = 4;

template <class T>
void Erase(std::vector<T>& items, uint64_t start, uint64_t count) {
  if (start >= items.size()) return;
  const auto first = items.begin() + static_cast<int64_t>(start);
  items.erase(first, first + std::min<uint64_t>(count, items.size() - start));
}

void EraseSteps(WideTrial& trial, uint64_t start, uint64_t count) {
  Erase(trial.message.symbols, start, count);
  Erase(trial.message.steps.indexes, start, count);
  if (trial.foreign()) trial.count -= std::min(count, trial.count - start);
  uint64_t first = 0;
  for (uint64_t& length : trial.lengths) {
    const uint64_t end = first + length;
    const uint64_t from = std::max(std::exchange(first, end), start);
    if (from < end) length -= std::min(end - from, count - std::min(count, from - start));
  }
}

uint64_t WeightOf(const WideTrial& trial) {
  const Steps& steps = trial.message.steps;
  uint64_t weight =
      trial.steps() + trial.bytes.size() + steps.indexes.size() + trial.lengths.size();
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const StepForm& form = steps.FormOf(entry);
    weight += 1 + steps.tables[entry].size() + std::bit_width(TotalOf(steps.tables[entry])) +
              form.size + form.state.size() + form.probabilities.size();
  }
  return weight;
}

class Shrinker {
 public:
  Shrinker(Lab& lab, WideTrial trial) : lab_(lab), best_(std::move(trial)) {}

  WideTrial Run(std::optional<uint64_t> first_wrong) {
    if (first_wrong)
      Attempt([&](WideTrial& trial) { EraseSteps(trial, *first_wrong + 1, UINT64_MAX); });
    for (int pass = 0; pass < kMostPasses; ++pass) {
      const uint64_t before = WeightOf(best_);
      CutEnd(best_.steps(),
             [](WideTrial& trial, uint64_t kept) { EraseSteps(trial, kept, UINT64_MAX); });
      CutEnd(best_.bytes.size(), [](WideTrial& trial, uint64_t kept) { trial.bytes.resize(kept); });
      DropStretches();
      Attempt([](WideTrial& trial) { std::erase(trial.lengths, 0); });
      SimplifyEntries();
      if (WeightOf(best_) == before) break;
    }
    return std::move(best_);
  }

 private:
  // An empty message can fail for a reason of its own, so none is shrunk that far.
  bool Attempt(const std::function<void(WideTrial&)>& change) {
    if (!lab_.open()) return false;
    WideTrial smaller = best_;
    change(smaller);
    if (WeightOf(smaller) >= WeightOf(best_) || (smaller.steps() == 0 && best_.steps() > 0))
      return false;
    if (!lab_.Recurs(smaller)) return false;
    best_ = std::move(smaller);
    return true;
  }

  void CutEnd(uint64_t size, const std::function<void(WideTrial&, uint64_t)>& keep) {
    for (uint64_t least = 0; least < size;) {
      const uint64_t middle = (least + size) / 2;
      if (Attempt([&](WideTrial& trial) { keep(trial, middle); })) {
        size = middle;
      } else {
        least = middle + 1;
      }
    }
  }

  void DropStretches() {
    const uint64_t pieces = best_.steps() > 5000 ? 2 : kMostPieces;
    for (uint64_t count = best_.steps() / 2; count > 0 && best_.steps() / count <= pieces;
         count /= 2) {
      for (uint64_t start = 0; start < best_.steps();) {
        if (!Attempt([&](WideTrial& trial) { EraseSteps(trial, start, count); })) start += count;
      }
    }
  }

  void SimplifyEntries() {
    Attempt([](WideTrial& trial) { DropUnusedEntries(trial.message.steps); });
    for (uint32_t entry = 0; entry < std::min<uint64_t>(best_.message.steps.tables.size(), 8);
         ++entry) {
      const Form& form = Form::Of(best_.message.steps, entry);
      bool more = true;
      for (int way = 0; more && lab_.open(); ++way) {
        while (Attempt([&](WideTrial& trial) {
          more = form.Simplify(lab_.hello(), way, entry, trial.message);
        })) {
        }
      }
    }
  }

  Lab& lab_;
  WideTrial best_;
};

}  // namespace

WideTrial Shrink(Lab& lab, WideTrial trial, const Complaint& complaint) {
  return Shrinker(lab, std::move(trial)).Run(complaint.first_wrong);
}

}  // namespace acref::conformance
