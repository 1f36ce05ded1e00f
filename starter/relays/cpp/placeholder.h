// Hands each message to acref's own coder of the claimed engine. While the adapter calls this,
// a pass says nothing of your coder. Delete this file once yours is in.
#ifndef ADAPTER_PLACEHOLDER_H_
#define ADAPTER_PLACEHOLDER_H_

#include <sys/socket.h>

#include <stdexcept>

#include "protocol.h"

namespace placeholder {

using protocol::Form;
using protocol::ToJson;

inline constexpr const char* kCommand[] = {"acref", "serve", "range", nullptr};

inline int StartAcref() {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) std::abort();
  if (fork() == 0) {
    dup2(ends[1], STDIN_FILENO);
    dup2(ends[1], STDOUT_FILENO);
    execvp(kCommand[0], const_cast<char* const*>(kCommand));
    std::perror(kCommand[0]);
    _exit(1);
  }
  close(ends[1]);
  return ends[0];
}

inline std::string TableOf(const protocol::Step& step) {
  if (step.form == Form::kFrequencies) return ToJson(step.frequencies);
  if (step.form == Form::kBits) return R"({"bits":)" + std::to_string(step.bits) + "}";
  if (step.form == Form::kTerminate) return R"({"terminate":true})";
  return R"({"adaptive":)" + std::to_string(step.alphabet) + R"(,"state":)" + ToJson(step.state) +
         "}";
}

inline protocol::Line Ask(const protocol::Message& message, const std::string& members) {
  static const int kSocket = StartAcref();
  static std::FILE* const kReplies = fdopen(kSocket, "r");
  std::string tables;
  for (const protocol::Step& entry : message.entries)
    (tables += tables.empty() ? "" : ",") += TableOf(entry);
  std::vector<uint32_t> indexes;
  for (const protocol::Step* step : message.steps) indexes.push_back(step->entry);
  dprintf(kSocket, "{%s,\"tables\":[%s],\"indexes\":%s}\n", members.c_str(), tables.c_str(),
          ToJson(indexes).c_str());
  std::string text;
  for (int c = 0; (c = std::getc(kReplies)) != '\n'; text += static_cast<char>(c)) {
    if (c == EOF) std::abort();
  }
  protocol::Line reply = protocol::Reader(text).ReadLine();
  if (!reply.error.empty()) throw std::runtime_error(reply.error);
  return reply;
}

inline protocol::Bytes Encode(const protocol::Message& message, const protocol::Symbols& symbols) {
  return Ask(message, R"("op":"encode","symbols":)" + ToJson(symbols)).streams.at(0);
}

inline protocol::Symbols Decode(const protocol::Message& message, const protocol::Bytes& bytes) {
  const std::string count = std::to_string(message.steps.size());
  return Ask(message, R"("op":"decode","count":)" + count + R"(,"bytes":)" + ToJson(bytes)).symbols;
}

}  // namespace placeholder

#endif  // ADAPTER_PLACEHOLDER_H_
