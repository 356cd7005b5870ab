// Ours: a set of names that is quick to copy and to test.

#ifndef XYLEM_BINVIEW_LANGUAGE_NAME_SET_H_
#define XYLEM_BINVIEW_LANGUAGE_NAME_SET_H_

#include <bitset>
#include <cstddef>

#include "xmlcore/tree/name_table.h"

namespace xylem::binview {

// Expanded names. In a definition with more names than bits, it may claim some
// that were not put in; that costs only time.
class NameSet {
 public:
  void Insert(NameId name) { bits_.set(name % kBits); }
  void Insert(const NameSet& other) { bits_ |= other.bits_; }
  bool MayHave(NameId name) const { return bits_[name % kBits]; }
  bool MayMeet(const NameSet& other) const {
    return (bits_ & other.bits_).any();
  }

 private:
  static constexpr size_t kBits = 256;
  std::bitset<kBits> bits_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LANGUAGE_NAME_SET_H_
