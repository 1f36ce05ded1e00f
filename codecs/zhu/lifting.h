// Internal. The 9/7 wavelet of Antonini, Barlaud, Mathieu and Daubechies, by lifting in fixed
// point (WAVE-1). It is scaled to be nearly orthonormal, so one quantiser step suits every band.
#ifndef ACREF_CODECS_ZHU_LIFTING_H_
#define ACREF_CODECS_ZHU_LIFTING_H_

#include <cstddef>
#include <vector>

#include "codecs/core/luma_chroma.h"

namespace acref::codecs {

// Both work in place, on any size. The coarsest band ends up at the top left.
void ForwardWavelet(FinePlane& plane, const Shape& shape, int levels);
void InverseWavelet(FinePlane& plane, const Shape& shape, int levels);

struct Band {
  size_t left = 0;
  size_t top = 0;
  size_t width = 0;
  size_t height = 0;
};

// The bands that are not empty, from the coarsest to the finest.
std::vector<Band> BandsOf(const Shape& shape, int levels);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_ZHU_LIFTING_H_
