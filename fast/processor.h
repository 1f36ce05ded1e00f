// Internal. Runs a hot loop with the newest instructions that the processor has. The results never
// depend on which.
#ifndef ACREF_FAST_PROCESSOR_H_
#define ACREF_FAST_PROCESSOR_H_

// The coding step is spread over small functions that must all end up inside one loop.
#define ACREF_INLINE [[gnu::always_inline]] inline
#define ACREF_INLINE_LAMBDA __attribute__((always_inline))

namespace acref::fast {

// True on x86-64-v3 (AVX2, BMI2, LZCNT), unless UsePortableCode(true) is in force or the
// environment has ACREF_PORTABLE.
bool UsesAvx2();
void UsePortableCode(bool portable);

#if defined(__x86_64__)
template <class Loop>
[[gnu::target("avx2,bmi,bmi2,lzcnt,popcnt,movbe")]] void RunWithAvx2(Loop& loop) {
  loop();
}
#endif

// `loop` must be marked ACREF_INLINE_LAMBDA, so that it is compiled once for each processor.
template <bool kWorthIt, class Loop>
void RunTuned(Loop loop) {
#if defined(__x86_64__)
  if constexpr (kWorthIt) {
    if (UsesAvx2()) return RunWithAvx2(loop);
  }
#endif
  loop();
}

}  // namespace acref::fast

#endif  // ACREF_FAST_PROCESSOR_H_
