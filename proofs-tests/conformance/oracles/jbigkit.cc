// The QM coder of JBIG-KIT.
#include "proofs-tests/conformance/oracles/oracle.h"

extern "C" {
#include <jbig_ar.h>
}

namespace acref::oracles {
namespace {

// The library has room for 4,096 contexts, so each step lends it one of these.
Bytes ContextsOf(const Steps& steps) {
  Bytes contexts;
  for (const StepForm& form : steps.forms) {
    contexts.push_back(form.state.empty() ? 0 : form.state[0] + 128 * form.state[1]);
  }
  return contexts;
}

Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  Bytes contexts = ContextsOf(steps);
  Bytes bytes;
  jbg_arenc_state encoder{};
  arith_encode_init(&encoder, 0);
  encoder.file = &bytes;
  encoder.byte_out = [](int byte, void* to) { static_cast<Bytes*>(to)->push_back(byte); };
  for (size_t i = 0; i < symbols.size(); ++i) {
    encoder.st[0] = contexts[steps.IndexAt(i)];
    arith_encode(&encoder, 0, static_cast<int>(symbols[i]));
    contexts[steps.IndexAt(i)] = encoder.st[0];
  }
  arith_encode_flush(&encoder);
  // It keeps the zeros that it wrote before the flush (QM-6). Without them, all bytes can be
  // compared.
  while (!bytes.empty() && bytes.back() == 0) bytes.pop_back();
  if (!bytes.empty() && bytes.back() == 0xFF) bytes.push_back(0);
  return bytes;
}

std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes, size_t count) {
  Bytes contexts = ContextsOf(steps);
  Bytes stripe(bytes.begin(), bytes.end());
  stripe.insert(stripe.end(), {0xFF, 0x02});  // The marker that ends a stripe.
  jbg_ardec_state decoder{};
  arith_decode_init(&decoder, 0);
  decoder.pscd_ptr = stripe.data();
  decoder.pscd_end = stripe.data() + stripe.size();
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i) {
    decoder.st[0] = contexts[steps.IndexAt(i)];
    symbols[i] = arith_decode(&decoder, 0);
    contexts[steps.IndexAt(i)] = decoder.st[0];
  }
  return symbols;
}

}  // namespace

Oracle Jbigkit() {
  return {.name = "jbigkit", .engine = "qm", .ending = "t81", .encode = Encode, .decode = Decode};
}

}  // namespace acref::oracles
