// Takes the place of dlopen in the static program. A library of the machine would bring in the
// machine's C library beside ours, and that can crash unless the two are the same release.

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming): the linker's name.
extern "C" void* __wrap_dlopen(const char* /*file*/, int /*mode*/) { return nullptr; }
