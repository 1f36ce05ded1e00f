#include "spec/standards/catalog.h"

#include <algorithm>

#include "spec/names.h"
#include "spec/standards/infos.h"

namespace acref {

bool StepLimits::Takes(StepKind kind) const { return std::ranges::count(kinds, kind) > 0; }

const std::vector<StandardInfo>& Standards() {
  static const std::vector<StandardInfo> kStandards = {
      Vp8Info(), Av1Info(), OpusInfo(), LzmaInfo(), CabacInfo(),
      QmInfo(),  MqInfo(),  Ffv1Info(), RansInfo(),
  };
  return kStandards;
}

const StandardInfo& FindStandard(std::string_view name) {
  return FindNamed(Standards(), "standard engine", name);
}

bool IsStandard(std::string_view name) {
  return std::ranges::count(Standards(), name, &StandardInfo::name) > 0;
}

StandardSetting::StandardSetting(std::string_view text)
    : setting_(Setting::Parse(text)), info_(&FindStandard(setting_.name())) {
  ApplyParameters(info_->parameters, setting_);
  limits_ = info_->limits(setting_);
}

std::vector<uint32_t> StandardSetting::StartOf(const StepForm& form) const {
  if (form.kind != StepKind::kAdaptive) return {};
  if (!form.state.empty()) return form.state;
  std::vector<uint32_t> start;
  for (const StateField& field : info_->state(form.size)) start.push_back(field.start);
  return start;
}

}  // namespace acref
