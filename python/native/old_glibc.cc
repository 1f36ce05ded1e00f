// Lets the module load with glibc 2.28, though the static libstdc++ in it was built for 2.36.
// These stand in for the newer symbols that libstdc++ names; BUILD has the linker redirect them.
#include <pthread.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

#ifdef __x86_64__
__asm__(".symver FirstPthreadOnce, __pthread_once@GLIBC_2.2.5");
#else
__asm__(".symver FirstPthreadOnce, __pthread_once@GLIBC_2.17");
#endif

extern "C" {

// The same function under a name that is not redirected. Before 2.34 it is in libpthread, which
// Python loads.
int FirstPthreadOnce(pthread_once_t* once, void (*function)());
int __wrap_pthread_once(pthread_once_t* once, void (*function)()) {
  return FirstPthreadOnce(once, function);
}

// Only a hint, for which 0 is always safe.
char __wrap___libc_single_threaded = 0;

int __wrap_fstat64(int descriptor, struct stat64* status) {
  return static_cast<int>(syscall(SYS_fstat, descriptor, status));
}

uint32_t __wrap_arc4random() {
  uint32_t number = 0;
  if (getentropy(&number, sizeof number) != 0) std::abort();  // As glibc's does.
  return number;
}

}  // extern "C"
