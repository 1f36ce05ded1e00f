#include "experiments/standard_formats.h"

#include <charls/charls.h>
#include <dlfcn.h>

#include <memory>

#include "codecs/images/image_file.h"
#include "spec/fail.h"

namespace acref::experiments {
namespace {

// Debian has CharLS as a shared library only. Loading it here spares every other command the time.
void* Charls() {
  static void* const kLibrary = dlopen("libcharls.so.2", RTLD_NOW);
  return kLibrary;
}

void* Lookup(const char* name) {
  void* const function = dlsym(Charls(), name);
  if (function == nullptr) Fail("libcharls.so.2 has no {}; install CharLS 2.1 or later", name);
  return function;
}

#define ACREF_CHARLS(name) \
  reinterpret_cast<decltype(&charls_jpegls_##name)>(Lookup("charls_jpegls_" #name))

void Check(charls_jpegls_errc status) {
  if (status != charls_jpegls_errc::success) Fail("CharLS fails with {}", static_cast<int>(status));
}

Bytes EncodeJpegLs(const codecs::Image& grey) {
  const std::shared_ptr<charls_jpegls_encoder> encoder(ACREF_CHARLS(encoder_create)(),
                                                       ACREF_CHARLS(encoder_destroy));
  const charls_frame_info frame{static_cast<uint32_t>(grey.shape.width),
                                static_cast<uint32_t>(grey.shape.height), 8, 1};
  const Bytes& samples = grey.planes[0];
  Bytes file(4 * samples.size() + 1024);  // A sample takes at most 32 bits.
  size_t size = 0;
  Check(ACREF_CHARLS(encoder_set_frame_info)(encoder.get(), &frame));
  Check(ACREF_CHARLS(encoder_set_destination_buffer)(encoder.get(), file.data(), file.size()));
  Check(ACREF_CHARLS(encoder_encode_from_buffer)(encoder.get(), samples.data(), samples.size(), 0));
  Check(ACREF_CHARLS(encoder_get_bytes_written)(encoder.get(), &size));
  file.resize(size);
  return file;
}

Bytes DecodeJpegLs(const Bytes& file, size_t pixels) {
  const std::shared_ptr<charls_jpegls_decoder> decoder(ACREF_CHARLS(decoder_create)(),
                                                       ACREF_CHARLS(decoder_destroy));
  Bytes samples(pixels);
  Check(ACREF_CHARLS(decoder_set_source_buffer)(decoder.get(), file.data(), file.size()));
  Check(ACREF_CHARLS(decoder_read_header)(decoder.get()));
  Check(ACREF_CHARLS(decoder_decode_to_buffer)(decoder.get(), samples.data(), samples.size(), 0));
  return samples;
}

}  // namespace

uint64_t PngBits(const codecs::Image& grey) {
  const Bytes file = codecs::WriteImage(grey, codecs::ImageFormat::kPng);
  if (codecs::ReadImage(file) != grey) Fail("PNG does not decode to its input");
  return 8 * file.size();
}

std::optional<uint64_t> JpegLsBits(const codecs::Image& grey) {
  if (Charls() == nullptr) return std::nullopt;
  const Bytes file = EncodeJpegLs(grey);
  if (DecodeJpegLs(file, grey.shape.pixels()) != grey.planes[0]) {
    Fail("JPEG-LS does not decode to its input");
  }
  return 8 * file.size();
}

}  // namespace acref::experiments
