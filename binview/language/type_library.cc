#include "binview/language/type_library.h"

#include <algorithm>
#include <cstdint>
#include <span>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::binview {
namespace {

struct NamedType {
  std::string_view name;
  Encoding encoding;
  uint64_t bits = 0;
};

using enum Encoding;

constexpr NamedType kBinaryTypes[] = {{"int8", kSigned, 8},
                                      {"uint8", kUnsigned, 8},
                                      {"int16", kSigned, 16},
                                      {"uint16", kUnsigned, 16},
                                      {"int24", kSigned, 24},
                                      {"uint24", kUnsigned, 24},
                                      {"int32", kSigned, 32},
                                      {"uint32", kUnsigned, 32},
                                      {"int64", kSigned, 64},
                                      {"uint64", kUnsigned, 64},
                                      {"float32", kFloat, 32},
                                      {"float64", kFloat, 64},
                                      {"bits", kUnsigned},
                                      {"signed-bits", kSigned},
                                      {"string", kString},
                                      {"padded-string", kPaddedString},
                                      {"terminated-string", kTerminatedString},
                                      {"bytes", kBytes}};

// The paper's Figure 1 fits a BMP only if an int has 16 bits.
constexpr NamedType kIa32Types[] = {
    {"char", kSigned, 8},   {"uchar", kUnsigned, 8},
    {"short", kSigned, 16}, {"ushort", kUnsigned, 16},
    {"int", kSigned, 16},   {"uint", kUnsigned, 16},
    {"long", kSigned, 32},  {"ulong", kUnsigned, 32},
    {"float", kFloat, 32},  {"double", kFloat, 64}};

constexpr uint64_t kAnyWidth = 65;

constexpr NamedType kSchemaNumbers[] = {
    {"byte", kSigned, 8},
    {"unsignedByte", kUnsigned, 8},
    {"short", kSigned, 16},
    {"unsignedShort", kUnsigned, 16},
    {"int", kSigned, 32},
    {"unsignedInt", kUnsigned, 32},
    {"long", kSigned, 64},
    {"unsignedLong", kUnsigned, 64},
    {"integer", kSigned, kAnyWidth},
    {"decimal", kSigned, kAnyWidth},
    {"nonNegativeInteger", kUnsigned, kAnyWidth},
    {"float", kFloat, 32},
    {"double", kFloat, 64}};

const NamedType* Named(std::span<const NamedType> types,
                       std::string_view name) {
  const auto found = std::ranges::find(types, name, &NamedType::name);
  return found == types.end() ? nullptr : &*found;
}

bool Covers(const NamedType& number, const Codec& codec) {
  if (number.encoding == codec.encoding) return number.bits >= codec.bits;
  return number.encoding == kSigned && codec.encoding == kUnsigned &&
         number.bits > codec.bits;
}

}  // namespace

absl::StatusOr<FieldType> FindBinaryType(std::string_view library,
                                         std::string_view name) {
  const bool is_ia32 = library.ends_with("/ia32") || library.ends_with(":ia32");
  if (!is_ia32 && library != kLittleEndianLibrary &&
      library != kBigEndianLibrary) {
    return BadData("unknown bintypeLibrary ", Quoted(library), "; there are ",
                   kLittleEndianLibrary, ", ", kBigEndianLibrary,
                   " and urn:xylem:types:ia32");
  }

  const bool has_suffix = name.ends_with("le") || name.ends_with("be");
  const NamedType* ordered =
      has_suffix ? Named(kBinaryTypes, name.substr(0, name.size() - 2))
                 : nullptr;
  if (ordered != nullptr && ordered->bits > 0)
    return FieldType{{.encoding = ordered->encoding,
                      .big_endian = name.ends_with("be"),
                      .bits = ordered->bits},
                     true};

  const NamedType* type = Named(kBinaryTypes, name);
  if (type == nullptr && is_ia32) type = Named(kIa32Types, name);
  if (type == nullptr) return BadData("unknown type ", Quoted(name));
  const bool is_wordless = type->bits == 0;
  return FieldType{{.encoding = type->encoding,
                    .big_endian = is_wordless || library == kBigEndianLibrary,
                    .bits = type->bits},
                   is_wordless};
}

absl::StatusOr<FieldType> WithXmlType(FieldType type, std::string_view library,
                                      std::string_view name) {
  if (library != kSchemaLibrary)
    return BadData("unknown xmltypeLibrary ", Quoted(library), "; there is ",
                   kSchemaLibrary);

  Codec& codec = type.codec;
  bool converts = false;
  if (const NamedType* number = Named(kSchemaNumbers, name)) {
    converts = Covers(*number, codec);
  } else if (name == "boolean") {
    converts = codec.is_integer();
    codec.notation = Notation::kBoolean;
  } else if (name == "hexBinary" || name == "base64Binary") {
    converts = codec.encoding == kBytes;
    if (name == "base64Binary") codec.notation = Notation::kBase64;
  } else if (name == "string") {
    converts = codec.encoding != kBytes;
  } else {
    return BadData("unknown xmltype ", Quoted(name));
  }
  if (converts) return type;
  return BadData("the xmltype ", Quoted(name),
                 " cannot hold the values of the bintype");
}

}  // namespace xylem::binview
