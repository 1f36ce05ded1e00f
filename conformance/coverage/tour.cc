#include "conformance/coverage/tour.h"

#include <algorithm>

#include "conformance/coverage/entries.h"
#include "conformance/forms/message.h"
#include "conformance/judge/claim.h"
#include "reference/standards/steerer.h"

namespace acref::conformance {
namespace {

constexpr int kMostVisits = 40;
constexpr int kMostWanderings = 200;
constexpr int kVisitsAMessage = 12;
constexpr uint64_t kStepsAMessage = 2000;  // After these, no new visit starts.
// A context with Qe = 1 can take 2^15 steps to bring on a shift.
constexpr uint64_t kStepsAVisit = 200'000;
constexpr uint32_t kHelpers = 8;

// One message. It visits entries of the tables, each with a context of its own if it may.
class Trip {
 public:
  Trip(const Hello& hello, Random& random, const reference::Standard& standard)
      : hello_(hello), random_(random), standard_(standard), walker_(standard, message_.steps) {
    // Other entries move the range, and leave the visitor's state as it is.
    if (hello.changing_tables && hello.max_contexts > 1)
      message_.steps = DrawEntries(hello, random, std::min(kHelpers, hello.max_contexts / 2));
  }

  [[nodiscard]] const WideMessage& message() const { return message_; }

  // False if there is no room for another context.
  bool Visit(uint32_t item, uint32_t row, const StateMap& map) {
    Steps& steps = message_.steps;
    if (steps.tables.size() >= (hello_.changing_tables ? hello_.max_contexts : 1)) return false;
    visitor_ = steps.Add(StepForm::Adaptive(2, hello_.states ? StateIn(row) : State()));
    std::map<State, WideSymbol> ways;
    for (uint64_t left = kStepsAVisit; left > 0; --left) {
      const State& state = walker_.StateOf(visitor_);
      if (state[0] == row) {
        if (Read(item)) break;
        continue;
      }
      if (ways.empty()) ways = map.WaysTo(row);
      const auto way = ways.find(state);
      if (way == ways.end()) break;
      Press(way->second);
    }
    // A wrong transition shows only in its context's next steps, and a wrong width in any.
    for (uint64_t end = shifted_ + 48, steps_left = 150; shifted_ < end && steps_left > 0;
         --steps_left)
      TakeAny(random_.OneIn(3) ? random_.Below(steps.tables.size()) : visitor_);
    return true;
  }

 private:
  State StateIn(uint32_t row) {
    State state = {row};
    const std::vector<StateField> fields = standard_.info().state(2);
    for (size_t i = 1; i < fields.size(); ++i)
      state.push_back(random_.Between(fields[i].min, fields[i].max));
    return state;
  }

  void Take(uint32_t entry, WideSymbol symbol) {
    shifted_ += walker_.Take(entry, symbol).shifts;
    AppendStep(message_, entry, symbol);
  }

  void TakeAny(uint32_t entry) {
    const Steps& steps = message_.steps;
    const bool ends = steps.FormOf(entry).kind == StepKind::kTerminate;
    Take(entry, ends ? 0 : random_.Below(steps.AlphabetOf(entry)));
  }

  // Where the decision would leave the visitor as it is, another context brings the shift nearer.
  void Press(WideSymbol decision) {
    if (visitor_ > 0 && walker_.Try(visitor_, decision).state == walker_.StateOf(visitor_)) {
      const uint32_t helper = random_.Below(visitor_);
      for (const WideSymbol other : {0, 1}) {
        if (message_.steps.FormOf(helper).kind == StepKind::kAdaptive &&
            walker_.Try(helper, other).effects.shifts == 0)
          return Take(helper, other);
      }
    }
    Take(visitor_, decision);
  }

  // Takes the step that reads the item, or else one that may give it the range that it needs.
  bool Read(uint32_t item) {
    const WideSymbol first = random_.Below(2);
    std::optional<WideSymbol> idle;
    for (const WideSymbol decision : {first, 1 - first}) {
      const Walker::Preview& preview = walker_.Try(visitor_, decision);
      if (std::ranges::count(preview.effects.items, item) > 0) {
        Take(visitor_, decision);
        return true;
      }
      if (preview.state == walker_.StateOf(visitor_) && preview.effects.shifts == 0)
        idle = decision;
    }
    if (idle) {
      Press(*idle);
    } else {
      TakeAny(visitor_ == 0 ? 0 : random_.Below(visitor_));
    }
    return false;
  }

  const Hello& hello_;
  Random& random_;
  const reference::Standard& standard_;
  WideMessage message_;
  Walker walker_;
  uint32_t visitor_ = 0;
  uint64_t shifted_ = 0;
};

}  // namespace

Tour::Tour(const Hello& hello, Random& random)
    : hello_(hello),
      random_(random),
      standard_(*Claim::Of(hello).standard()),
      places_(PlacesOf(standard_)),
      map_(standard_),
      meter_(standard_),
      visits_(places_.size()) {}

bool Tour::Applies(uint32_t item) const {
  const reference::CoverageItem& info = standard_.items()[item];
  if (!info.reachable || (info.kind && !hello_.Takes(*info.kind))) return false;
  return item >= places_.size() || hello_.states || map_.Reaches(places_[item].row);
}

bool Tour::HelloIsNarrow() const {
  const StepLimits& limits = standard_.engine().limits();
  const bool few_tables =
      hello_.Takes(StepKind::kFrequencies) &&
      (hello_.min_frequency > limits.min_frequency || hello_.max_total < limits.max_total);
  return few_tables || hello_.steps.size() < limits.kinds.size() || !hello_.changing_tables ||
         hello_.min_alphabet > limits.min_alphabet || hello_.max_alphabet < limits.max_alphabet;
}

std::optional<WideMessage> Tour::ToEntries() {
  // Those that have had the fewest visits come first.
  std::vector<uint32_t> items;
  for (uint32_t item = 0; item < places_.size(); ++item) {
    if (Wanted(item) && visits_[item] < kMostVisits) items.push_back(item);
  }
  if (items.empty()) return std::nullopt;
  std::ranges::sort(items, {}, [&](uint32_t item) { return std::pair(visits_[item], item); });
  items.resize(std::min<size_t>(items.size(), kVisitsAMessage));
  Trip trip(hello_, random_, standard_);
  for (const uint32_t item : items) {
    if (trip.message().symbols.size() > kStepsAMessage ||
        !trip.Visit(item, places_[item].row, map_))
      break;
    ++visits_[item];
  }
  return trip.message();
}

WideMessage Tour::Visit(uint32_t item) {
  Trip trip(hello_, random_, standard_);
  trip.Visit(item, places_[item].row, map_);
  return trip.message();
}

std::optional<WideMessage> Tour::ToEvents() {
  bool wanted = false;
  for (uint32_t item = places_.size(); item < standard_.items().size(); ++item)
    wanted = wanted || Wanted(item);
  if (!wanted || ++wanderings_ > kMostWanderings) return std::nullopt;
  // With few entries, each context goes far.
  reference::Steerer steerer(standard_, DrawEntries(hello_, random_, wanderings_ % 2 ? 24 : 4),
                             random_.Next());
  for (int mood = 0; mood < 2; ++mood) steerer.Wander(wanderings_ % 2 ? 200 : 1000);
  return WideMessage{steerer.steps(), steerer.symbols()};
}

std::optional<WideMessage> Tour::Next() {
  std::optional<WideMessage> message = ToEntries();
  return message ? message : ToEvents();
}

Coverage Tour::Result() const {
  Coverage coverage;
  for (uint32_t item = 0; item < standard_.items().size(); ++item) {
    const reference::CoverageItem& info = standard_.items()[item];
    const bool untaken = info.kind && !hello_.Takes(*info.kind);
    // An event can need a table or a form of step that the hello rules out.
    const bool sought_in_vain = item >= places_.size() && wanderings_ > kMostWanderings;
    if (info.reachable && meter_.Covered(item)) {
      ++coverage.covered;
    } else if (!info.reachable) {
      coverage.unreachable.push_back(info.name);
    } else if (untaken || (sought_in_vain && HelloIsNarrow())) {
      coverage.outside_hello.push_back(info.name);
    } else {
      (Applies(item) ? coverage.missing : coverage.need_states).push_back(info.name);
    }
  }
  return coverage;
}

}  // namespace acref::conformance
