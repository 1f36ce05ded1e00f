// Internal. Fuzz campaigns: libFuzzer on our targets or on a linked coder, and the kit on an
// adapter (docs/fuzzing.md).
#ifndef ACREF_FUZZ_CAMPAIGN_CAMPAIGN_H_
#define ACREF_FUZZ_CAMPAIGN_CAMPAIGN_H_

#include <cstdint>
#include <string>
#include <vector>

#include "conformance/adapter.h"
#include "conformance/report.h"

namespace acref::fuzz {

struct CampaignOptions {
  double seconds = 60;
  std::string out = "acref-fuzz";
  uint64_t jobs = 1;
  uint64_t seed = 1;
  uint64_t shard = 0;  // From 0 to shards - 1.
  uint64_t shards = 1;

  std::string checkout = {};  // Where to build the fuzzer and find the regression corpus.
  std::string fuzzer = {};    // One that is built already.
  std::vector<std::string> targets = {};  // Empty: all.
  std::vector<std::string> link = {};     // The sources or the shared library of someone's coder.
  std::string clang = {};  // To build it with. Empty: the first on PATH that has libFuzzer.
};

struct TargetTally {
  std::string name;
  uint64_t executions = 0;
  uint64_t edges = 0;
  uint64_t features = 0;  // Edges by how often they were taken, and carry depths.
  uint64_t corpus = 0;    // Files.
};

struct OpenFinding {
  std::string target;
  std::string what;
  std::string input;  // The files.
  std::string log;
  uint64_t bytes = 0;
  uint64_t hits = 1;
};

struct Summary {
  double seconds = 0;
  uint64_t instrumented_edges = 0;
  std::vector<TargetTally> targets;
  std::vector<OpenFinding> findings;
  std::vector<std::string> notes;
};

// Tries the findings that `out` has from earlier runs, then fuzzes on from its corpus.
Summary RunCampaign(const CampaignOptions& options);

// Adds to `out` the findings of these other campaigns, and those of their inputs that cover more.
Summary MergeCampaigns(const CampaignOptions& options, const std::vector<std::string>& folders);

// One adapter is started for each job.
conformance::Report FuzzAdapter(const CampaignOptions& options,
                                const std::vector<std::string>& command,
                                const conformance::Limits& limits);

// The processors that this program may use.
uint64_t Cores();

std::string ToText(const Summary& summary);
std::string ToJson(const Summary& summary);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_CAMPAIGN_CAMPAIGN_H_
