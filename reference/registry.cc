// Connects each name of spec/catalog.h to its reference implementation.
#include <array>
#include <string_view>

#include "reference/engines/engines.h"
#include "reference/models/models.h"
#include "spec/names.h"

namespace acref::reference {
namespace {

struct NamedModel {
  std::string_view name;
  ModelMaker make;
};

template <ModelMaker kMake>
std::unique_ptr<Model> PerContext(const Plan& plan) {
  return MakePerContext(plan, kMake);
}

constexpr std::array kModels = {
    NamedModel{"static", MakeStatic},
    NamedModel{"adaptive", PerContext<MakeAdaptive>},
    NamedModel{"periodic", PerContext<MakePeriodic>},
    NamedModel{"escape", PerContext<MakeEscape>},
    NamedModel{"dual-set", PerContext<MakeDualSet>},
    NamedModel{"last-occurrence", MakeLastOccurrence},
    NamedModel{"improved", MakeImproved},
};

struct NamedEngine {
  std::string_view name;
  Engine (*get)();
};

constexpr std::array kEngines = {
    NamedEngine{"exact", ExactEngine},
    NamedEngine{"range", RangeEngine},
    NamedEngine{"interleaved", InterleavedEngine},
    NamedEngine{"wnc", WncEngine},
    NamedEngine{"chevion", ChevionEngine},
    NamedEngine{"rissanen-mohiuddin", RissanenMohiuddinEngine},
    NamedEngine{"skew", SkewEngine},
    NamedEngine{"mq", MqEngine},
};

Engine EngineOf(const Setting& engine) {
  return FindNamed(kEngines, "engine", engine.name()).get();
}

}  // namespace

std::unique_ptr<Model> MakeModel(const Plan& plan) {
  return FindNamed(kModels, "model", plan.model.name()).make(plan);
}

std::unique_ptr<Encoder> MakeEncoder(const Setting& engine) {
  return EngineOf(engine).make_encoder(engine);
}

Bitstream EncodeSlices(const Setting& engine, const SliceSource& slices) {
  const std::unique_ptr<Encoder> encoder = MakeEncoder(engine);
  slices([&](Slice slice) { encoder->Encode(slice); });
  return encoder->Finish();
}

void DecodeSlices(const Setting& engine, std::span<const uint8_t> bytes, Questions& questions) {
  EngineOf(engine).decode(engine, bytes, questions);
}

Bound LengthBound(const Setting& engine, const SliceSource& slices) {
  return EngineOf(engine).bound(engine, slices);
}

}  // namespace acref::reference
