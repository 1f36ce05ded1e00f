// Internal. The paper's five techniques, as the switches of each codec's own `improved` model.
#ifndef ACREF_CODECS_DING_TECHNIQUES_H_
#define ACREF_CODECS_DING_TECHNIQUES_H_

#include <string>
#include <string_view>
#include <vector>

#include "codecs/core/codec_info.h"

namespace acref::codecs {

inline constexpr std::string_view kImproved = "improved";

struct Techniques {
  // A switch that the model lacks is off.
  explicit Techniques(const Setting& model);

  bool start;
  bool kernel;
  bool growth;
  bool mutual;
  bool local;
};

// `switches` names some of the members above.
OwnModel ImprovedModel(std::string summary, const std::vector<std::string>& switches);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_TECHNIQUES_H_
