// The loop of acref's adapter protocol, version 1. Copy this file unchanged.
// It needs C99 and POSIX, and no library. Include it before any other header.
#ifndef ADAPTER_PROTOCOL_H_
#define ADAPTER_PROTOCOL_H_

#if defined(__STRICT_ANSI__) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L
#endif

#include <inttypes.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Makes a string of JSON that is written as it stands.
#define JSON_TEXT(...) #__VA_ARGS__

typedef enum { kFrequencies, kAdaptive, kBits, kTerminate, kProbabilities } StepForm;

// How to code one symbol. What does not belong to its form is null or 0.
typedef struct {
  StepForm form;
  size_t entry;       // Its place in the entries. Adaptive steps with the same one share a context.
  uint64_t alphabet;  // The symbol lies below this.
  uint64_t* frequencies;
  uint64_t* starts;  // Their running sums, from 0 to the total: one more than the alphabet.
  uint32_t* state;   // Where a context starts, if hello has `states`.
  size_t state_size;
  int bits;
  double* probabilities;
} Step;

typedef struct {
  const Step** steps;  // One for each symbol.
  size_t count;
  const Step* entries;  // The distinct steps. Every context is fresh in each message.
  size_t entry_count;
  bool again;  // Only if hello has `reuse`: go on with the coder of the last call.
} Message;

// Returns the size of the stream, or -1 to refuse. There is room for 16 bytes a symbol, and 1,024
// more.
typedef ptrdiff_t EncodeFunction(const Message* message, const uint32_t* symbols, uint8_t* bytes,
                                 size_t capacity);
// Returns 0, or -1 to refuse. Nothing may be read past `size`.
typedef int DecodeFunction(const Message* message, const uint8_t* bytes, size_t size,
                           uint32_t* symbols);

// Zeros, with no spare room, so that ASan sees an access past the end.
static inline void* Allocate(size_t count, size_t size) {
  void* const block = calloc(count, size);
  if (block == NULL && count > 0) abort();
  return block;
}

// A JSON value is a pointer to its first character, or null if it is absent. These functions read
// the well-formed JSON that acref writes.

// What follows a value: the next one, or null at the end of a list or an object.
static inline const char* JsonNext(const char* at) {
  if (strchr("\"[{", *at) == NULL) {
    while (*at != '\0' && *at != ',' && *at != ']' && *at != '}') ++at;
  } else {
    bool quoted = false;
    int depth = 0;
    do {
      if (*at == '\\') {
        ++at;
      } else if (*at == '"') {
        quoted = !quoted;
      } else if (!quoted) {
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
      }
    } while (*++at != '\0' && (quoted || depth > 0));
  }
  while (*at == ' ' || *at == ',' || *at == ':') ++at;
  return *at == '\0' || *at == ']' || *at == '}' ? NULL : at;
}

static inline const char* JsonFirst(const char* list) {
  if (list == NULL) return NULL;
  for (++list; *list == ' ';) ++list;
  return *list == ']' || *list == '}' ? NULL : list;
}

static inline bool JsonIs(const char* value, const char* word) {
  const size_t size = strlen(word);
  return value != NULL && strncmp(value + 1, word, size) == 0 && value[size + 1] == '"';
}

static inline const char* JsonMember(const char* object, const char* name) {
  for (const char* key = JsonFirst(object); key != NULL; key = JsonNext(JsonNext(key))) {
    if (JsonIs(key, name)) return *JsonNext(key) == 'n' ? NULL : JsonNext(key);
  }
  return NULL;
}

static inline size_t JsonSize(const char* list) {
  size_t size = 0;
  for (const char* item = JsonFirst(list); item != NULL; item = JsonNext(item)) ++size;
  return size;
}

static inline uint64_t JsonWhole(const char* at) {
  uint64_t number = 0;
  while (*at >= '0' && *at <= '9') number = 10 * number + (uint64_t)(*at++ - '0');
  return number;
}

// Reads up to `count` items from `item` on, and returns the next.
static inline const char* JsonWholes(const char* item, uint32_t* numbers, size_t count) {
  for (size_t i = 0; i < count && item != NULL; ++i, item = JsonNext(item))
    numbers[i] = (uint32_t)JsonWhole(item);
  return item;
}

static inline uint8_t* JsonBytes(const char* hex, size_t* size) {
  *size = hex == NULL ? 0 : (size_t)(strchr(hex + 1, '"') - hex) / 2;
  uint8_t* const bytes = (uint8_t*)Allocate(*size, 1);
  for (size_t i = 0; i < 2 * *size; ++i)
    bytes[i / 2] = (uint8_t)(16 * bytes[i / 2] + hex[i + 1] % 16 + (hex[i + 1] > '9' ? 9 : 0));
  return bytes;
}

static inline void JsonPutBytes(const uint8_t* bytes, size_t size, FILE* out) {
  putc('"', out);
  for (size_t i = 0; i < 2 * size; ++i)
    putc("0123456789abcdef"[i % 2 == 0 ? bytes[i / 2] / 16 : bytes[i / 2] % 16], out);
  putc('"', out);
}

static inline void ProtocolReadStep(const char* table, Step* step) {
  const char* value = NULL;
  if (*table == '[') {
    step->alphabet = JsonSize(table);
    step->frequencies = (uint64_t*)Allocate(step->alphabet, sizeof(uint64_t));
    step->starts = (uint64_t*)Allocate(step->alphabet + 1, sizeof(uint64_t));
    value = JsonFirst(table);
    for (size_t i = 0; value != NULL; ++i, value = JsonNext(value)) {
      step->frequencies[i] = JsonWhole(value);
      step->starts[i + 1] = step->starts[i] + step->frequencies[i];
    }
  } else if ((value = JsonMember(table, "adaptive")) != NULL) {
    step->form = kAdaptive;
    step->alphabet = JsonWhole(value);
    value = JsonMember(table, "state");
    step->state_size = JsonSize(value);
    if (value != NULL) step->state = (uint32_t*)Allocate(step->state_size, sizeof(uint32_t));
    JsonWholes(JsonFirst(value), step->state, step->state_size);
  } else if ((value = JsonMember(table, "bits")) != NULL) {
    step->form = kBits;
    step->bits = (int)JsonWhole(value);
    step->alphabet = (uint64_t)1 << step->bits;
  } else if ((value = JsonMember(table, "probabilities")) != NULL) {
    step->form = kProbabilities;
    step->alphabet = JsonSize(value);
    step->probabilities = (double*)Allocate(step->alphabet, sizeof(double));
    value = JsonFirst(value);
    for (size_t i = 0; value != NULL; ++i, value = JsonNext(value))
      step->probabilities[i] = strtod(value, NULL);
  } else {
    step->form = kTerminate;
    step->alphabet = 2;
  }
}

// Each of the next two codes one message and writes its part of the reply. False for a refusal.
static inline bool ProtocolEncode(EncodeFunction* encode, const Message* message,
                                  const uint32_t* symbols, FILE* out) {
  const size_t capacity = 16 * message->count + 1024;
  uint8_t* const bytes = (uint8_t*)Allocate(capacity, 1);
  const ptrdiff_t size = encode(message, symbols, bytes, capacity);
  if (size > (ptrdiff_t)capacity) abort();
  if (message->again) putc(',', out);
  if (size >= 0) JsonPutBytes(bytes, (size_t)size, out);
  free(bytes);
  return size >= 0;
}

static inline bool ProtocolDecode(DecodeFunction* decode, const Message* message, const char* hex,
                                  uint32_t* symbols, bool first, FILE* out) {
  size_t size = 0;
  uint8_t* const bytes = JsonBytes(hex, &size);
  const bool fine = decode(message, bytes, size, symbols) == 0;
  for (size_t i = 0; fine && i < message->count; ++i)
    fprintf(out, first && i == 0 ? "%" PRIu32 : ",%" PRIu32, symbols[i]);
  free(bytes);
  return fine;
}

static inline bool ProtocolCode(const char* request, Message message, EncodeFunction* encode,
                                DecodeFunction* decode, FILE* out) {
  const bool encoding = JsonIs(JsonMember(request, "op"), "encode");
  const char* const list = JsonMember(request, encoding ? "symbols" : "count");
  const char* length = JsonFirst(JsonMember(request, "lengths"));
  const bool several = length != NULL;
  const char* index = JsonFirst(JsonMember(request, "indexes"));
  const char* input = encoding  ? JsonFirst(list)
                      : several ? JsonFirst(JsonMember(request, "streams"))
                                : JsonMember(request, "bytes");
  fputs(!encoding ? "{\"symbols\":[" : several ? "{\"streams\":[" : "{\"bytes\":", out);
  bool fine = true;
  size_t done = 0;
  do {
    message.count = several ? JsonWhole(length) : encoding ? JsonSize(list) : JsonWhole(list);
    message.steps = (const Step**)Allocate(message.count, sizeof(Step*));
    for (size_t i = 0; i < message.count; ++i) {
      message.steps[i] = &message.entries[index == NULL ? 0 : JsonWhole(index)];
      if (index != NULL) index = JsonNext(index);
    }
    uint32_t* const symbols = (uint32_t*)Allocate(message.count, sizeof(uint32_t));
    if (encoding) {
      input = JsonWholes(input, symbols, message.count);
      fine = encode != NULL && ProtocolEncode(encode, &message, symbols, out);
    } else {
      fine = decode != NULL && ProtocolDecode(decode, &message, input, symbols, done == 0, out);
      if (several) input = JsonNext(input);
    }
    free(symbols);
    free((void*)message.steps);
    done += message.count;
    message.again = true;
  } while (fine && several && (length = JsonNext(length)) != NULL);
  fputs(encoding && !several ? "}" : "]}", out);
  return fine;
}

static inline void ProtocolAnswer(const char* request, EncodeFunction* encode,
                                  DecodeFunction* decode, FILE* replies) {
  const char* const tables = JsonMember(request, "tables");
  Step* const entries = (Step*)Allocate(JsonSize(tables), sizeof(Step));
  Message message = {NULL, 0, entries, 0, false};
  for (const char* table = JsonFirst(tables); table != NULL; table = JsonNext(table)) {
    entries[message.entry_count].entry = message.entry_count;
    ProtocolReadStep(table, &entries[message.entry_count++]);
  }
  char* reply = NULL;
  size_t size = 0;
  FILE* const out = open_memstream(&reply, &size);
  if (out == NULL) abort();
  const bool fine = ProtocolCode(request, message, encode, decode, out);
  fclose(out);
  fputs(fine ? reply : "{\"error\":\"the coder returned -1\"}", replies);
  free(reply);
  for (size_t i = 0; i < message.entry_count; ++i) {
    free(entries[i].frequencies);
    free(entries[i].starts);
    free(entries[i].state);
    free(entries[i].probabilities);
  }
  free(entries);
}

// Answers requests until the input ends. `hello` is a JSON object on one line.
static inline void Serve(const char* hello, EncodeFunction* encode, DecodeFunction* decode) {
  FILE* const replies = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);  // So that the coder may print.
  char* line = NULL;
  for (size_t room = 0; getline(&line, &room, stdin) > 0; fflush(replies)) {
    if (JsonIs(JsonMember(line, "op"), "hello")) {
      fputs(hello, replies);
    } else {
      ProtocolAnswer(line, encode, decode, replies);
    }
    putc('\n', replies);
  }
  free(line);
  fclose(replies);
}

#endif  // ADAPTER_PROTOCOL_H_
