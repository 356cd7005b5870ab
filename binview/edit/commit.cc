// A commit has three steps. Values that keep their size are patched in place.
// If anything else has changed, the elements around it are encoded anew. Then
// the result is resolved like any file, and must give exactly the nodes that
// were meant, each at the bits where it was written. So what a commit accepts
// does not rest on the encoder being right about the definition.

#include "binview/edit/commit.h"

#include <algorithm>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "binview/bytes/codec.h"
#include "binview/bytes/virtual_stream.h"
#include "binview/edit/computed_fields.h"
#include "binview/edit/edits.h"
#include "binview/edit/encoder.h"
#include "binview/edit/patches.h"
#include "binview/language/definition.h"
#include "binview/layout/layout.h"
#include "binview/layout/resolver.h"
#include "binview/layout/shape_search.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {
namespace {

enum class Patched : uint8_t { kUnchanged, kChanged, kDoesNotFit };

absl::StatusOr<Patched> Patch(const Place& value, std::string_view text,
                              Patches& patches) {
  const Codec& codec = value.shape->codec;
  if (codec.is_number()) {
    XYLEM_ASSIGN_OR_RETURN(const uint64_t word, ParseWord(codec, text));
    return patches.PutWord(codec, value.bit, word) ? Patched::kChanged
                                                   : Patched::kUnchanged;
  }
  XYLEM_ASSIGN_OR_RETURN(std::string bytes, ParseBytes(codec, text));
  if (codec.encoding == Encoding::kPaddedString &&
      bytes.size() < codec.bits / 8)
    bytes.resize(codec.bits / 8);
  if (bytes.size() != codec.bits / 8) return Patched::kDoesNotFit;
  return patches.PutBytes(value.bit / 8, bytes) ? Patched::kChanged
                                                : Patched::kUnchanged;
}

// Adds the values that change their size to `reshaped`.
absl::StatusOr<VirtualStream> PatchValues(const Edits& edits,
                                          std::set<NodeId>& reshaped) {
  const Snapshot& old = edits.base().file();
  Patches patches(old.stream);
  Changes changes;

  // The second round finds fields that share their bits, and disagree.
  for (const bool is_first_round : {true, false}) {
    for (const auto& [node, text] : edits.values()) {
      if (Edits::IsInserted(node) || !edits.IsLive(node)) continue;
      const absl::StatusOr<Patched> patched =
          Patch(edits.At(node), text, patches);
      if (!patched.ok()) return At(edits.Path(node), patched.status());
      if (*patched == Patched::kChanged && !is_first_round)
        return BadData(edits.Path(node),
                       ": another edit gives the same bits another value");
      if (*patched == Patched::kChanged) changes.nodes.push_back(node);
      if (*patched != Patched::kDoesNotFit) continue;
      for (NodeId above = node;
           above != kNoNode && reshaped.insert(above).second;)
        above = edits.Parent(above);
    }
  }
  changes.must_agree = reshaped.empty();
  XYLEM_ASSIGN_OR_RETURN(VirtualStream patched, patches.Apply());
  return Recompute({old.definition, std::move(patched), old.layout},
                   std::move(changes));
}

// The nodes that both cursors can pass from `node` on, as whole like shapes.
uint64_t AlikeFrom(NodeId node, const Cursor& a, const Cursor& b) {
  for (const Cursor::Level& x : a.levels()) {
    for (const Cursor::Level& y : b.levels()) {
      if (x.place.id == node && y.place.id == node &&
          x.place.bit == y.place.bit &&
          x.place.shape->fingerprint == y.place.shape->fingerprint)
        return std::min(x.repeats, y.repeats) * x.place.shape->ids;
    }
  }
  return 0;
}

absl::Status CheckSameNodes(const Place& meant, const Place& read,
                            const NameTable& names) {
  Cursor a(meant);
  Cursor b(read);
  NodeId node = kRootNode + 1;
  while (node < meant.end() && node < read.end()) {
    const Place x = a.Seek(node);
    const Place y = b.Seek(node);
    if (x.shape->role != y.shape->role || x.shape->name != y.shape->name ||
        a.ParentOf(node) != b.ParentOf(node))
      break;
    if (x.shape->is_value() &&
        (x.bit != y.bit || x.shape->codec != y.shape->codec))
      return BadData(PathOf(meant, node, names),
                     " would be read from other bits than it has");
    node += std::max<uint64_t>(1, AlikeFrom(node, a, b));
  }
  if (node == meant.end() && node == read.end()) return absl::OkStatus();
  return BadData(
      "the file would have ",
      node < read.end() ? PathOf(read, node, names) : "nothing more",
      " where the view has ",
      node < meant.end() ? PathOf(meant, node, names) : "nothing more");
}

absl::StatusOr<Snapshot> Verified(const Snapshot& meant) {
  XYLEM_ASSIGN_OR_RETURN(Snapshot read,
                         Resolve(meant.definition, meant.stream));
  XYLEM_RETURN_IF_ERROR(CheckSameNodes(meant.layout->root, read.layout->root,
                                       meant.definition->names));
  return read;
}

absl::StatusOr<Snapshot> Apply(const Edits& edits) {
  const Snapshot& old = edits.base().file();
  std::set<NodeId> reshaped = edits.reshaped();
  XYLEM_ASSIGN_OR_RETURN(const VirtualStream patched,
                         PatchValues(edits, reshaped));
  if (reshaped.empty()) return Verified({old.definition, patched, old.layout});

  XYLEM_ASSIGN_OR_RETURN(EncodedFile encoded, Encode(edits, reshaped, patched));
  XYLEM_ASSIGN_OR_RETURN(
      encoded.file.stream,
      Recompute(encoded.file, {std::move(encoded.rewritten), true}));
  return Verified(encoded.file);
}

// The likely cause of a contradiction.
std::string DecidingEdit(const Edits& edits) {
  for (const auto& [node, text] : edits.values()) {
    if (!Edits::IsInserted(node) &&
        edits.base()
            .file()
            .layout->decides[edits.At(node).shape->pattern->index])
      return Cat(" (", edits.Path(node), " decides structure, and is set to ",
                 Quoted(text), ")");
  }
  return "";
}

}  // namespace

absl::StatusOr<Snapshot> Commit(const Edits& edits) {
  absl::StatusOr<Snapshot> committed = Apply(edits);
  XYLEM_RETURN_IF_ERROR(edits.base().status());
  if (!absl::IsDataLoss(committed.status())) return committed;

  const std::string place = Cat(edits.base().file().stream.name(), ": ");
  std::string_view reason = FromAbsl(committed.status().message());
  if (reason.starts_with(place)) reason.remove_prefix(place.size());
  return BadData(place, "the edits contradict the definition: ", reason,
                 DecidingEdit(edits));
}

}  // namespace xylem::binview
