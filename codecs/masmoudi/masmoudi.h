// Internal. The codec of Masmoudi's experiments.
#ifndef ACREF_CODECS_MASMOUDI_MASMOUDI_H_
#define ACREF_CODECS_MASMOUDI_MASMOUDI_H_

#include "codecs/core/codec_info.h"

namespace acref::codecs {

CodecInfo SortedBlocksInfo();

}  // namespace acref::codecs

#endif  // ACREF_CODECS_MASMOUDI_MASMOUDI_H_
