// Internal. What a campaign reads from the output of libFuzzer and the sanitizers.
#ifndef ACREF_FUZZ_CAMPAIGN_LOG_H_
#define ACREF_FUZZ_CAMPAIGN_LOG_H_

#include <cstdint>
#include <string>
#include <string_view>

namespace acref::fuzz {

// The number after the last `label`, or 0.
uint64_t LastNumber(std::string_view log, std::string_view label);

// One line that is the same for two crashes with the same cause. Empty if the log shows no crash.
std::string Signature(std::string_view log, std::string_view target);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_CAMPAIGN_LOG_H_
