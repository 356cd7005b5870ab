#include "cli/mpi/team.h"

#include <exception>
#include <thread>
#include <utility>

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/query.h"

namespace xylem::cli {
namespace {

using Kind = Mailbox::Kind;

template <typename Result, typename Function>
Result Caught(const Function& function) {
  try {
    return function();
  } catch (const std::exception& error) {
    return Result{absl::InternalError(error.what())};
  }
}

void Perform(const Task& task, const Team::Work& work, Mailbox& mailbox) {
  Console console(
      [&](std::string_view bytes) {
        mailbox.Put(Kind::kOutput, bytes);
        return absl::OkStatus();
      },
      [&](std::string_view text) { mailbox.Put(Kind::kMessage, text); });
  const auto outcome = Caught<Outcome>([&] { return work(task, console); });

  std::string bytes;
  PutVarint(bytes, console.Finish());
  PutVarint(bytes, outcome.status.raw_code());
  PutString(bytes, Cat(outcome.status.message()));
  PutVarint(bytes, outcome.items);
  PutVarint(bytes, outcome.bytes_read);
  mailbox.Put(Kind::kOutcome, bytes);
}

Outcome ReadOutcome(std::string_view bytes, Console& console) {
  ByteCursor cursor(bytes);
  console.Inherit(static_cast<int>(cursor.Varint()));
  const auto code = static_cast<absl::StatusCode>(cursor.Varint());
  return {absl::Status(code, ToAbsl(cursor.String())), cursor.Varint(),
          cursor.Varint()};
}

}  // namespace

Team::Team(const World& world) : world_(world) {
  if (!leads()) AwaitRound();
}

void Team::AwaitRound() {
  const std::string message = World::Receive(0);
  is_dismissed_ = message.empty();
  tasks_.clear();
  ByteCursor cursor(message);
  brief_ = cursor.String();
  while (!cursor.empty())
    tasks_.emplace_back(TakeTask(cursor)).rank = world_.rank();
}

std::jthread Team::StartWork(const Work& work) {
  mailbox_.Open();
  return std::jthread([this, &work] {
    for (const Task& task : tasks_) {
      if (task.rank == world_.rank()) Perform(task, work, mailbox_);
    }
    mailbox_.Close();
  });
}

void Team::Serve(const Work& work) {
  for (; !is_dismissed_; AwaitRound()) {
    const std::jthread worker = StartWork(work);
    for (std::string batch; !(batch = mailbox_.Take()).empty();)
      World::Send(0, batch);
  }
}

void Team::Lead(const std::string& brief, std::vector<Task> tasks,
                const Work& work, Console& console,
                const std::function<absl::Status()>& merge) {
  tasks_ = std::move(tasks);
  collected_ = 0;
  members_.resize(size());
  std::vector<std::string> messages(size());
  for (std::string& message : messages) PutString(message, brief);
  for (const Task& task : tasks_) PutTask(messages[task.rank], task);
  for (int rank = 1; rank < size(); ++rank)
    World::Send(rank, std::exchange(messages[rank], {}));

  const std::jthread worker = StartWork(work);
  if (const auto merged = Caught<absl::Status>(merge); !merged.ok()) {
    console.Fail(merged);
    World::Abort(console.Finish());
  }
  SkipTo(tasks_.size());
}

void Team::Dismiss() const {
  for (int rank = 1; rank < size(); ++rank) World::Send(rank, "");
}

Outcome Team::Collect(size_t number,
                      const std::function<void(std::string_view)>& out,
                      Console& console) {
  SkipTo(number);
  return CollectNext(out, console);
}

void Team::SkipTo(size_t number) {
  while (collected_ < number) {
    Console deaf([](std::string_view /*bytes*/) { return absl::OkStatus(); },
                 [](std::string_view /*text*/) {});
    CollectNext([](std::string_view /*bytes*/) {}, deaf);
  }
}

Outcome Team::CollectNext(const std::function<void(std::string_view)>& out,
                          Console& console) {
  const int rank = tasks_[collected_++].rank;
  Member& member = members_[rank];
  for (;;) {
    if (member.offset == member.batch.size()) {
      member.batch = rank == 0 ? mailbox_.Take() : World::Receive(rank);
      member.offset = 0;
      member.bytes_sent += member.batch.size();
    }
    ByteCursor cursor(std::string_view(member.batch).substr(member.offset));
    const auto kind = static_cast<Kind>(cursor.Varint());
    const std::string_view bytes = cursor.String();
    member.offset = member.batch.size() - cursor.rest().size();

    if (kind == Kind::kOutput) out(bytes);
    if (kind == Kind::kMessage) console.Tell(bytes);
    if (kind != Kind::kOutcome) continue;
    Outcome outcome = ReadOutcome(bytes, console);
    ++member.tasks;
    member.bytes_read += outcome.bytes_read;
    return outcome;
  }
}

std::string Team::Statistics() const {
  std::string lines;
  for (size_t rank = 0; rank < members_.size(); ++rank) {
    const Member& member = members_[rank];
    lines += Cat("{\"rank\":", rank, ",\"tasks\":", member.tasks,
                 ",\"bytes_read\":", member.bytes_read,
                 ",\"bytes_sent\":", member.bytes_sent, "}\n");
  }
  return lines;
}

}  // namespace xylem::cli
