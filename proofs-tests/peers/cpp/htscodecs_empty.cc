// rANS 4x8 scales its counts by the size of the file, and so divides by zero.
#include <htscodecs/rANS_static.h>

int main() {
  unsigned char nothing = 0;
  unsigned size = 0;
  return rans_compress(&nothing, 0, &size, 0) == nullptr ? 1 : 0;
}
