// Internal. How a target's line about a finding starts, so that a campaign can pick it from a log.
#ifndef ACREF_FUZZ_CAMPAIGN_MARKER_H_
#define ACREF_FUZZ_CAMPAIGN_MARKER_H_

#include <string_view>

namespace acref::fuzz {

inline constexpr std::string_view kFindingMarker = "FINDING: ";

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_CAMPAIGN_MARKER_H_
