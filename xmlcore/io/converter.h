#ifndef XYLEM_XMLCORE_IO_CONVERTER_H_
#define XYLEM_XMLCORE_IO_CONVERTER_H_

#include <iconv.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace xylem {

// One of iconv's converters, to UTF-8.
class Converter {
 public:
  explicit Converter(std::string_view name)
      : handle_(iconv_open("UTF-8", std::string(name).c_str())) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (exists()) iconv_close(handle_);
  }

  // The other functions need it.
  bool exists() const { return reinterpret_cast<intptr_t>(handle_) != -1; }

  // Advances `input`, and `out` by at most `room`. Returns 0 or why it stopped:
  // EILSEQ before bad bytes, EINVAL before part of a character, E2BIG if full.
  int Convert(std::string_view& input, char*& out, size_t room) {
    char* in = const_cast<char*>(input.data());  // iconv does not write to it.
    size_t left = input.size();
    const bool failed =
        iconv(handle_, &in, &left, &out, &room) == static_cast<size_t>(-1);
    input = {in, left};
    return failed ? errno : 0;
  }

  // Writes what it has held back to combine with what follows, and starts anew.
  void Flush(char*& out, size_t room) {
    iconv(handle_, nullptr, nullptr, &out, &room);
  }

 private:
  iconv_t handle_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_CONVERTER_H_
