#ifndef XYLEM_XMLCORE_TESTING_TRANSCRIBER_H_
#define XYLEM_XMLCORE_TESTING_TRANSCRIBER_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/store.h"
#include "xmlcore/testing/first_difference.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// Keeps each answer that is not empty, with its document's name.
class Transcriber final : public QueryVisitor {
 public:
  Transcriber(const Query& query, std::string& text, PostEffect post = nullptr)
      : query_(query), text_(text), post_(std::move(post)) {}

  std::span<const Query> queries() const override { return {&query_, 1}; }
  bool wants_empty_results() const override {
    return query_.type() != Type::kNodeSet;
  }
  bool can_branch() const override { return true; }
  std::unique_ptr<QueryVisitor> NewBranch(const PostEffect& post) override {
    return std::make_unique<Transcriber>(query_, text_, post);
  }
  absl::Status PassOn() override { return absl::OkStatus(); }

  absl::Status Visit(const std::string& name, Source& source) override {
    ++visits;
    const std::string answer =
        PrintedAnswer(source, query_, ResultPrinter::Format::kXml);
    const auto keep =
        [&text = text_,
         entry = answer.empty()
                     ? ""
                     : Cat(name.substr(name.rfind('/') + 1), ":", answer)] {
          text += entry;
          return absl::OkStatus();
        };
    return post_ ? post_(keep, 0) : keep();
  }

  size_t visits = 0;

 private:
  const Query& query_;
  std::string& text_;
  const PostEffect post_;
};

inline std::string Transcribed(const Store& store, const Query& query) {
  std::string text;
  Transcriber visitor(query, text);
  const absl::Status status = store.ForEachDocument(visitor);
  return status.ok() ? text : status.ToString();
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_TRANSCRIBER_H_
