#include "starter/serve.h"

#include <cstdio>
#include <iostream>

#include "conformance/forms/message.h"
#include "conformance/judge/claim.h"
#include "conformance/subject/protocol.h"
#include "conformance/subject/step_json.h"
#include "starter/hello.h"

namespace acref::starter {
namespace {

using conformance::Claim;
using conformance::Hello;
using Json = nlohmann::json;

constexpr uint64_t kMostSymbols = 1 << 26;

std::vector<uint32_t> Numbers(const Json& list, std::string_view what) {
  if (!list.is_array() && !list.is_null()) Fail("`{}` must be a list of whole numbers", what);
  return conformance::step_json::Wholes<std::vector<uint32_t>>(list, what, UINT32_MAX);
}

std::string Encoded(const Claim& claim, const conformance::WideMessage& message) {
  if (const uint64_t allowed = AllowedSteps(message); allowed < message.symbols.size())
    Fail("symbols[{}] is {}, which its step cannot code", allowed, message.symbols[allowed]);
  return R"({"bytes":")" + conformance::ToHex(claim.Write(message, {}).value()) + "\"}";
}

std::string Decoded(const Claim& claim, const Steps& steps, const Json& hex, uint64_t count) {
  const std::optional<Bytes> bytes =
      conformance::FromHex(hex.is_null() ? "" : hex.get<std::string>());
  if (!bytes) Fail("`bytes` must have two hexadecimal digits a byte");
  const std::vector<WideSymbol> symbols = claim.Read(steps, *bytes, count).value();
  if (symbols.size() < count) Fail("the stream is invalid at position {}", symbols.size());
  std::string list;
  for (const WideSymbol symbol : symbols)
    (list += list.empty() ? "" : ",") += std::to_string(symbol);
  return R"({"symbols":[)" + list + "]}";
}

std::string Answer(const std::string& engine, Json request) {
  const std::string op = request["op"].is_string() ? request["op"].get<std::string>() : "";
  if (op == "hello") {
    std::string members;
    for (const std::string& member : Members(EngineHello(engine)))
      members += (members.empty() ? "" : ", ") + member;
    return "{" + members + "}";
  }
  if (op != "encode" && op != "decode") Fail("`op` must be hello, encode or decode");
  if (!request["lengths"].is_null()) Fail("this coder has no `reuse`; send one message a request");
  conformance::WideMessage message = {.symbols = Numbers(request["symbols"], "symbols")};
  Steps& steps = message.steps;
  for (const Json& entry : request["tables"]) conformance::AddEntryFromJson(entry, steps);
  steps.indexes = Numbers(request["indexes"], "indexes");
  const uint64_t count =
      op == "encode" ? message.symbols.size()
                     : conformance::step_json::Whole(request["count"], "`count`", 0, kMostSymbols);
  if (!steps.indexes.empty() && steps.indexes.size() != count)
    Fail("there are {} indexes for {} symbols", steps.indexes.size(), count);

  const Hello hello = EngineHello(engine, {steps.FormOf(0).kind});
  if (!Supports(hello, steps))
    Fail("`tables` and `indexes` are not within what {} takes; see acref list", hello.engine);
  return op == "encode" ? Encoded(Claim::Of(hello), message)
                        : Decoded(Claim::Of(hello), steps, request["bytes"], count);
}

}  // namespace

void Serve(const std::string& engine) {
  EngineHello(engine);
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    std::string reply;
    try {
      reply = Answer(engine, Json::parse(line));
    } catch (const std::exception& error) {
      reply = Json{{"error", error.what()}}.dump(-1, ' ', false, Json::error_handler_t::replace);
    }
    if (std::puts(reply.c_str()) < 0 || std::fflush(stdout) != 0) return;
  }
}

}  // namespace acref::starter
