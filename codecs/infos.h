// Internal. The codecs of this folder, one file each.
#ifndef ACREF_CODECS_INFOS_H_
#define ACREF_CODECS_INFOS_H_

#include "codecs/frame/codec_info.h"

namespace acref::codecs {

CodecInfo SortedBlocksInfo();
CodecInfo JpegInfo();
CodecInfo JpegLikeInfo();
CodecInfo WaveletInfo();

// What `jpeg` and `jpeg-like` share, so that they give the same image.
std::vector<Parameter> JpegParameters();
int QualityOf(const Recipe& recipe);
Image ApproximateJpeg(const Recipe& recipe, const Image& image);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_INFOS_H_
