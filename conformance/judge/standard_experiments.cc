// The experiments that the claim of a standard's engine allows.
#include <fmt/core.h>

#include <algorithm>

#include "conformance/coverage/tour.h"
#include "conformance/judge/claim.h"
#include "conformance/judge/study.h"
#include "conformance/reports/facts.h"

namespace acref::conformance {
namespace {

using reference::Standard;

constexpr int kSequels = 8;
constexpr int kSequelSteps = 60;
constexpr double kSearchSeconds = 1.5;

// The coder takes these bytes for the symbols of this message, in one direction or the other.
struct Sighting {
  WideMessage message;
  Bytes stream;
};

bool IsMisreading(const Study& study) {
  return !study.failed.trial.foreign() && study.failed.trial.test != TrialTest::kReused &&
         study.failed.seen.encoded &&
         (study.symptom() == Symptom::kWrongBytes ||
          AreAlike(study.symptom(), Symptom::kWrongSymbols));
}

bool BlamesDecoder(const Study& study) {
  const std::optional<Difference>& difference = study.failure.difference;
  return difference ? difference->decoding : study.lab.hello().directions != Directions::kEncode;
}

void AddSighting(Study& study, WideMessage message, std::vector<Sighting>& sightings) {
  const std::optional<WideObservation> seen = study.lab.Observe({.message = message});
  if (!seen || !seen->encoded) return;
  if (BlamesDecoder(study)) {
    if (!seen->decoded || seen->decoded->size() != message.symbols.size()) return;
    message.symbols = *seen->decoded;
    // After a terminating 1 it may do as it likes.
    message = Prefix(message, AllowedSteps(message));
  }
  sightings.push_back({std::move(message), *seen->encoded});
}

// The failing message and more steps in the same contexts, which tell one wrong value from another.
std::vector<Sighting> Sightings(Study& study) {
  std::vector<Sighting> sightings;
  for (int i = 0; i < kSequels; ++i) {
    WideMessage longer = study.message;
    if (Ends(longer, study.size() - 1)) longer = Prefix(longer, study.size() - 1);
    for (int added = 0; added < kSequelSteps; ++added) {
      const uint64_t back = study.random.Scale(study.size());
      const uint32_t entry = study.message.steps.IndexAt(study.size() - back);
      if (longer.steps.FormOf(entry).kind != StepKind::kTerminate)
        study.make.Append(longer, entry, Draw::kUniform, 1);
    }
    AddSighting(study, std::move(longer), sightings);
  }
  return sightings;
}

bool Explains(const Standard& standard, const Sighting& sighting) {
  const auto& [steps, symbols] = sighting.message;
  reference::StepDecoder decoder(standard, steps, sighting.stream);
  try {
    for (size_t step = 0; step < symbols.size(); ++step) {
      if (decoder.Decode(steps.IndexAt(step)) != symbols[step]) return false;
    }
  } catch (const InvalidStream&) {
    return false;
  }
  return true;
}

// Each entry that the message reads, with the first step to do so. The latest come first.
std::vector<std::pair<uint32_t, uint64_t>> FirstReads(const Standard& standard,
                                                      const WideMessage& message, size_t entries) {
  std::vector<std::pair<uint32_t, uint64_t>> reads;
  std::vector<bool> read(entries);
  Walker walker(standard, message.steps);
  for (uint64_t step = 0; step < message.symbols.size(); ++step) {
    for (const uint32_t item :
         walker.Take(message.steps.IndexAt(step), message.symbols[step]).items) {
      if (item >= entries || read[item]) continue;
      read[item] = true;
      reads.emplace_back(item, step);
    }
  }
  std::ranges::reverse(reads);
  return reads;
}

// The stream as a number, with 1 added or taken away at this bit.
Bytes Nudged(Bytes stream, uint64_t bit, int sign) {
  int carry = sign * (0x80 >> bit % 8);
  for (size_t at = bit / 8 + 1; at-- > 0; carry >>= 8) {
    carry += stream[at];
    stream[at] = static_cast<uint8_t>(carry);
  }
  return stream;
}

// Once the registers differ after `count` steps, any long sequel comes out wrong.
bool HasParted(Study& study, uint64_t count) {
  return Often(2, 3, [&] {
    WideMessage longer = Prefix(study.message, count);
    Maker make = study.make.As(CodingForms(study.lab.hello())[0]);
    make.Push(longer, Draw::kUniform, 96);
    return study.Recurs(std::move(longer));
  });
}

void PartAt(Study& study, uint64_t step) {
  std::optional<Difference>& difference = study.failure.difference;
  if (!difference)
    difference = {.expected = study.failed.seen.encoded.value_or(Bytes()), .decoding = true};
  difference->step = step;
  Claim::Of(study.lab.hello()).Describe(study.message, *difference);
  SetTrace(study.message, study.failure);
}

}  // namespace

bool FindWrongEntry(Study& study) {
  const Standard* const standard = Claim::Of(study.lab.hello()).standard();
  if (standard == nullptr || standard->rules().tables.empty() || !IsMisreading(study) ||
      study.size() == 0)
    return false;
  std::vector<Sighting> sightings = Sightings(study);
  const auto explaining = [&](const Standard& engine) {
    return [&](const Sighting& sighting) { return Explains(engine, sighting); };
  };
  if (sightings.size() < kSequels / 2 ||
      std::ranges::count_if(sightings, explaining(*standard)) > std::ssize(sightings) / 2)
    return false;

  const std::vector<TablePlace> places = PlacesOf(*standard);
  const auto reads = FirstReads(*standard, study.message, places.size());
  // Along one path, two wrong entries can have the same effect. So a suspect must also explain
  // messages that come to it by other ways.
  Hello unending = study.lab.hello();
  std::erase(unending.steps, StepKind::kTerminate);
  Tour tour(unending, study.random);
  const auto is_confirmed = [&](const Standard& altered, uint32_t item) {
    const size_t before = sightings.size();
    for (int i = 0; i < kSequels && std::ranges::all_of(sightings, explaining(altered)); ++i)
      AddSighting(study, tour.Visit(item), sightings);
    return sightings.size() >= before + kSequels / 2 &&
           std::ranges::all_of(sightings, explaining(altered));
  };
  const io::Stopwatch stopwatch;
  // Every entry with its nearest values, before any with the rest.
  for (const auto& [from, to] : {std::pair<size_t, size_t>{0, 2}, {2, 18}, {18, 256}}) {
    for (const auto& [item, step] : reads) {
      const auto [table, index, row] = places[item];
      const std::vector<uint32_t> values = WrongValues(*standard, places[item]);
      for (size_t i = from; i < std::min(to, values.size()); ++i) {
        if (from > 0 && stopwatch.seconds() > kSearchSeconds) return false;
        if (!is_confirmed(standard->Altered(table, index, values[i]), item)) continue;
        study.failure.kind = Kind::kTableEntry;
        study.failure.evidence =
            fmt::format("On {} other messages it acts as if {} were {}, and the standard has {}.",
                        sightings.size(), standard->items()[item].name, TextOfEntry(values[i]),
                        TextOfEntry(standard->rules().tables[table].values[index]));
        PartAt(study, step);
        return true;
      }
    }
  }
  return false;
}

// Any change to a stream's last bytes can cure a fault by chance, so it must hold for other
// messages too.
bool OnlyItsEndingFails(Study& study) {
  const WideTrial& failed = study.failed.trial;
  if (failed.ending.empty() || !failed.bytes.empty()) return false;
  const auto reads = [&](const WideMessage& message, const std::string& ending) {
    const std::optional<WideObservation> seen =
        study.lab.Observe({.message = message, .ending = ending});
    return seen && seen->decoded == message.symbols;
  };
  return std::ranges::any_of(Claim::Of(study.lab.hello()).endings(), [&](const Ending& other) {
    if (!reads(study.message, other.name)) return false;
    int misread = 0;
    for (int i = 0; i < 200 && misread < 3; ++i) {
      Maker make = study.make.AnyForm();
      const WideMessage message = make.Make(make.Any(), Draw::kUniform,
                                            study.lab.hello().min_symbols + study.random.Scale(24));
      if (!reads(message, other.name)) return false;
      misread += reads(message, failed.ending) ? 0 : 1;
    }
    return misread == 3;
  });
}

bool MisreadsOnlyTheEdge(Study& study) {
  const Standard* const standard = Claim::Of(study.lab.hello()).standard();
  const std::optional<uint64_t> step = study.failure.complaint.first_wrong;
  const auto& [steps, symbols] = study.message;
  const WideObservation& seen = study.failed.seen;
  if (standard == nullptr || !IsMisreading(study) || !BlamesDecoder(study) || !step ||
      !seen.encoded || !seen.decoded || *step >= std::min(symbols.size(), seen.decoded->size()) ||
      steps.FormAt(*step).kind == StepKind::kBits ||
      !Explains(*standard, {study.message, *seen.encoded}))
    return false;
  reference::StepDecoder decoder(*standard, steps, *seen.encoded);
  for (uint64_t i = 0; i < *step; ++i) decoder.Decode(steps.IndexAt(i));
  if (decoder.PastEnd() || decoder.BitsRead() == 0) return false;
  WideMessage misread = Prefix(study.message, *step + 1);
  misread.symbols.back() = (*seen.decoded)[*step];
  const auto explains = [&](int sign) {
    return Explains(*standard, {misread, Nudged(*seen.encoded, decoder.BitsRead() - 1, sign)});
  };
  return (explains(-1) || explains(1)) &&
         !HasParted(study, Ends(study.message, *step) ? *step : *step + 1) && study.lab.open();
}

void FindParting(Study& study) {
  const Claim& claim = Claim::Of(study.lab.hello());
  if (claim.standard() == nullptr || !IsMisreading(study) || study.size() == 0) return;
  const std::optional<Difference>& difference = study.failure.difference;
  if (!difference && !BlamesDecoder(study)) return;
  uint64_t late = difference ? difference->step : study.FirstWrong().value_or(study.size());
  if (late < study.size() && claim.design() != Design::kStack && HasParted(study, late + 1) &&
      !HasParted(study, 0)) {
    for (uint64_t early = 0; early < late;) {
      const uint64_t middle = (early + late) / 2;
      if (HasParted(study, middle + 1)) {
        late = middle;
      } else {
        early = middle + 1;
      }
    }
  }
  PartAt(study, late);
}

}  // namespace acref::conformance
