#ifndef XYLEM_XMLCORE_SOURCE_SOURCE_H_
#define XYLEM_XMLCORE_SOURCE_SOURCE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/base/effect.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// Takes the result of a query: one scalar, or nodes in document order in any
// number of calls. A tree that it is given may be a window that holds little
// more than those nodes, and is valid only during the call.
class ResultSink {
 public:
  virtual ~ResultSink() = default;

  // What the trees must hold of the nodes.
  virtual Content content() const { return Content::kXml; }

  virtual absl::Status Nodes(const Tree& tree, NodeSpan nodes) = 0;
  virtual absl::Status Scalar(const Result& result) = 0;

  // If so, a large element of the result may come through NodePiece instead.
  virtual bool takes_pieces() const { return false; }
  virtual absl::Status NodePiece(const Tree& /*tree*/, NodeId /*node*/,
                                 const Piece& /*piece*/) {
    return absl::UnimplementedError("this sink takes no pieces");
  }

  // If so, a source that has the elements of the result as TreeWriter would
  // write them may give those bytes instead, in any pieces. They may be left
  // out if no content is wanted.
  virtual bool takes_xml() const { return false; }
  virtual absl::Status ElementXml(std::string_view /*piece*/,
                                  bool /*ends_element*/) {
    return absl::UnimplementedError("this sink takes no XML");
  }

  // For such a sink that wants no content: so many more nodes.
  virtual absl::Status Counted(uint64_t nodes);

  // If so, it fails once it has had enough, and wants each node soon.
  virtual bool stops_early() const { return false; }

  // Lets go of all that it has buffered.
  virtual absl::Status PassOn() { return absl::OkStatus(); }

  // If so, other threads may give nodes to branches of this sink, whose effects
  // bring them here. These two are not part of the stable interface.
  virtual bool can_branch() const { return false; }
  virtual std::unique_ptr<ResultSink> NewBranch(const PostEffect& /*post*/) {
    return nullptr;
  }

  // If so, a source may give any node of the result as its content, in pieces
  // of whole characters: its string-value for kText, and for kXml what
  // TreeWriter writes, but a text node as it is. The pieces of a node may go to
  // different branches. These two are not part of the stable interface either.
  virtual bool takes_content() const { return false; }
  virtual absl::Status ContentPiece(std::string_view /*piece*/,
                                    bool /*is_first*/, bool /*is_last*/) {
    return absl::UnimplementedError("this sink takes only nodes");
  }
};

// What a query runs on: a tree, or something that can produce the part of a
// tree that the query needs. Every source gives the same answers.
class Source {
 public:
  virtual ~Source() = default;

  // Announces all the queries that will be run, if there is more than one. If
  // the input turns out to be bad, they can still be run, for the results that
  // came before the error.
  virtual absl::Status Prepare(std::span<const Query> /*queries*/,
                               Content /*content*/) {
    return absl::OkStatus();
  }

  // After an error, what the sink has got may be only the start of the result.
  virtual absl::Status Run(const Query& query, ResultSink& sink) = 0;

  // How Run would go about it.
  virtual absl::StatusOr<std::string> Explain(const Query& query,
                                              const ResultSink& sink) const = 0;

  // The names seen so far.
  virtual const NameTable& names() const = 0;

  // Whether the document is known to have an element with one of these names.
  virtual bool HasElement(NameId name) const {
    return names().IsOfElement(name);
  }

  // The xmlns attributes of the root element.
  virtual std::span<const NamespaceBinding> root_declarations() const = 0;

  // From storage, since the source was opened.
  virtual uint64_t bytes_read() const { return 0; }
};

// Any tree as a source.
class TreeSource : public Source {
 public:
  explicit TreeSource(std::shared_ptr<const Tree> tree)
      : tree_(std::move(tree)) {}

  absl::Status Run(const Query& query, ResultSink& sink) override;
  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override;
  const NameTable& names() const override { return tree_->names(); }
  bool HasElement(NameId name) const override;
  std::span<const NamespaceBinding> root_declarations() const override {
    return RootDeclarations(*tree_);
  }

 private:
  std::shared_ptr<const Tree> tree_;
};

// Evaluates `query` on `tree`, and gives the result to `sink`.
absl::Status RunOnTree(const Query& query, const Tree& tree, ResultSink& sink);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_SOURCE_H_
