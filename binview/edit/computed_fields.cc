#include "binview/edit/computed_fields.h"

#include <libdeflate.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "binview/bytes/codec.h"
#include "binview/bytes/virtual_stream.h"
#include "binview/edit/patches.h"
#include "binview/language/definition.h"
#include "binview/layout/layout.h"
#include "binview/layout/shape_search.h"
#include "binview/options.h"
#include "binview/query/view_tree.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/query.h"

namespace xylem::binview {
namespace {

struct ComputedField {
  Place field;
  Computation::Kind kind = Computation::Kind::kLength;

  // From the first node of the subject to the last, in identifiers and in
  // bytes.
  NodeId first = kNoNode;
  NodeId end = kNoNode;
  uint64_t offset = 0;
  uint64_t size = 0;
};

using Visitor = absl::FunctionRef<absl::Status(const ComputedField&)>;

absl::StatusOr<ComputedField> WithSubject(const Place& field,
                                          const ViewTree& tree) {
  const Computation& computation = *field.shape->pattern->computation;
  XYLEM_ASSIGN_OR_RETURN(const Result subject,
                         computation.subject->Evaluate(tree, field.id));
  ComputedField computed = {field, computation.kind};
  if (subject.nodes().empty()) return computed;

  uint64_t first_bit = ~uint64_t{0};
  uint64_t end_bit = 0;
  computed.first = subject.nodes().front();
  computed.end = kRootNode;
  for (const NodeId node : subject.nodes()) {
    const Place place = tree.At(node);
    first_bit = std::min(first_bit, place.bit);
    end_bit = std::max(end_bit, place.bit + place.shape->bits);
    computed.end = std::max(computed.end, place.end());
  }
  computed.offset = first_bit / 8;
  computed.size = BytesSpanned(first_bit, end_bit - first_bit);
  return computed;
}

absl::Status ForEachComputed(const Place& place, const ViewTree& tree,
                             Visitor visit) {
  const Shape& shape = *place.shape;
  if ((shape.role == Role::kElement || shape.role == Role::kAttribute) &&
      shape.pattern->computation.has_value()) {
    XYLEM_ASSIGN_OR_RETURN(const ComputedField computed,
                           WithSubject(place, tree));
    XYLEM_RETURN_IF_ERROR(visit(computed));
  }
  for (const Part& part : shape.parts) {
    if ((part.shape->traits & Shape::kComputed) == 0) continue;
    for (uint64_t i = 0; i < part.count; ++i)
      XYLEM_RETURN_IF_ERROR(
          ForEachComputed(RunOf(place, part)[i], tree, visit));
  }
  return absl::OkStatus();
}

absl::StatusOr<uint64_t> ValueOf(const ComputedField& computed,
                                 const ViewTree& tree, const Patches& patches) {
  if (computed.kind == Computation::Kind::kLength) return computed.size;
  if (computed.kind == Computation::Kind::kOffset) {
    NodeId origin = tree.Parent(computed.field.id);
    while (origin != kRootNode && !tree.At(origin).shape->pattern->is_origin)
      origin = tree.Parent(origin);
    return computed.first == kNoNode
               ? 0
               : computed.offset - tree.At(origin).bit / 8;
  }

  constexpr uint64_t kBlockBytes = uint64_t{1} << 18;
  uint32_t crc = 0;
  std::string block;
  for (uint64_t done = 0; done < computed.size; done += block.size()) {
    block.resize(std::min(kBlockBytes, computed.size - done));
    XYLEM_RETURN_IF_ERROR(
        tree.file().stream.Read(computed.offset + done, block));
    patches.Overlay(computed.offset + done, block);
    crc = libdeflate_crc32(crc, block.data(), block.size());
  }
  return crc;
}

}  // namespace

absl::StatusOr<VirtualStream> Recompute(const Snapshot& file, Changes changes) {
  const ViewTree tree(file, Rewriting::kRuns);
  std::vector<ComputedField> fields;
  XYLEM_RETURN_IF_ERROR(
      ForEachComputed(tree.root(), tree, [&](const ComputedField& computed) {
        fields.push_back(computed);
        return absl::OkStatus();
      }));

  // A CRC may cover lengths, and smaller CRCs.
  std::ranges::stable_sort(fields, {}, [](const ComputedField& computed) {
    return std::pair(computed.kind, computed.size);
  });
  std::set<NodeId> changed(changes.nodes.begin(), changes.nodes.end());
  const auto has_changed = [&](NodeId first, NodeId end) {
    const auto found = changed.lower_bound(first);
    return found != changed.end() && *found < end;
  };

  Patches patches(file.stream);
  for (const ComputedField& computed : fields) {
    const Place value = computed.field.value();
    const bool was_set = has_changed(computed.field.id, computed.field.end());
    const bool is_stale =
        changes.moved ? computed.kind == Computation::Kind::kOffset ||
                            has_changed(computed.first, computed.end) ||
                            changed.contains(tree.Parent(computed.field.id))
                      : computed.kind == Computation::Kind::kCrc32 &&
                            has_changed(computed.first, computed.end);
    if (!was_set && !is_stale) continue;

    const auto path = [&] {
      return PathOf(tree.root(), value.id, tree.names());
    };
    XYLEM_ASSIGN_OR_RETURN(const uint64_t number,
                           ValueOf(computed, tree, patches));
    const absl::StatusOr<uint64_t> word =
        ParseWord(value.shape->codec, Cat(number));
    if (!word.ok()) return At(path(), word.status());
    if (!patches.PutWord(value.shape->codec, value.bit, *word)) continue;
    if (was_set && changes.must_agree)
      return BadData(path(), ": is computed from other fields, and must be ",
                     number);
    changed.insert(value.id);
  }
  XYLEM_RETURN_IF_ERROR(tree.status());
  return patches.Apply();
}

absl::Status CheckCrcs(const Snapshot& file) {
  const ViewTree tree(file, Rewriting::kRuns);
  const Patches none(file.stream);
  XYLEM_RETURN_IF_ERROR(ForEachComputed(
      tree.root(), tree, [&](const ComputedField& computed) -> absl::Status {
        if (computed.kind != Computation::Kind::kCrc32) return absl::OkStatus();
        XYLEM_ASSIGN_OR_RETURN(const uint64_t crc,
                               ValueOf(computed, tree, none));
        const Place value = computed.field.value();
        const uint64_t stored =
            tree.reader().Word(value.shape->codec, value.bit);
        if (stored == crc) return absl::OkStatus();
        return BadData(file.stream.name(), ": byte ", value.bit / 8, ": ",
                       PathOf(tree.root(), value.id, tree.names()),
                       ": the CRC is ", stored, ", but the data gives ", crc);
      }));
  return tree.status();
}

}  // namespace xylem::binview
