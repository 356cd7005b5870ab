#ifndef XYLEM_XMLCORE_STORE_VALUE_JOINER_H_
#define XYLEM_XMLCORE_STORE_VALUE_JOINER_H_

#include <string_view>
#include <vector>

#include "xmlcore/base/arena.h"
#include "xmlcore/store/value_columns.h"

namespace xylem {

// Makes strings of stored values. It gathers many places before it reads them,
// so that their blocks can be decompressed in parallel.
class ValueJoiner {
 public:
  ValueJoiner(const ValueColumns& values, Arena& arena)
      : values_(values), arena_(arena) {}

  void Add(ValuePlace place) { places_.push_back(place); }

  // Of the values since the last call, which may be none.
  void EndString();

  std::vector<std::string_view> Finish();

 private:
  struct Pending {
    size_t string;  // In strings_.
    size_t end;     // In places_.
  };

  void Read();

  const ValueColumns& values_;
  Arena& arena_;
  std::vector<ValuePlace> places_;
  std::vector<Pending> pending_;
  std::vector<std::string_view> strings_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_VALUE_JOINER_H_
