#ifndef XYLEM_XMLCORE_READER_SPELLED_OPTIONS_H_
#define XYLEM_XMLCORE_READER_SPELLED_OPTIONS_H_

#include <string>

#include "xmlcore/base/bytes.h"
#include "xmlcore/reader/options.h"

namespace xylem {

// Bytes that are the same for options that read a document alike.
inline std::string Spell(const ReaderOptions& options) {
  // This names every field, so a new one does not compile until it is added
  // here. Spell it below, unless it can change no answer, error or warning.
  [[maybe_unused]] const auto& [encoding, load_external, strict, warn, threads,
                                chunk_size, kernels, watch, workspace,
                                statistics] = options;
  std::string text;
  PutString(text, encoding);
  PutFixed(text, load_external);
  PutFixed(text, strict);
  return text;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_SPELLED_OPTIONS_H_
