// The experiments on a file that did not come back.
#include <algorithm>
#include <array>

#include "conformance/cases/files.h"
#include "conformance/judge/study.h"

namespace acref::conformance {
namespace {

WideMessage Noise(Study& study, uint64_t size, uint64_t alphabet) {
  WideMessage noise;
  while (noise.symbols.size() < size)
    noise.symbols.push_back(
        study.random.Below(std::min<uint64_t>(alphabet, study.lab.hello().max_alphabet)));
  return noise;
}

WideMessage Continued(Study& study, uint64_t count) {
  WideMessage longer = Prefix(study.message, count);
  const File more = Noise(study, 24, UINT64_MAX).symbols;
  longer.symbols.insert(longer.symbols.end(), more.begin(), more.end());
  return longer;
}

const Study::Astride& Astride(Study& study) {
  return study.FindAstride([&](uint64_t count) {
    Fork deepest;
    const Bytes first = study.lab.Encode(Continued(study, count + 1)).value_or(Bytes());
    for (int i = 0; i < 2 && deepest.depth == 0; ++i) {
      Fork fork = ForkOf(first, study.lab.Encode(Continued(study, count)).value_or(Bytes()));
      if (fork.depth > 0) deepest = std::move(fork);
    }
    return deepest;
  });
}

bool OrdinaryFilesFail(Study& study) {
  return Always([&] { return study.LosesItsStart(Noise(study, 60, 5)); });
}

bool OrderIsNoMatter(Study& study) {
  if (study.portable) return *study.portable;
  return *(study.portable = Always([&] {
             WideMessage shuffled = study.message;
             Shuffle(study.random, shuffled.symbols);
             return study.lab.Breaks(std::move(shuffled));
           }));
}

// The same pattern, in other bytes.
WideMessage Renamed(Study& study) {
  WideMessage renamed = study.message;
  const uint64_t alphabet = study.lab.hello().max_alphabet;
  const uint64_t shift = study.random.Between(1, std::max<uint64_t>(alphabet - 1, 1));
  for (WideSymbol& symbol : renamed.symbols) symbol = (symbol + shift) % alphabet;
  return renamed;
}

bool AnyFileOfItsSizeFails(Study& study) {
  return std::ranges::all_of(std::array<uint64_t, 3>{2, 16, UINT64_MAX}, [&](uint64_t alphabet) {
    return study.lab.Breaks(Noise(study, study.size(), alphabet));
  });
}

bool CheapBytesMatter(Study& study) {
  const File& file = study.message.symbols;
  const WideObservation& seen = study.failed.seen;
  const auto commonest = [&](WideSymbol symbol) {
    return 2 * static_cast<size_t>(std::ranges::count(file, symbol)) > file.size();
  };
  const bool stopped_short =
      seen.decoded ? seen.decoded->size() < file.size() : seen.stopped_decoding;
  if (!stopped_short || !(commonest(file.back()) || commonest(file.front()))) return false;
  const auto mostly_one_byte = [&] {
    File other(study.random.Between(4, 24), study.random.Below(study.lab.hello().max_alphabet));
    other[study.random.Below(other.size())] = study.random.Below(study.lab.hello().max_alphabet);
    return WideMessage{.symbols = other};
  };
  // Bytes that are all equally likely cost several bits each.
  return Often(2, 24, [&] { return study.lab.Breaks(mostly_one_byte()); }) && Often(12, 12, [&] {
           return study.lab.Survives(Noise(study, file.size() + study.random.Below(20), 16));
         });
}

bool OnlyItsCountsMatter(Study& study) {
  return OrderIsNoMatter(study) && study.lab.Survives(Noise(study, study.size(), 3));
}

// More bytes also change a header and, in ANS, every state. So the ending must fail other files
// too.
bool EndingsFail(Study& study) {
  return study.failed.seen.encoded && Always([&] {
           return study.StartSurvives(Continued(study, study.size()), study.size());
         }) &&
         Often(2, 40, [&] {
           return study.lab.Breaks(Noise(study, study.random.Scale(24), study.random.Scale(256)));
         });
}

constexpr auto kExperiments = std::to_array<Experiment>({
    {Kind::kGeneral, "Three ordinary files fail too.", OrdinaryFilesFail},
    {Kind::kEmptyMessage, "", [](Study& study) { return study.size() == 0; }},
    {Kind::kLongMessage, "Other files of this size fail too, and one of half the size does not.",
     [](Study& study) {
       return study.size() > kLongMessage && AnyFileOfItsSizeFails(study) &&
              study.lab.Survives(Prefix(study.message, study.size() / 2));
     }},
    {Kind::kShortestStream, "Other files of this size fail too, and longer ones do not.",
     [](Study& study) {
       return study.size() <= 2 * kRegisterBytes && AnyFileOfItsSizeFails(study) &&
              Often(6, 6, [&] { return study.lab.Survives(Noise(study, 200, 16)); });
     }},
    {Kind::kCheapSymbols,
     "The decoder stops short on other files of mostly one byte too, and on none without.",
     CheapBytesMatter},
    {Kind::kAlphabet, "It fails in any order, and comes back with other bytes in the same pattern.",
     [](Study& study) {
       return OrderIsNoMatter(study) &&
              Always([&] { return study.lab.Survives(Renamed(study)); }) &&
              Often(2, 3, [&] { return study.lab.Breaks(Continued(study, study.size())); });
     }},
    {Kind::kScalingCounts,
     "It fails in any order of its bytes, and a file of this size with other counts does not.",
     [](Study& study) { return study.size() > 2 && OnlyItsCountsMatter(study); }},
    {Kind::kPending, "Just before its end, more bytes were undecided than a register holds.",
     [](Study& study) { return Astride(study).bytes > kRegisterBytes; }},
    {Kind::kTermination, "Its bytes come back when more follow, and other short files fail too.",
     EndingsFail},
    {Kind::kCarry, "Bytes were undecided, and a byte from before then came back wrong.",
     [](Study& study) {
       return Astride(study).bytes > 0 &&
              study.failure.complaint.first_wrong.value_or(UINT64_MAX) < Astride(study).step;
     }},
    {Kind::kStraddle, "Just before its end, the interval was astride a boundary.",
     [](Study& study) { return Astride(study).bytes > 0; }},
});

}  // namespace

std::span<const Experiment> FileExperiments() { return kExperiments; }

}  // namespace acref::conformance
