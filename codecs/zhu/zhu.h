// Internal. The codecs of Zhu, Yang and Tewfik's experiments, one file each.
#ifndef ACREF_CODECS_ZHU_ZHU_H_
#define ACREF_CODECS_ZHU_ZHU_H_

#include "codecs/core/codec_info.h"

namespace acref::codecs {

CodecInfo JpegInfo();
CodecInfo JpegLikeInfo();
CodecInfo WaveletInfo();

// What `jpeg` and `jpeg-like` share, so that they give the same image.
std::vector<Parameter> JpegParameters();
int QualityOf(const Recipe& recipe);
Image ApproximateJpeg(const Recipe& recipe, const Image& image);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_ZHU_ZHU_H_
