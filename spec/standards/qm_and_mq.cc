#include "spec/standards/infos.h"
#include "spec/standards/qm_states.h"

namespace acref {
namespace {

StepLimits OnlyContexts(const Setting& /*engine*/) { return {.kinds = {StepKind::kAdaptive}}; }

// QM-2 and MQ-9.
template <uint32_t kStates>
std::vector<StateField> StateOf(uint32_t /*alphabet*/) {
  return {{"state", 0, kStates - 1, 0}, {"MPS", 0, 1, 0}};
}

}  // namespace

StandardInfo QmInfo() {
  return {
      .name = "qm",
      .summary = "the QM coder of JPEG's arithmetic mode and of JBIG",
      .source = "ITU-T T.81 annex D and T.82 clause 6.8",
      .examples = {"qm"},
      .limits = OnlyContexts,
      .state = StateOf<kQmStates.size()>,
      .endings = {{"t81", "the standards' code, with no zero bytes at its end",
                   Ending::Follows::kZeros},
                  {"untrimmed", "the same, with the zero bytes kept", Ending::Follows::kZeros},
                  {"highest", "the last code of the interval, and ones"},
                  {"marker", "the first ending, and the marker ff d9", Ending::Follows::kAnyBytes,
                   false}},
  };
}

StandardInfo MqInfo() {
  return {
      .name = "mq",
      .summary = "the MQ coder of JBIG2 and JPEG 2000",
      .source = "ITU-T T.88 annex E and T.800 annex C",
      .examples = {"mq"},
      .limits = OnlyContexts,
      .state = StateOf<kMqStates.size()>,
      .endings = {{"t88", "the standard's flush, and the marker ff ac"},
                  {"trimmed", "the same, without any pairs ff 7f before the marker"},
                  {"lowest", "the first code of the interval, and the marker"},
                  {"jpeg2000", "the standard's flush with no marker", Ending::Follows::kNothing,
                   false}},
  };
}

}  // namespace acref
