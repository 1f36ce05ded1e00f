// Hands each message to acref's own coder of the claimed engine. While the adapter calls this,
// a pass says nothing of your coder. Delete this file once yours is in.
#ifndef ADAPTER_PLACEHOLDER_H_
#define ADAPTER_PLACEHOLDER_H_

#include <sys/socket.h>

#include "protocol.h"

static FILE* to_acref;
static FILE* from_acref;

static inline void StartAcref(void) {
  static const char* const kCommand[] = {"acref", "serve", "range", NULL};
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) abort();
  if (fork() == 0) {
    close(ends[0]);
    dup2(ends[1], STDIN_FILENO);
    dup2(ends[1], STDOUT_FILENO);
    execvp(kCommand[0], (char* const*)kCommand);
    perror(kCommand[0]);
    _exit(1);
  }
  close(ends[1]);
  to_acref = fdopen(ends[0], "w");
  from_acref = fdopen(dup(ends[0]), "r");
}

static inline void PutItem(size_t i, uint64_t number) {
  fprintf(to_acref, i == 0 ? "%" PRIu64 : ",%" PRIu64, number);
}

static inline void PutTable(const Step* step) {
  if (step->form == kFrequencies) {
    fputs("[", to_acref);
    for (size_t i = 0; i < step->alphabet; ++i) PutItem(i, step->frequencies[i]);
    fputs("]", to_acref);
  } else if (step->form == kAdaptive) {
    fprintf(to_acref, "{\"adaptive\":%" PRIu64 ",\"state\":[", step->alphabet);
    for (size_t i = 0; i < step->state_size; ++i) PutItem(i, step->state[i]);
    fputs("]}", to_acref);
  } else if (step->form == kBits) {
    fprintf(to_acref, "{\"bits\":%d}", step->bits);
  } else {
    fputs("{\"terminate\":true}", to_acref);
  }
}

static inline void OpenRequest(const Message* message) {
  if (to_acref == NULL) StartAcref();
  fputs("{\"tables\":[", to_acref);
  for (size_t i = 0; i < message->entry_count; ++i) {
    if (i > 0) fputs(",", to_acref);
    PutTable(&message->entries[i]);
  }
  fputs("],\"indexes\":[", to_acref);
  for (size_t i = 0; i < message->count; ++i) PutItem(i, message->steps[i]->entry);
  fputs("],", to_acref);
}

// Ends the request, and gives this member of the reply, or null for a refusal.
static inline const char* Ask(const char* key) {
  static char* reply;
  static size_t room;
  fputs("}\n", to_acref);
  if (fflush(to_acref) != 0 || getline(&reply, &room, from_acref) <= 0) abort();
  return JsonMember(reply, key);
}

static inline ptrdiff_t PlaceholderEncode(const Message* message, const uint32_t* symbols,
                                          uint8_t* bytes, size_t capacity) {
  OpenRequest(message);
  fputs("\"op\":\"encode\",\"symbols\":[", to_acref);
  for (size_t i = 0; i < message->count; ++i) PutItem(i, symbols[i]);
  fputs("]", to_acref);
  const char* const hex = Ask("bytes");
  size_t size = 0;
  uint8_t* const stream = JsonBytes(hex, &size);
  if (size > 0 && size <= capacity) memcpy(bytes, stream, size);
  free(stream);
  return hex != NULL && size <= capacity ? (ptrdiff_t)size : -1;
}

static inline int PlaceholderDecode(const Message* message, const uint8_t* bytes, size_t size,
                                    uint32_t* symbols) {
  OpenRequest(message);
  fprintf(to_acref, "\"op\":\"decode\",\"count\":%zu,\"bytes\":", message->count);
  JsonPutBytes(bytes, size, to_acref);
  const char* const list = Ask("symbols");
  JsonWholes(JsonFirst(list), symbols, message->count);
  return list != NULL ? 0 : -1;
}

#endif  // ADAPTER_PLACEHOLDER_H_
