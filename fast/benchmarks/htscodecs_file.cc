// The least program that takes a file through Debian's htscodecs, to time `acref encode` and
// `acref decode` against. It has no checksum, and overwrites its output in place.
#include <fcntl.h>
#include <htscodecs/arith_dynamic.h>
#include <htscodecs/rANS_static4x16.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

void Require(bool holds, const char* message) {
  if (holds) return;
  std::fprintf(stderr, "%s\n", message);
  std::_Exit(2);
}

bool Is(const char* word, const char* wanted) { return std::strcmp(word, wanted) == 0; }

}  // namespace

int main(int argc, char** argv) {
  Require(argc == 5 && (Is(argv[1], "encode") || Is(argv[1], "decode")) &&
              (Is(argv[4], "arith") || Is(argv[4], "rans")),
          "usage: htscodecs_file encode|decode IN OUT arith|rans");
  const int input = open(argv[2], O_RDONLY);
  struct stat status{};
  Require(input >= 0 && fstat(input, &status) == 0 && status.st_size < INT_MAX / 2,
          "the input must be a file below 1 GiB");
  const auto size = static_cast<unsigned>(status.st_size);
  auto* const in = static_cast<unsigned char*>(std::malloc(size + 1));
  Require(in != nullptr && read(input, in, size) == size, "cannot read the input");

  const bool rans = Is(argv[4], "rans");
  unsigned out_size = 0;
  unsigned char* out = nullptr;
  if (Is(argv[1], "encode")) {
    out = rans ? rans_compress_4x16(in, size, &out_size, RANS_ORDER_X32)
               : arith_compress(in, size, &out_size, 0);
  } else {
    out = rans ? rans_uncompress_4x16(in, size, &out_size) : arith_uncompress(in, size, &out_size);
  }
  Require(out != nullptr, "htscodecs refused the input");
  const int output = open(argv[3], O_WRONLY | O_CREAT | O_TRUNC, 0666);
  Require(output >= 0 && write(output, out, out_size) == out_size && close(output) == 0,
          "cannot write the output");
  std::_Exit(0);
}
