// Internal. acref's half of `fuzz --link`. It turns each input of libFuzzer into a case, steered
// through the coder's own decoder, and judges it as `acref check` does. The other half is
// fuzz/link/harness.h, which holds the coder and starts this one.
#ifndef ACREF_FUZZ_JUDGE_JUDGE_H_
#define ACREF_FUZZ_JUDGE_JUDGE_H_

#include <string>
#include <string_view>
#include <vector>

namespace acref::fuzz {

// Whether a harness has started this program, by the name that it was given.
bool IsJudge(std::string_view program);

// Serves that harness, whose arguments these are, and gives the exit status.
int Judge(const std::vector<std::string>& arguments);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_JUDGE_JUDGE_H_
