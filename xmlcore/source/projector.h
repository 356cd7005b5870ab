#ifndef XYLEM_XMLCORE_SOURCE_PROJECTOR_H_
#define XYLEM_XMLCORE_SOURCE_PROJECTOR_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "xmlcore/analysis/path_automaton.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/reader/event.h"

namespace xylem {

// Passes on to a builder the nodes that a pattern demands. An element that is
// not demanded itself is held back until something inside it is.
class Projector {
 public:
  // All must outlive the projector.
  Projector(const PathPattern& pattern, const NameTable& names,
            DocumentBuilder& builder);

  // Takes events from the front of `batch`. Returns true, perhaps before taking
  // all, when the builder holds `full` bytes and the document can be cut here.
  bool Add(std::span<const Event>& batch, size_t full = kNoLimit);

  // Forgets the open elements, as the builder's Clear does.
  void Restart();

  // Whether the document could be cut here, at the end of a batch.
  bool CanCut() const { return whole_depth_ == 0 && !builder_.in_text(); }

  // Gives the builder all the open elements, demanded or not.
  void OpenHeldElements();

  // Rules out cuts until the end of the open element at `depth`, from 1 up.
  void KeepWhole(size_t depth) { whole_depth_ = depth; }

 private:
  struct Level {
    uint32_t row;  // Of the automaton's state, in table_.
    NameId name;
  };

  struct HeldDeclaration {
    size_t depth;
    NameId prefix;
    std::string uri;
  };

  // An entry of table_ is a row, shifted, and a demand or kAttention below it.
  static constexpr int kRowShift = 4;
  static constexpr uint32_t kAttention = 8;
  static constexpr uint32_t kFlags = (1U << kRowShift) - 1;
  static constexpr uint32_t kUnknown = ~uint32_t{0};
  static constexpr uint32_t kKindsInClass = 8;

  // Goes over events of which nothing is demanded, and returns the first other.
  const Event* Skim(const Event* event, const Event* end);

  // Returns whether the document could be cut after the event.
  bool Take(const Event& event);

  uint32_t Entry(EventKind kind, NameId name);
  [[gnu::noinline]] uint32_t NewEntry(uint32_t index, EventKind kind,
                                      NameId name);
  void TakeText(std::string_view text);
  void TakeEnd();
  void TakeValue(NodeKind kind, const Event& event);

  const NameTable& names_;
  DocumentBuilder& builder_;
  PathAutomaton automaton_;
  uint32_t row_size_;
  std::vector<uint32_t> table_;    // By state, class of name and kind of event.
  std::vector<uint32_t> columns_;  // By name.

  LargeArray<Level> levels_;
  size_t depth_ = 0;
  size_t built_depth_ = 0;  // The builder has the open elements down to here.
  size_t whole_depth_ = 0;  // Of the outermost open element that is kWhole.
  std::vector<HeldDeclaration> held_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_PROJECTOR_H_
