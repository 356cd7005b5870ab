// archive XML STORE XPATH
//
// Writes an XBW store of a document, and answers a query from that.

#include <unistd.h>

#include <iostream>
#include <string>

#include "xbw/xbw_store.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/xpath/query.h"

namespace {

absl::Status Archive(const std::string& xml, const std::string& path) {
  const auto reader = xylem::XmlFile(xml)();
  return reader.ok() ? xylem::xbw::Build(**reader, path) : reader.status();
}

absl::Status Answer(const std::string& xpath, const std::string& path) {
  const auto query = xylem::Query::Compile(xpath);
  if (!query.ok()) return query.status();
  const auto store = xylem::xbw::XbwStore::Open(path);
  if (!store.ok()) return store.status();
  const auto source = (*store)->NewSource();
  if (!source.ok()) return source.status();

  auto output = xylem::Output::ToDescriptor(STDOUT_FILENO, "standard output");
  xylem::ResultPrinter printer(output, xylem::ResultPrinter::Format::kXml);
  absl::Status status = (*source)->Run(*query, printer);
  if (status.ok()) printer.Finish();
  status.Update(output.Flush());
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "Usage: archive XML STORE XPATH\n";
    return 2;
  }
  absl::Status status = Archive(argv[1], argv[2]);
  if (status.ok()) status = Answer(argv[3], argv[2]);
  if (!status.ok()) std::cerr << status.message() << "\n";
  return status.ok() ? 0 : 1;
}
