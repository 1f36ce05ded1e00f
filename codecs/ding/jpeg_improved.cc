// The streams of the `jpeg` codec's `improved` model (section III-B; spec/codecs/jpeg-improved.md).
#include <algorithm>
#include <span>
#include <vector>

#include "codecs/ding/ding.h"
#include "codecs/ding/jpeg_ac.h"
#include "codecs/ding/jpeg_dc.h"

namespace acref::codecs {
namespace {

// The most entries that a table of these components' AC terms can have.
uint32_t AcEntries(std::span<const Component> group) {
  return std::max(kRunSizeAlphabet, 1U << SizeOf(group[0].max_ac));
}

// JPEGI-5. The decoder's components have no AC terms yet, and it ignores what they give.
std::vector<int> CodeLargestSizes(WeightCoder& coder, std::span<const Component> group) {
  std::vector<int> sizes;
  for (const Component& component : group) {
    int largest = 0;
    for (const Block& block : component.blocks) {
      for (int i = 1; i < kBlockSize; ++i) largest = std::max(largest, SizeOf(block[i]));
    }
    const Weights even(SizeOf(component.max_ac) + 1, 1.0);
    sizes.push_back(static_cast<int>(coder.Code(even, largest)));
  }
  return sizes;
}

// The luminance comes first, and then the chrominances if there are any.
template <class Components, class Code>
void ForEachGroup(Components& components, Code code) {
  code(std::span(components).first(1), 0);
  if (components.size() > 1) code(std::span(components).subspan(1), components[0].count);
}

// The blocks of all the components. The AC terms take nearly all the time.
uint64_t Work(const std::vector<Component>& components) {
  return components[0].count + (components.size() > 1 ? components[1].count : 0);
}

}  // namespace

OwnModel ImprovedJpegModel() {
  return ImprovedModel("Ding's five techniques, as set for DC and AC terms",
                       {"start", "kernel", "growth", "mutual", "local"});
}

// JPEGI-1.
void PutImprovedJpeg(const Setting& model, const std::vector<Component>& components,
                     PayloadWriter& out) {
  for (const Component& component : components) {
    WeightEncoder coder(out, component.max_dc + 1);
    DcModel dc(Techniques(model), component.max_dc);
    for (const Block& block : component.blocks) dc.Code(coder, block[0]);
    coder.Finish("dc-" + component.name);
  }
  ForEachGroup(components, [&](std::span<const Component> group, uint64_t done) {
    WeightEncoder coder(out, AcEntries(group));
    AcModel ac(Techniques(model), CodeLargestSizes(coder, group));
    for (size_t i = 0; i < group[0].count; ++i) {
      for (size_t c = 0; c < group.size(); ++c) {
        ForEachPair(group[c].blocks[i],
                    [&](RunValue pair, int passed) { ac.Code(coder, c, passed, pair); });
      }
      out.Progress(done + i + 1, Work(components));
    }
    coder.Finish(group.size() == 1 ? "ac-y" : "ac-chroma");
  });
}

void GetImprovedJpeg(const Setting& model, PayloadReader& in, std::vector<Component>& components) {
  for (Component& component : components) {
    WeightDecoder coder(in, component.max_dc + 1);
    DcModel dc(Techniques(model), component.max_dc);
    while (component.blocks.size() < component.count) {
      component.blocks.push_back({static_cast<int16_t>(dc.Code(coder, 0))});
    }
  }
  ForEachGroup(components, [&](std::span<Component> group, uint64_t done) {
    WeightDecoder coder(in, AcEntries(group));
    AcModel ac(Techniques(model), CodeLargestSizes(coder, group));
    for (size_t i = 0; i < group[0].count; ++i) {
      for (size_t c = 0; c < group.size(); ++c) {
        FillFromPairs(group[c].blocks[i],
                      [&](int passed) { return ac.Code(coder, c, passed, {}); });
      }
      in.Progress(done + i + 1, Work(components));
    }
  });
}

}  // namespace acref::codecs
