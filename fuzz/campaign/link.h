// Internal. Builds someone's coder, and the harness that fuzzes it, with the clang that they have.
#ifndef ACREF_FUZZ_CAMPAIGN_LINK_H_
#define ACREF_FUZZ_CAMPAIGN_LINK_H_

#include <string>
#include <vector>

#include "fuzz/campaign/campaign.h"

namespace acref::fuzz {

// The compilers to try, the best first; none if there is nothing to build. Throws Error, with what
// to install, if one is needed and there is none.
std::vector<std::string> FindCompilers(const CampaignOptions& options);

// Leaves the program `fuzzer` in the folder, with all that it needs.
void BuildLinked(const std::vector<std::string>& compilers, const CampaignOptions& options,
                 const std::string& folder);

// A source of the harness, by its path in the checkout. The build defines this.
const char* HarnessFile(const char* path);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_CAMPAIGN_LINK_H_
