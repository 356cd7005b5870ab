// The state of an element has a bit for each step that a child could take next,
// and one more if the element is a result. So a start tag costs a few bit
// operations, and no branch.
//
// A result is written as it is read. One inside another comes after it, so from
// its start the XML is held until the outermost has ended.

#include "xmlcore/source/path_printer.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/writer/event_writer.h"
#include "xmlcore/writer/xml_writer.h"

namespace xylem {
namespace {

constexpr size_t kMostSteps = 62;
constexpr size_t kPieceBytes = size_t{64} << 10;

class PathPrinter final : public Scanner {
 public:
  PathPrinter(std::span<const PathStep> steps,
              std::shared_ptr<const NameTable> names)
      : steps_(steps),
        table_(std::move(names)),
        names_(*table_),
        is_result_(uint64_t{1} << steps.size()) {
    for (size_t i = 0; i < steps.size(); ++i)
      any_depth_ |= steps[i].axis == Axis::kDescendant ? uint64_t{1} << i : 0;
    states_.Reserve(1)[0] = 1;
  }

  void Start(const Task& task) override {
    sink_ = task.sink;
    only_counts_ = sink_->content() == Content::kNone;
  }

  size_t Divisible(std::span<const Event> open) override {
    Begin(open);
    size_t depth = 0;
    while (depth < depth_ &&
           (only_counts_ || (states_[depth + 1] & is_result_) == 0))
      ++depth;
    return depth;
  }

  void Begin(std::span<const Event> open) override {
    LearnNames();
    states_.Reserve(open.size() + 2);
    depth_ = 0;
    scope_.clear();
    for (const Event& event : open) {
      if (event.kind() == EventKind::kStart) {
        states_[depth_ + 1] = Below(states_[depth_], event.name());
        ++depth_;
      } else if (event.kind() == EventKind::kNamespace) {
        scope_.push_back({depth_, event.name(), std::string(event.text())});
      }
    }
  }

  // A result leaves as soon as it has ended.
  absl::Status Finish(End /*end*/) override { return absl::OkStatus(); }
  absl::Status Pause() override { return absl::OkStatus(); }

  Report TakeReport() override {
    Report report;
    report.most_held = std::exchange(most_held_, 0);
    return report;
  }

  absl::Status Add(std::span<const Event> batch) override {
    LearnNames();
    states_.Reserve(depth_ + batch.size() + 2);
    if (only_counts_) return Count(batch);

    while (!batch.empty()) {
      if (open_.empty()) batch = batch.subspan(Skim(batch));
      if (!batch.empty()) XYLEM_RETURN_IF_ERROR(Take(batch));
    }
    return open_.empty() || !inner_.empty() || xml_.size() < kPieceBytes
               ? absl::OkStatus()
               : Deliver(false);
  }

 private:
  struct Binding {
    size_t depth;
    NameId prefix;
    std::string uri;
  };

  // A result inside another. It has its own head, with other declarations.
  struct Inner {
    std::string head;
    size_t begin = 0;
    size_t end = 0;
  };

  void LearnNames() {
    while (passes_.size() < names_.size())
      passes_.push_back(StepsPassedBy(names_[passes_.size()]));
  }

  uint64_t StepsPassedBy(const Name& name) const {
    uint64_t passed = 0;
    for (size_t i = 0; i < steps_.size(); ++i) {
      const NodeTest& test = steps_[i].test;
      const bool passes =
          Has(test.kinds, NodeKind::kElement) &&
          (!test.uri.has_value() || *test.uri == name.uri) &&
          (!test.local.has_value() || *test.local == name.local);
      passed |= passes ? uint64_t{1} << i : 0;
    }
    return passed;
  }

  uint64_t Below(uint64_t state, NameId name) const {
    return (state & passes_[name]) << 1 | (state & any_depth_);
  }

  // With one step to any depth, an element's name alone tells.
  absl::Status CountNames(std::span<const Event> batch) {
    const uint64_t* const passes = passes_.data();
    uint64_t count = 0;
    for (const Event& event : batch)
      count += passes[event.name()] &
               static_cast<uint64_t>(event.kind() == EventKind::kStart);
    return sink_->Counted(count);
  }

  absl::Status Count(std::span<const Event> batch) {
    if (steps_.size() == 1 && any_depth_ != 0) return CountNames(batch);
    uint64_t* top = &states_[depth_];
    size_t count = 0;
    for (const Event& event : batch) {
      top[1] = Below(*top, event.name());
      count += static_cast<size_t>((top[1] & is_result_) != 0) &
               static_cast<size_t>(event.kind() == EventKind::kStart);
      top += event.depth_change();
    }
    depth_ = top - states_.data();
    return sink_->Counted(count);
  }

  // Goes up to the first result, or the first start or end of a scope.
  size_t Skim(std::span<const Event> batch) {
    uint64_t* top = &states_[depth_];
    const uint64_t* const floor =
        &states_[scope_.empty() ? 0 : scope_.back().depth];
    size_t i = 0;
    for (; i < batch.size(); ++i) {
      const Event& event = batch[i];
      top[1] = Below(*top, event.name());
      const bool starts_result =
          (top[1] & is_result_ &
           -static_cast<uint64_t>(event.kind() == EventKind::kStart)) != 0;
      if (starts_result || event.kind() == EventKind::kNamespace ||
          top + event.depth_change() < floor)
        break;
      top += event.depth_change();
    }
    depth_ = top - states_.data();
    return i;
  }

  absl::Status Take(std::span<const Event>& batch) {
    const Event& event = batch.front();
    const std::span<const Event> attached =
        event.kind() == EventKind::kNamespace
            ? std::exchange(batch, batch.subspan(1)).first(1)
            : TakeEvent(batch);
    if (!open_.empty() && event.size > 0 && event.is_tag())
      xml_.writer().Text(event.text());
    if (event.kind() == EventKind::kEnd) return EndElement(event.name());

    if (event.kind() == EventKind::kStart) {
      states_[depth_ + 1] = Below(states_[depth_], event.name());
      ++depth_;
    }
    for (const Event& one : attached) {
      if (one.kind() == EventKind::kNamespace)
        scope_.push_back({depth_, one.name(), std::string(one.text())});
    }
    if (event.kind() == EventKind::kStart) {
      StartElement(event.name(), attached);
    } else if (!open_.empty()) {
      WriteEvent(event, names_, xml_.writer());
    }
    return absl::OkStatus();
  }

  void StartElement(NameId name, std::span<const Event> attached) {
    XmlWriter& writer = xml_.writer();
    if (open_.empty()) {
      WriteHead(name, writer);
      open_.push_back(kNoLimit);
    } else {
      writer.StartElement(names_[name].qualified);
      WriteAttached(attached, EventKind::kNamespace);
      if ((states_[depth_] & is_result_) != 0) {
        XmlBuffer head;
        WriteHead(name, head.writer());
        open_.push_back(inner_.size());
        inner_.push_back({head.text(), xml_.size()});
      }
    }
    WriteAttached(attached, EventKind::kAttribute);
  }

  void WriteAttached(std::span<const Event> attached, EventKind kind) {
    for (const Event& event : attached) {
      if (event.kind() == kind) WriteEvent(event, names_, xml_.writer());
    }
  }

  // The name, and the bindings in force, in the order of NamespacesInScope.
  void WriteHead(NameId name, XmlWriter& writer) const {
    writer.StartElement(names_[name].qualified);
    if (scope_.empty()) return;
    absl::flat_hash_set<NameId> seen = {kXmlPrefix};
    for (size_t end = scope_.size(); end > 0;) {
      size_t begin = end;
      while (begin > 0 && scope_[begin - 1].depth == scope_[end - 1].depth)
        --begin;
      for (const Binding& binding :
           std::span(scope_).subspan(begin, end - begin)) {
        if (seen.insert(binding.prefix).second && !binding.uri.empty())
          writer.Namespace(names_[binding.prefix].qualified, binding.uri);
      }
      end = begin;
    }
  }

  absl::Status EndElement(NameId name) {
    while (!scope_.empty() && scope_.back().depth == depth_) scope_.pop_back();
    const bool is_result = (states_[depth_--] & is_result_) != 0;
    if (open_.empty()) return absl::OkStatus();

    xml_.writer().EndElement(names_[name].qualified);
    if (!is_result) return absl::OkStatus();
    if (open_.size() > 1) inner_[open_.back()].end = xml_.size();
    open_.pop_back();
    return open_.empty() ? Deliver(true) : absl::OkStatus();
  }

  absl::Status Deliver(bool ends) {
    std::string& xml = xml_.text();
    most_held_ = std::max(most_held_, xml.size());
    XYLEM_RETURN_IF_ERROR(sink_->ElementXml(xml, ends));
    for (const Inner& inner : inner_) {
      XYLEM_RETURN_IF_ERROR(sink_->ElementXml(inner.head, false));
      XYLEM_RETURN_IF_ERROR(sink_->ElementXml(
          std::string_view(xml).substr(inner.begin, inner.end - inner.begin),
          true));
    }
    inner_.clear();
    xml.clear();
    return absl::OkStatus();
  }

  const std::span<const PathStep> steps_;
  const std::shared_ptr<const NameTable> table_;
  const NameTable& names_;
  ResultSink* sink_ = nullptr;
  size_t most_held_ = 0;
  bool only_counts_ = false;
  const uint64_t is_result_;
  uint64_t any_depth_ = 0;
  std::vector<uint64_t> passes_;  // By name: the steps whose test it passes.
  LargeArray<uint64_t> states_;
  size_t depth_ = 0;
  std::vector<Binding> scope_;

  XmlBuffer xml_;
  std::vector<Inner> inner_;
  std::vector<size_t> open_;  // The open results; but for the first, in inner_.
};

}  // namespace

std::optional<std::vector<PathStep>> AsElementPath(const xpath::Expr& expr) {
  auto steps = AsSimplePath(expr);
  const auto goes_down = [](const PathStep& step) {
    return step.axis == Axis::kChild || step.axis == Axis::kDescendant;
  };
  const bool fits = steps.has_value() && steps->size() <= kMostSteps &&
                    std::ranges::all_of(*steps, goes_down) &&
                    steps->back().test.kinds == KindsOf(NodeKind::kElement);
  return fits ? steps : std::nullopt;
}

std::unique_ptr<Scanner> NewPathPrinter(
    std::span<const PathStep> steps, std::shared_ptr<const NameTable> names) {
  return std::make_unique<PathPrinter>(steps, std::move(names));
}

}  // namespace xylem
