// What reading a document involved, beside the document: the other files that
// were looked for, such as its DTD, and the warnings. A cache needs both, to
// tell later whether a result still holds.
//
//   ReadLog log;
//   const ReadLog::Scope scope(&log);
//   Document::Load("dblp.xml");
//   log.files;  // Has dblp.dtd.
//
// A log belongs to a scope on a thread, and is not an option. So it also sees
// into a function that opens its input with options of its own, as the backend
// of a cache does, and no layer in between can forget to pass it on.

#ifndef XYLEM_XMLCORE_IO_READ_LOG_H_
#define XYLEM_XMLCORE_IO_READ_LOG_H_

#include <string>
#include <string_view>
#include <vector>

namespace xylem {

struct ReadLog {
  struct File {
    std::string path;   // Absolute, with its links as they were given.
    std::string stamp;  // As FileStamp; empty if it changed between two looks.
  };

  // While it lives, what this thread notes goes to `log`, unless that is null.
  // At its end all of `log` goes to the enclosing scope too: whoever uses a
  // thing that was read earlier depends on the same files.
  class Scope {
   public:
    explicit Scope(ReadLog* log);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    ReadLog* const log_;
    ReadLog* const outer_;
  };

  // These do nothing outside a scope. Note a file before looking for it.
  static void NoteFile(const std::string& path);
  static void NoteUnrecognizable(const std::string& path);
  static void NoteWarning(std::string_view warning);

  // A file without a stamp, or null.
  const File* Unrecognizable() const;

  // Whether each file is as it was.
  bool IsCurrent() const;

  std::vector<File> files;            // By path.
  std::vector<std::string> warnings;  // In their order, each once.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_READ_LOG_H_
