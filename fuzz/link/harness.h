// Internal. Loads a linked coder and calls it. acref makes and judges the cases, in a second
// process, so that this needs no library and no particular compiler. It takes these options:
//
//   --link=FOLDER    holds the coder and the judge
//   --seeds=FOLDER   has the judge write the seeds there, and exits
#ifndef ACREF_FUZZ_LINK_HARNESS_H_
#define ACREF_FUZZ_LINK_HARNESS_H_

#include <dlfcn.h>
#include <spawn.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>

#include "acref_fuzz.h"
#include "wire.h"

namespace acref::wire {

inline Channel judge(-1);
inline std::array<void*, kFunctions.size()> functions;

[[noreturn]] inline void Quit(const char* what, const char* why) {
  std::fprintf(stderr, "%s: %s\n", what, why);
  _exit(2);
}

inline void StartJudge(const std::string& folder, std::vector<char*> arguments) {
  std::array<int, 2> ends;
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    Quit("cannot make a socket", std::strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  arguments[0] = const_cast<char*>(kJudge);
  arguments.push_back(nullptr);
  pid_t process = 0;
  const int error = posix_spawn(&process, (folder + kJudge).c_str(), &actions, nullptr,
                                arguments.data(), environ);
  if (error != 0) Quit("cannot start acref", std::strerror(error));
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  judge = Channel(ends[0]);
}

inline void Start(const std::vector<char*>& arguments) {
  std::string folder;
  for (const std::string argument : arguments) {
    if (argument.rfind("--link=", 0) == 0) folder = argument.substr(argument.find('=') + 1) + "/";
  }
  void* const library = dlopen((folder + kLibrary).c_str(), RTLD_NOW);
  if (library == nullptr) Quit("cannot load the coder", dlerror());
  void* const hello = dlsym(library, "acref_fuzz_hello");
  if (hello == nullptr) Quit("the coder does not define acref_fuzz_hello", "see acref_fuzz.h");
  const char* const text = reinterpret_cast<decltype(acref_fuzz_hello)*>(hello)();

  StartJudge(folder, arguments);
  judge.Put(text, text == nullptr ? 0 : std::strlen(text));
  std::vector<uint8_t> defined;
  for (size_t kind = 0; kind < functions.size(); ++kind) {
    functions[kind] = dlsym(library, kFunctions[kind]);
    defined.push_back(functions[kind] != nullptr);
  }
  judge.Put(defined.data(), defined.size());
  if (judge.GetOne<Head>().kind == kStop) _exit(0);
}

// A C++ coder may refuse by throwing.
template <class Function, class... Arguments>
int64_t Call(const Head& head, Arguments... arguments) {
  try {
    return reinterpret_cast<Function*>(functions[head.kind])(arguments...);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s threw: %s\n", kFunctions[head.kind], error.what());
    return -1;
  }
}

template <class Step>
std::vector<Step> ReadSteps(const std::vector<Step>& entries) {
  const std::vector<uint32_t> indexes = judge.Get<uint32_t>();
  std::vector<Step> steps(indexes.size());
  for (size_t i = 0; i < steps.size(); ++i) steps[i] = entries[indexes[i]];
  return steps;
}

// `again` is empty for the functions that take tables.
template <class Encode, class Decode, class Symbol, class Step, class... Again>
void Code(const Head& head, const std::vector<Step>& steps, Again... again) {
  if (head.kind == kEncode || head.kind == kEncodeSteps) {
    const std::vector<Symbol> symbols = judge.Get<Symbol>();
    std::vector<uint8_t> bytes(head.capacity);
    const int64_t size = Call<Encode>(head, steps.data(), symbols.data(), steps.size(), again...,
                                      bytes.data(), bytes.size());
    judge.PutOne(size);
    judge.Put(bytes.data(), std::clamp<int64_t>(size, 0, head.capacity));
  } else {
    const std::vector<uint8_t> bytes = judge.Get<uint8_t>();
    std::vector<Symbol> symbols(steps.size());
    judge.PutOne(Call<Decode>(head, steps.data(), bytes.data(), bytes.size(), again...,
                              symbols.data(), symbols.size()));
    judge.Put(symbols.data(), symbols.size());
  }
}

inline void Answer(const Head& head) {
  std::vector<std::vector<uint64_t>> frequencies(head.entries);
  std::vector<std::vector<double>> probabilities(head.entries);
  std::vector<acref_fuzz_table> tables;
  std::vector<acref_fuzz_step> entries;
  for (uint32_t i = 0; i < head.entries; ++i) {
    const auto [form, size] = judge.GetOne<Entry>();
    if (form == ACREF_FUZZ_PROBABILITIES) {
      probabilities[i] = judge.Get<double>();
    } else {
      frequencies[i] = judge.Get<uint64_t>();
    }
    tables.push_back({frequencies[i].data(), size});
    entries.push_back(
        {static_cast<int>(form), i, size, frequencies[i].data(), probabilities[i].data()});
  }
  if (head.kind == kEncode || head.kind == kDecode) {
    Code<decltype(acref_fuzz_encode), decltype(acref_fuzz_decode), uint16_t>(head,
                                                                             ReadSteps(tables));
  } else {
    Code<decltype(acref_fuzz_encode_steps), decltype(acref_fuzz_decode_steps), uint32_t>(
        head, ReadSteps(entries), static_cast<int>(head.again));
  }
}

// `counters` are the kCounters bytes that libFuzzer takes for more edges.
inline void RunInput(const uint8_t* data, size_t size, uint8_t* counters) {
  judge.Put(data, size);
  Head head;
  while ((head = judge.GetOne<Head>()).kind < kPassed) Answer(head);
  if (head.kind == kFailed) std::abort();
  const std::vector<uint8_t> depths = judge.Get<uint8_t>();
  std::copy_n(depths.begin(), std::min(depths.size(), kCounters), counters);
}

}  // namespace acref::wire

#endif  // ACREF_FUZZ_LINK_HARNESS_H_
