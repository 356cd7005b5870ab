#include "cli/input/input_tour.h"

#include <fcntl.h>

#include <algorithm>
#include <filesystem>
#include <new>
#include <string_view>
#include <system_error>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::cli {
namespace {

using EntryKind = DirectoryWalk::Entry::Kind;

// A run is long enough that taking it costs little, and short enough that the
// threads end together.
constexpr uint64_t kRunBytes = uint64_t{256} << 10;
constexpr size_t kLongestRun = 64;
constexpr size_t kTurnsForEachThread = 32;

EntryKind KindOfArgument(const std::string& path) {
  std::error_code error;
  const auto type = path == "-" ? std::filesystem::file_type::fifo
                                : std::filesystem::status(path, error).type();
  if (type == std::filesystem::file_type::regular)
    return EntryKind::kRegularFile;
  return type == std::filesystem::file_type::directory ? EntryKind::kDirectory
                                                       : EntryKind::kOther;
}

// It spares most directories a second listing.
bool IsListedStore(const std::string& directory,
                   std::span<const DirectoryWalk::Child> children) {
  return std::ranges::any_of(children, IsNameOfStorePart,
                             &DirectoryWalk::Child::name) &&
         IsStoreDirectory(directory);
}

template <typename Work>
absl::Status WithinMemory(const std::string& path, const Work& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return OverLimit(path,
                     ": out of memory; --explain shows what a query keeps");
  }
}

void WarnOfSkipped(const std::string& path, const Census& census,
                   Console& console) {
  if (const size_t count = census.skipped; count > 0) {
    console.Warn(Cat(path, ": skipped ", count,
                     count == 1 ? " file that is" : " files that are",
                     " neither XML nor of a known format"));
  }
  if (const size_t count = census.html_pages; count > 0) {
    console.Warn(Cat(path, ": skipped ", count,
                     count == 1 ? " HTML page that is not XML: "
                                : " HTML pages that are not XML, such as ",
                     census.first_html_page));
  }
}

}  // namespace

InputTour::Desk::Desk(InputTour& tour)
    : tour_(tour), console_(tour.console_, [this](Effect effect, size_t bytes) {
        return Post(std::move(effect), bytes);
      }) {
  if (tour.new_helper_) helper_ = tour.new_helper_(*this);
}

absl::Status InputTour::Desk::Post(Effect effect, size_t bytes) {
  return tour_.crew_.Post(*turn_, std::move(effect), bytes);
}

absl::StatusOr<Input> InputTour::Desk::Open(const std::string& path) {
  const size_t name_start = path.rfind('/') + 1;
  const std::string_view directory(path.data(), name_start);
  if (directory != directory_path_) {
    directory_path_ = directory;
    directory_ = Descriptor(open(directory_path_.c_str(), O_PATH | O_CLOEXEC));
  }
  return directory_.is_open()
             ? Input::OpenAt(directory_.get(), path, name_start)
             : Input::Open(path);
}

absl::Status InputTour::Desk::Defer(const std::string& path, Effect work,
                                    size_t bytes) {
  XYLEM_RETURN_IF_ERROR(console_.out().Flush());
  return Post([this, path,
               work = std::move(work)] { return tour_.Perform(path, work); },
              bytes);
}

absl::Status InputTour::Desk::Defer(const std::string& path) {
  return Defer(path, [this, path] {
    tour_.Pause(true);
    const absl::Cleanup resume = [this] { tour_.Pause(false); };
    return tour_.in_turn_(path);
  });
}

InputTour::InputTour(std::span<const std::string> paths,
                     const InputOptions& options, Console& console,
                     InTurn in_turn, std::function<Helper(Desk&)> new_helper)
    : paths_(paths),
      options_(options),
      console_(console),
      in_turn_([in_turn = std::move(in_turn)](const std::string& path) {
        XYLEM_RETURN_IF_ERROR(CheckNotStandardOutput(path));
        return in_turn(path);
      }),
      new_helper_(std::move(new_helper)),
      is_one_input_([&options](const std::string& path) {
        return IsStoreDirectory(path) ||
               (options.lists_binary_files && options.binary.Recognizes(path));
      }) {}

void InputTour::Run() {
  if (paths_.size() == 1 &&
      KindOfArgument(paths_[0]) != EntryKind::kDirectory) {
    Perform(paths_[0], [&] { return in_turn_(paths_[0]); }).IgnoreError();
    return;
  }

  desks_.resize(new_helper_ ? FullThreadCount(options_.reader.threads) : 1);
  if (desks_.size() > 1) options_.binary.LoadForThreads();
  crew_
      .Run(static_cast<int>(desks_.size()),
           [this](Monitor::Lock& lock, int thread) {
             return Step(lock, thread);
           })
      .IgnoreError();  // The console knows why its output has failed.
}

void InputTour::List(std::vector<std::string>& inputs) {
  while (std::optional<Item> item = NextItem()) {
    if (item->role == Item::Role::kEndOfDirectory) {
      EndDirectory(item->entry.path).IgnoreError();  // The console knows.
      continue;
    }
    const absl::StatusOr<bool> is_input =
        item->role == Item::Role::kNamed
            ? true
            : IsDocument(item->entry, is_one_input_, options_.reader, census_);
    console_.Fail(is_input.status());
    if (is_input.value_or(false)) inputs.push_back(std::move(item->entry.path));
  }
}

std::optional<InputTour::Item> InputTour::NextItem() {
  if (paths_.empty()) return std::nullopt;
  const std::string& path = paths_.front();
  if (!walk_.has_value()) {
    const EntryKind kind = KindOfArgument(path);
    if (kind != EntryKind::kDirectory) {
      paths_ = paths_.subspan(1);
      return Item{{path, kind}, Item::Role::kNamed};
    }
    walk_.emplace(path, IsListedStore, options_.filter);
  }
  if (std::optional<DirectoryWalk::Entry> entry = walk_->Next())
    return Item{*std::move(entry), Item::Role::kListed};
  walk_.reset();
  paths_ = paths_.subspan(1);
  return Item{{path}, Item::Role::kEndOfDirectory};
}

bool InputTour::Step(Monitor::Lock& lock, int thread) {
  if (is_walking_ || has_ended_ || is_paused_ ||
      crew_.turn_count() >= kTurnsForEachThread * desks_.size())
    return false;
  if (desks_[thread] == nullptr) desks_[thread] = std::make_unique<Desk>(*this);
  Desk& desk = *desks_[thread];
  desk.turn_ = &crew_.NewTurn();
  const size_t length = run_length_;
  is_walking_ = true;
  lock.unlock();

  std::vector<Item> run;
  run.reserve(length);
  while (run.size() < length) {
    std::optional<Item> item = NextItem();
    if (!item.has_value()) break;
    run.push_back(*std::move(item));
  }

  lock.lock();
  is_walking_ = false;
  has_ended_ = run.size() < length;
  if (has_ended_) crew_.NoMoreTurns();
  crew_.monitor().Announce();
  lock.unlock();

  for (const Item& item : run) {
    absl::Status status =
        WithinMemory(item.entry.path, [&] { return Handle(item, desk); });
    if (absl::IsCancelled(status)) break;
    if (!status.ok())
      desk.Defer(item.entry.path, [status] { return status; }).IgnoreError();
  }
  HandOver(desk).IgnoreError();  // Then the crew has stopped.

  lock.lock();
  crew_.Close(*desk.turn_);
  run_length_ = std::clamp<size_t>(
      kRunBytes * length / (std::exchange(desk.bytes_, 0) + 1), 1,
      std::min(2 * length, kLongestRun));
  return true;
}

absl::Status InputTour::Handle(const Item& item, Desk& desk) {
  const std::string& path = item.entry.path;
  if (item.role == Item::Role::kEndOfDirectory) {
    XYLEM_RETURN_IF_ERROR(HandOver(desk));
    return desk.Post([this, path] { return EndDirectory(path); });
  }
  if (item.role == Item::Role::kListed) {
    XYLEM_ASSIGN_OR_RETURN(
        const bool is_document,
        IsDocument(item.entry, is_one_input_, options_.reader, desk.census_));
    if (!is_document) return absl::OkStatus();
  }

  // Opening a pipe may wait, and an error is for the opener to report.
  if (desk.helper_ && (item.entry.kind == EntryKind::kRegularFile ||
                       (item.role == Item::Role::kListed &&
                        item.entry.kind == EntryKind::kOther))) {
    absl::StatusOr<Input> input = desk.Open(path);
    if (input.ok() && !standard_output_.Is(*input->info())) {
      desk.bytes_ += input->info()->size;
      return desk.helper_(path, *std::move(input));
    }
  }
  return desk.Defer(path);
}

absl::Status InputTour::HandOver(Desk& desk) {
  XYLEM_RETURN_IF_ERROR(desk.console_.out().Flush());
  return desk.Post([this, census = std::exchange(desk.census_, {})] {
    census_.Add(census);
    return absl::OkStatus();
  });
}

void InputTour::Pause(bool is_paused) {
  const Monitor::Lock lock = crew_.monitor().Enter();
  is_paused_ = is_paused;
  crew_.monitor().Announce();
}

absl::Status InputTour::Perform(const std::string& path, const Effect& work) {
  absl::Status status = WithinMemory(path, work);
  console_.Watch(nullptr);
  if (absl::IsCancelled(status)) return status;
  console_.Fail(status);
  return console_.out().status();
}

// A store beside documents is likely to hold the same, and would answer twice.
// So stores are inputs only where there are no documents.
absl::Status InputTour::EndDirectory(const std::string& path) {
  const Census census = std::exchange(census_, {});
  if (census.inputs > 0) {
    WarnOfSkipped(path, census, console_);
    return console_.out().status();
  }

  const Collection stores =
      ListDocuments(path, IsStoreFile, options_.filter, options_.reader);
  WarnOfSkipped(path, stores.census, console_);
  for (const absl::StatusOr<std::string>& file : stores.files) {
    XYLEM_RETURN_IF_ERROR(Perform(file.value_or(path), [&] {
      return file.ok() ? in_turn_(*file) : file.status();
    }));
  }
  return absl::OkStatus();
}

}  // namespace xylem::cli
