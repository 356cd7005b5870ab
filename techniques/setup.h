// The ways to query one XML document, as arguments of the xylem command.

#ifndef XYLEM_TECHNIQUES_SETUP_H_
#define XYLEM_TECHNIQUES_SETUP_H_

#include <span>
#include <string>
#include <vector>

#include "xmlcore/technique/technique.h"

namespace xylem {

// A technique, applied to a document.
struct Setup {
  Technique technique;
  std::string document;
  std::string workload;  // Its file.
  std::string product;   // The store or the cache.
  std::vector<std::string> reader_options = {};
  std::vector<std::string> binding_options = {};

  // For a store.
  std::vector<std::string> BuildArguments() const;

  // `request` is the query, or --queries and a file, after any more options.
  std::vector<std::string> QueryArguments(
      std::span<const std::string> request) const;

  // What queries read, and so must be kept.
  std::vector<std::string> Files() const;
};

}  // namespace xylem

#endif  // XYLEM_TECHNIQUES_SETUP_H_
