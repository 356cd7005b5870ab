#ifndef XYLEM_XMLCORE_READER_READER_TOOLS_H_
#define XYLEM_XMLCORE_READER_READER_TOOLS_H_

#include <memory>

#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/event_maker.h"
#include "xmlcore/reader/raw_names.h"
#include "xmlcore/reader/tokenizer.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {

// What a reader has that does not depend on its document.
struct ReaderTools {
  explicit ReaderTools(const simd::Kernels& kernels)
      : tokenizer(raw_names, kernels) {}

  RawNames raw_names;
  Tokenizer tokenizer;
  EventMaker maker{tokenizer};
  std::shared_ptr<Chunk> chunk = std::make_shared<Chunk>();
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_READER_TOOLS_H_
