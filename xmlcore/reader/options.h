#ifndef XYLEM_XMLCORE_READER_OPTIONS_H_
#define XYLEM_XMLCORE_READER_OPTIONS_H_

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "xmlcore/simd/kernels.h"

namespace xylem {

namespace simd {
struct Kernels;
}

struct InputInfo;
struct RangeStatistics;
class ReaderWorkspace;

struct ReaderOptions {
  // Overrides what the input says of its encoding: a label of docs/input.md.
  std::string encoding = {};

  // Reads the external DTD and external entities, from local files only.
  bool load_external = false;

  // Refuses what is otherwise accepted with a warning, though XML forbids it:
  // white space before the XML declaration, a declared encoding that the first
  // bytes overrule, HTML's entities under <!DOCTYPE html>, and a prefix that
  // only an unread DTD could declare.
  bool strict = false;

  // Gets each warning, on the thread that calls the reader.
  std::function<void(std::string_view)> warn = nullptr;

  // The most threads to use, the caller's included. 0 takes one for each
  // processor, or up to four where one thread does much of the work. Pipes and
  // small inputs take one.
  int threads = 0;

  // For tests and measurements: the bytes scanned at a time, and the version
  // of the byte kernels. The events do not depend on them.
  size_t chunk_size = size_t{128} << 10;
  const simd::Kernels* kernels = nullptr;

  // Is shown each input when reading it starts, so that it can show progress.
  std::function<void(std::shared_ptr<const InputInfo>)> watch = nullptr;

  // Neither is part of the stable interface.
  std::shared_ptr<ReaderWorkspace> workspace = nullptr;
  RangeStatistics* statistics = nullptr;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_OPTIONS_H_
