// Internal. A campaign's findings: one for each cause, as small as libFuzzer can make it.
#ifndef ACREF_FUZZ_CAMPAIGN_FINDINGS_H_
#define ACREF_FUZZ_CAMPAIGN_FINDINGS_H_

#include <mutex>
#include <string>
#include <vector>

#include "fuzz/campaign/workspace.h"

namespace acref::fuzz {

// Any thread may call it.
class Findings {
 public:
  explicit Findings(const Workspace& workspace) : workspace_(workspace) {}

  // Tries again the findings that a campaign has left in `folder`, and keeps those that still fail.
  void Retry(const std::string& folder);

  // Takes the crash that a job's last run ended with. Returns false if it is nothing new.
  bool Add(const std::string& target, const std::string& log, uint64_t job);

  [[nodiscard]] size_t size() const;
  void CopyTo(Summary& summary) const;

 private:
  struct Crash {
    Bytes input;
    std::string log;
    std::string what;  // Empty if the input passes.
  };

  [[nodiscard]] Crash Try(const std::string& target, const Bytes& input, uint64_t job) const;
  [[nodiscard]] Crash Minimised(const std::string& target, const Crash& crash, uint64_t job) const;
  bool Claim(const std::string& target, const Crash& crash);
  void Save(const Crash& crash);
  void Note(const std::string& text);

  const Workspace& workspace_;
  mutable std::mutex mutex_;
  std::vector<OpenFinding> open_;
  std::vector<std::string> notes_;
};

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_CAMPAIGN_FINDINGS_H_
