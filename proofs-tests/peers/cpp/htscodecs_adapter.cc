// Three order-0 coders of htscodecs as file compressors. Debian's library is not instrumented, so
// ASan sees only its calls to the C library.
#include <htscodecs/arith_dynamic.h>
#include <htscodecs/rANS_static.h>
#include <htscodecs/rANS_static4x16.h>

#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <vector>

namespace {

struct Codec {
  std::string_view name;
  decltype(&arith_compress) compress;
  decltype(&arith_uncompress) expand;
};

constexpr Codec kCodecs[] = {
    {.name = "arith", .compress = arith_compress, .expand = arith_uncompress},
    {.name = "rans4x8", .compress = rans_compress, .expand = rans_uncompress},
    {.name = "rans4x16", .compress = rans_compress_4x16, .expand = rans_uncompress_4x16},
};

int Filter(const Codec& codec, bool encode) {
  std::vector<unsigned char> in;
  in.reserve(1);  // Even an empty file has an address.
  for (int byte = 0; (byte = getchar_unlocked()) != EOF;) in.push_back(byte);
  unsigned size = 0;
  unsigned char* out = encode ? codec.compress(in.data(), in.size(), &size, 0)
                              : codec.expand(in.data(), in.size(), &size);
  const bool written = out != nullptr && std::fwrite(out, 1, size, stdout) == size;
  std::free(out);
  return written ? 0 : 1;
}

}  // namespace

// Looking for leaks would take most of each run's time. A damaged size may be refused by malloc.
extern "C" const char* __asan_default_options() {  // NOLINT: ASan chose the name.
  return "detect_leaks=0:allocator_may_return_null=1";
}

int main(int argc, char** argv) {
  for (const Codec& codec : kCodecs) {
    if (argc == 3 && codec.name == argv[1])
      return Filter(codec, std::string_view(argv[2]) == "encode");
  }
  std::fputs("usage: htscodecs_adapter arith|rans4x8|rans4x16 encode|decode\n", stderr);
  return 2;
}
