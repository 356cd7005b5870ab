#include "semcache/storage/engine_version.h"

#include <link.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "xmlcore/base/bytes.h"
#include "xmlcore/io/file_stamp.h"
#include "xmlcore/store/checksum.h"

namespace xylem::semcache {
namespace {

// Empty if it has none.
std::string_view BuildIdIn(std::string_view notes, size_t alignment) {
  constexpr std::string_view kOwner("GNU\0", 4);
  const auto aligned = [alignment](size_t size) {
    return (size + alignment - 1) / alignment * alignment;
  };
  while (notes.size() >= sizeof(ElfW(Nhdr))) {
    const auto note = ByteCursor(notes).Fixed<ElfW(Nhdr)>();
    const size_t content = aligned(sizeof(note) + note.n_namesz);
    const size_t end = aligned(content + note.n_descsz);
    if (end > notes.size()) break;
    if (note.n_type == NT_GNU_BUILD_ID &&
        notes.substr(sizeof(note), note.n_namesz) == kOwner)
      return notes.substr(content, note.n_descsz);
    notes.remove_prefix(end);
  }
  return {};
}

// Its build id, or else the stamp of its file.
std::string IdentityOf(const dl_phdr_info& object) {
  for (size_t i = 0; i < object.dlpi_phnum; ++i) {
    const ElfW(Phdr)& segment = object.dlpi_phdr[i];
    if (segment.p_type != PT_NOTE) continue;
    const ElfW(Addr) address = object.dlpi_addr + segment.p_vaddr;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives numbers.
    const auto* notes = reinterpret_cast<const char*>(address);
    const std::string_view id =
        BuildIdIn({notes, segment.p_memsz}, segment.p_align == 8 ? 8 : 4);
    if (!id.empty()) return std::string(id);
  }
  const bool is_program = object.dlpi_name[0] == '\0';
  return FileStamp(is_program ? "/proc/self/exe" : object.dlpi_name);
}

size_t CountObjects() {
  size_t count = 0;
  dl_iterate_phdr(
      [](dl_phdr_info* /*object*/, size_t /*size*/, void* count) {
        ++*static_cast<size_t*>(count);
        return 0;
      },
      &count);
  return count;
}

// Those that were loaded at the start. Others, such as the converters of iconv,
// come and go with the input. A static initialiser elsewhere may ask first.
size_t LinkedObjects() {
  static const size_t count = CountObjects();
  return count;
}
[[maybe_unused]] const size_t kCountedAtStart = LinkedObjects();

}  // namespace

uint64_t EngineVersion() {
  struct Walk {
    size_t left = LinkedObjects();
    uint64_t hash = 0;
  } walk;
  dl_iterate_phdr(
      [](dl_phdr_info* object, size_t /*size*/, void* data) {
        Walk& walk = *static_cast<Walk*>(data);
        const bool is_kernels =
            std::string_view(object->dlpi_name).starts_with("linux-");
        if (!is_kernels) walk.hash = Checksum(IdentityOf(*object), walk.hash);
        return --walk.left == 0 ? 1 : 0;
      },
      &walk);
  return walk.hash;
}

}  // namespace xylem::semcache
