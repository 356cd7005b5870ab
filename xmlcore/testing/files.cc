#include "xmlcore/testing/files.h"

#define ZLIB_CONST
#include <iconv.h>
#include <zlib.h>
#include <zstd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace xylem {
namespace {

void Require(bool condition, const std::string& what) {
  if (!condition) throw std::runtime_error("cannot " + what);
}

}  // namespace

ScratchDirectory::ScratchDirectory() {
  const char* base = std::getenv("TEST_TMPDIR");
  path_ = (base != nullptr ? base : std::filesystem::temp_directory_path()) /
          "scratchXXXXXX";
  Require(mkdtemp(path_.data()) != nullptr, "make " + path_);
}

ScratchDirectory::~ScratchDirectory() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchDirectory::PathOf(std::string_view name) const {
  return std::filesystem::path(path_) / name;
}

std::string ScratchDirectory::Write(std::string_view name,
                                    std::string_view bytes) const {
  const std::filesystem::path path = PathOf(name);
  std::filesystem::create_directories(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  Require(static_cast<bool>(file << bytes << std::flush),
          "write " + path.string());
  return path;
}

std::string Encoded(std::string_view utf8, const char* encoding) {
  std::string source(utf8);
  std::string result(4 * utf8.size() + 16, '\0');
  char* in = source.data();
  char* out = result.data();
  size_t left = source.size();
  size_t room = result.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  iconv(converter, &in, &left, &out, &room);
  iconv(converter, nullptr, nullptr, &out, &room);
  iconv_close(converter);
  Require(left == 0, std::string("encode as ") + encoding);
  result.resize(result.size() - room);
  return result;
}

std::string Gzipped(std::string_view bytes) {
  z_stream stream = {};
  deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string result(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = bytes.size();
  stream.next_out = reinterpret_cast<Bytef*>(result.data());
  stream.avail_out = result.size();
  const int code = deflate(&stream, Z_FINISH);
  result.resize(stream.total_out);
  deflateEnd(&stream);
  Require(code == Z_STREAM_END, "deflate");
  return result;
}

std::string Zstded(std::string_view bytes) {
  std::string result(ZSTD_compressBound(bytes.size()), '\0');
  result.resize(ZSTD_compress(result.data(), result.size(), bytes.data(),
                              bytes.size(), 1));
  return result;
}

std::string Repeated(std::string_view text, size_t count) {
  std::string result;
  result.reserve(text.size() * count);
  for (size_t i = 0; i < count; ++i) result += text;
  return result;
}

}  // namespace xylem
