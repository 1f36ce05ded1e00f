// Internal. The models that the three codecs of Zhu, Yang and Tewfik's experiments share.
#ifndef ACREF_CODECS_ZHU_PLAN_H_
#define ACREF_CODECS_ZHU_PLAN_H_

#include <cstdint>

#include "codecs/core/recipe.h"

namespace acref::codecs {

// Recipe::PlanFor, but a model that is given no `limit` gets the paper's kind (LOSSY-2): small, so
// that symbols do leave the primary set, yet well above the alphabet.
Plan ZhuPlan(const Recipe& recipe, uint32_t alphabet);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_ZHU_PLAN_H_
