// Internal. Runs a hot loop with the newest instructions that the processor has. The results never
// depend on which.
#ifndef ACREF_FAST_PROCESSOR_H_
#define ACREF_FAST_PROCESSOR_H_

// The coding step is spread over small functions that must all end up inside one loop.
#define ACREF_INLINE [[gnu::always_inline]] inline
#define ACREF_INLINE_LAMBDA __attribute__((always_inline))

// What a function may be compiled for, as in [[gnu::target(ACREF_AVX2)]], if it is called only when
// UsesAvx2() or UsesAvx512() holds.
#define ACREF_AVX2 "avx2,bmi,bmi2,lzcnt,popcnt,movbe"
#define ACREF_AVX512 ACREF_AVX2 ",avx512f,avx512bw,avx512dq,avx512vl"

namespace acref::fast {

// Each includes those before it.
enum class Instructions {
  kPortable,
  kAvx2,    // x86-64-v3: AVX2, BMI2, LZCNT.
  kAvx512,  // x86-64-v4: AVX-512 F, BW, DQ, VL.
};

// Keeps the coders from using more than `most`, until the next call. The processor limits them too,
// and so does the environment: ACREF_NO_AVX512 to AVX2, and ACREF_PORTABLE to portable code.
void LimitInstructions(Instructions most);
void UsePortableCode(bool portable);

bool UsesAvx2();
bool UsesAvx512();

#if defined(__x86_64__)
template <class Loop>
[[gnu::target(ACREF_AVX2)]] void RunWithAvx2(Loop& loop) {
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
