#ifndef XYLEM_CLI_INPUT_PLAIN_XML_H_
#define XYLEM_CLI_INPUT_PLAIN_XML_H_

#include <memory>

#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/store.h"
#include "xmlcore/source/xml_source.h"

namespace xylem::cli {

// XML as it is, behind the interface of stores. `first` is a new reader of it,
// and `again` gives more, or an error if it is a pipe.
std::unique_ptr<Store> PlainXml(std::unique_ptr<Reader> first,
                                ReaderFactory again,
                                XmlSource::Options options);

bool IsPlainXml(const Store& store);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_PLAIN_XML_H_
