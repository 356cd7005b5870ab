#include "cli/build_flags.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <system_error>
#include <utility>

#include "cli/inputs.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/reader/stored_xml.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::cli {
namespace {

namespace fs = std::filesystem;

constexpr uint64_t kPieceBytes = uint64_t{128} << 10;

bool AreSame(const std::string& input, const std::string& output) {
  struct stat first = {};
  struct stat second = {};
  const int found =
      input == "-" ? fstat(STDIN_FILENO, &first) : stat(input.c_str(), &first);
  return found == 0 && stat(output.c_str(), &second) == 0 &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

fs::path Resolved(const std::string& path) {
  std::error_code error;
  const fs::path resolved =
      fs::weakly_canonical(fs::absolute(path, error), error);
  return resolved.has_filename() ? resolved : resolved.parent_path();
}

XmlPieces PiecesOf(std::shared_ptr<const RandomAccessFile> file,
                   std::shared_ptr<InputInfo> info) {
  return [file = std::move(file), info = std::move(info),
          piece = std::string()]() mutable -> absl::StatusOr<std::string_view> {
    XYLEM_ASSIGN_OR_RETURN(
        piece,
        file->Read(info->bytes_read,
                   std::min(kPieceBytes, file->size() - info->bytes_read)));
    info->bytes_read += piece.size();
    return std::string_view(piece);
  };
}

}  // namespace

absl::Status CheckOutput(const std::string& output,
                         std::span<const std::string> inputs) {
  if (output == "-")
    return BadArgument("this output must be a file, not standard output");
  for (const std::string& input : inputs) {
    if (AreSame(input, output) ||
        (input != "-" && AreSame(Resolved(input).parent_path(), output))) {
      return BadArgument(output, ": the output would overwrite the input ",
                         input);
    }
    if (AreSame(input, Resolved(output).parent_path()) &&
        IsStoreDirectory(input)) {
      return BadArgument(output, ": the output would be inside the store ",
                         input);
    }
  }
  return absl::OkStatus();
}

void BuildFlags::AddTo(Flags& flags, const std::string& output_name,
                       bool takes_workload) {
  takes_workload_ = takes_workload;
  flags.Option("-o, --output", output_name, "where to write", output_);
  if (takes_workload) AddWorkloadFlags(flags, workload_file_, bindings_);
  AddReaderFlags(flags, options_.reader);
}

absl::Status BuildFlags::Open(std::string_view command,
                              const std::vector<std::string>& arguments,
                              Console& console) {
  const auto expected = [&](std::string_view what) {
    return BadArgument("expected ", what, "; see xylem ", command, " --help");
  };
  if (arguments.size() != 1) return expected("one input");
  if (output_.empty()) return expected("-o and where to write");
  if (takes_workload_ && workload_file_.empty())
    return expected("--workload FILE");
  path_ = arguments[0];
  if (path_ == "-" && workload_file_ == "-")
    return BadArgument(
        "the input and the workload cannot both be standard input");
  XYLEM_RETURN_IF_ERROR(CheckOutput(output_, arguments));

  if (takes_workload_) {
    XYLEM_RETURN_IF_ERROR(CheckOutput(output_, {&workload_file_, 1}));
    XYLEM_ASSIGN_OR_RETURN(Input file, Input::Open(workload_file_));
    XYLEM_ASSIGN_OR_RETURN(workload_, ReadWorkload(std::move(file), bindings_));
  }

  Connect(options_.reader, console);
  XYLEM_ASSIGN_OR_RETURN(input_, OpenInput(path_, options_));
  if (input_->document_count() == 1) return absl::OkStatus();
  return BadArgument(path_, ": holds ", input_->document_count(),
                     " documents, but xylem ", command, " takes one");
}

absl::StatusOr<ReaderFactory> BuildFlags::Rereadable() {
  if (IsRereadable(path_)) return [this] { return input_->NewReader(); };

  XYLEM_ASSIGN_OR_RETURN(const auto reader, input_->NewReader());
  XYLEM_ASSIGN_OR_RETURN(
      spool_, AtomicFile::Create(Resolved(output_).concat(".input")));
  XYLEM_RETURN_IF_ERROR(WriteDocument(*reader, spool_->output()));
  XYLEM_ASSIGN_OR_RETURN(const std::shared_ptr<const RandomAccessFile> file,
                         RandomAccessFile::Open(spool_->provisional_path()));
  return [this, file, ids = reader->id_attributes()] {
    const auto info = NewInputInfo(input_->name(), file->size());
    return ReadStoredXml(PiecesOf(file, info), info, ids, options_.reader);
  };
}

}  // namespace xylem::cli
