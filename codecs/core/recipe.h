// Internal. A codec, a model and an engine, as `--codec`, `--model` and `--engine` name them.
#ifndef ACREF_CODECS_CORE_RECIPE_H_
#define ACREF_CODECS_CORE_RECIPE_H_

#include <cstdint>

#include "spec/plan.h"
#include "spec/setting.h"

namespace acref::codecs {

// Made by MakeRecipe (codecs/codecs.h).
struct Recipe {
  Setting codec;  // Checked, with its defaults.
  // One of the codec's own models is checked and has its defaults. A model of the catalogue is as
  // the user wrote it, because its defaults depend on each stream's alphabet: see PlanFor.
  Setting model;
  Setting engine;  // As the user wrote it, for the same reason.

  // For a model of the catalogue.
  [[nodiscard]] Plan PlanFor(uint32_t alphabet) const {
    return MakePlan(model.ToString(), engine.ToString(), alphabet);
  }
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_RECIPE_H_
