// A separate state of one model for each context (CORE-11).
#include <map>
#include <utility>

#include "reference/models/models.h"
#include "spec/fail.h"

namespace acref::reference {
namespace {

constexpr uint64_t kMaxEntries = uint64_t{1} << 27;

class PerContext final : public Model {
 public:
  PerContext(Plan plan, ModelMaker make) : plan_(std::move(plan)), make_(make) { SetContext(0); }

  void SetContext(Context context) override {
    std::unique_ptr<Model>& state = states_[context];
    if (!state) {
      CheckContextMemory(states_.size(), plan_.alphabet);
      state = make_(plan_);
    }
    current_ = state.get();
  }

  const Table& Frequencies() override { return current_->Frequencies(); }
  [[nodiscard]] uint32_t EntryFor(uint32_t symbol) const override {
    return current_->EntryFor(symbol);
  }
  std::optional<uint32_t> Take(uint32_t entry) override { return current_->Take(entry); }

 private:
  Plan plan_;
  ModelMaker make_;
  std::map<Context, std::unique_ptr<Model>> states_;
  Model* current_ = nullptr;
};

}  // namespace

void CheckContextMemory(uint64_t contexts, uint32_t alphabet) {
  if (contexts * alphabet <= kMaxEntries) return;
  Fail(
      "the reference keeps at most {} contexts for an alphabet of {}; lower the order or use the "
      "fast coder",
      kMaxEntries / alphabet, alphabet);
}

std::unique_ptr<Model> MakePerContext(const Plan& plan, ModelMaker make) {
  return std::make_unique<PerContext>(plan, make);
}

}  // namespace acref::reference
