// Internal. A campaign's folder, and the fuzzer that works in it.
//
// libFuzzer pastes its own command line into a shell line when it merges or minimises. So it is
// run from inside the folder, as a copy, and sees no path but those that are made here.
#ifndef ACREF_FUZZ_CAMPAIGN_WORKSPACE_H_
#define ACREF_FUZZ_CAMPAIGN_WORKSPACE_H_

#include <optional>
#include <string>
#include <vector>

#include "fuzz/campaign/campaign.h"
#include "io/interrupt.h"

namespace acref::fuzz {

class Workspace {
 public:
  // Builds the fuzzer if need be, or else the linked coder and its harness.
  explicit Workspace(const CampaignOptions& options);

  [[nodiscard]] const std::vector<std::string>& targets() const { return targets_; }

  // The next three give paths inside the folder, and Outside turns one into the user's terms.
  [[nodiscard]] static std::string Corpus(const std::string& target) { return "corpus/" + target; }
  [[nodiscard]] static std::string Findings() { return "findings"; }
  [[nodiscard]] std::string Scratch(const std::string& name) const {
    return scratch_.name + "/" + name;
  }
  [[nodiscard]] std::string Outside(const std::string& path) const { return out_ + "/" + path; }

  struct Outcome {
    bool fine = false;
    std::string log;
  };

  // Runs the fuzzer on a target. Runs at the same time need different values of `job`. If it
  // crashes, the input is in Crash(job).
  [[nodiscard]] Outcome Run(const std::string& target, const std::vector<std::string>& arguments,
                            uint64_t job, std::optional<double> seconds = {}) const;
  [[nodiscard]] std::string Crash(uint64_t job) const {
    return Scratch("crash-" + std::to_string(job));
  }

  // The same, for a run that must go well.
  void RunOrFail(const std::string& target, const std::vector<std::string>& arguments,
                 uint64_t job) const;

 private:
  // Removed with this object, or on an interrupt.
  struct ScratchFolder {
    explicit ScratchFolder(const std::string& out);
    ~ScratchFolder();

    std::string name;
    std::string path;
    std::optional<io::OnInterrupt> cleanup;
  };

  [[nodiscard]] Outcome RunPlain(std::vector<std::string> arguments, uint64_t job,
                                 std::optional<double> seconds) const;
  void ChooseTargets(const std::vector<std::string>& wanted);

  std::string out_;
  std::string program_;                 // The fuzzer of our own targets.
  std::vector<std::string> compilers_;  // Those that may be able to build a linked coder.
  ScratchFolder scratch_;
  std::vector<std::string> targets_;
};

void CopyFile(const std::string& from, const std::string& to);

// The end of a log, for an error message.
std::string Tail(const std::string& log);

// The files directly in a folder, in order. None if it is missing.
std::vector<std::string> FileNames(const std::string& folder);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_CAMPAIGN_WORKSPACE_H_
