// Internal. The applications in section III of Ding, Wang and Chen (docs/codecs-ding.md).
#ifndef ACREF_CODECS_DING_DING_H_
#define ACREF_CODECS_DING_DING_H_

#include <vector>

#include "codecs/core/codec_info.h"
#include "codecs/dct/blocks.h"

namespace acref::codecs {

CodecInfo EdpInfo();
CodecInfo BitplanesInfo();
CodecInfo MotionInfo();

// The `improved` model of the `jpeg` codec (spec/codecs/jpeg-improved.md).
OwnModel ImprovedJpegModel();
void PutImprovedJpeg(const Setting& model, const std::vector<Component>& components,
                     PayloadWriter& out);
// The components come without blocks, and leave with their `count`.
void GetImprovedJpeg(const Setting& model, PayloadReader& in, std::vector<Component>& components);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_DING_H_
