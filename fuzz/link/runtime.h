// Internal. What both of our libFuzzer programs need of the sanitizers. One file of each includes
// it.
#ifndef ACREF_FUZZ_LINK_RUNTIME_H_
#define ACREF_FUZZ_LINK_RUNTIME_H_

#include <glob.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstring>

namespace acref::fuzz {

inline bool OthersAreAsleep() {
  glob_t tasks = {};
  glob("/proc/self/task/*/stat", 0, nullptr, &tasks);
  int awake = 0;
  for (size_t i = 0; i < tasks.gl_pathc; ++i) {
    std::FILE* const file = std::fopen(tasks.gl_pathv[i], "r");
    if (file == nullptr) continue;
    std::array<char, 128> status = {};
    if (std::fgets(status.data(), status.size(), file) != nullptr)
      awake += std::strstr(status.data(), ") S ") == nullptr ? 1 : 0;
    std::fclose(file);
  }
  globfree(&tasks);
  return awake <= 1;
}

// libFuzzer starts a thread just before the first input, and looks for leaks just after it. On a
// busy machine that thread can still be starting, and LeakSanitizer then takes its attributes for a
// leak.
inline bool AwaitWatchdog() {
  for (int asleep = 0, polls = 0; asleep < 2 && polls < 2000; ++polls) {
    usleep(1000);
    asleep = OthersAreAsleep() ? asleep + 1 : 0;
  }
  return true;
}

}  // namespace acref::fuzz

// Reports have a stack, and UBSan's a kind. Recording a whole stack at each allocation would halve
// the speed, but LeakSanitizer ignores a block unless it knows the caller, which is the second
// frame. The two pools of dead memory are kept small enough for the processor's cache.
// NOLINTBEGIN(misc-definitions-in-headers): inline ones would lose to the weak defaults.
extern "C" const char* __asan_default_options() {
  return "malloc_context_size=2:quarantine_size_mb=8:max_uar_stack_size_log=16";
}
extern "C" const char* __ubsan_default_options() {
  return "print_stacktrace=1:report_error_type=1";
}
// NOLINTEND(misc-definitions-in-headers)

#endif  // ACREF_FUZZ_LINK_RUNTIME_H_
