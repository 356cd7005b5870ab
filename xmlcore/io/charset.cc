// The labels are those of the WHATWG Encoding Standard, Windows, Java and
// glibc. An encoding is here only if iconv alone would misread or refuse it, or
// if a table reads it faster.

#include "xmlcore/io/charset.h"

#include <algorithm>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"

namespace xylem {
namespace {

using enum Charset::Form;
using Correction = Charset::Correction;

constexpr Correction kWindows1255[] = {{0xCA, 0x05BA}};
constexpr Correction kMacRoman[] = {{0xC6, 0x2206}, {0xF0, 0xF8FF}};
constexpr Correction kMacCyrillic[] = {{0xFF, 0x20AC}};
constexpr Correction kUserDefined[] = {{0x80, 0xF780, 128}};
constexpr Correction kShiftJis[] = {{0x80, 0x0080}};

// What the Encoding Standard has beyond glibc: pictures of the controls, and
// the second codes of characters that Big5 and HKSCS have twice.
constexpr Correction kBig5[] = {
    {0xA3C0, 0x2400, 32}, {0xA3E0, 0x2421}, {0x8E69, 0x7BB8}, {0x8E6F, 0x7C06},
    {0x8E7E, 0x7CCE},     {0x8EAB, 0x7DD2}, {0x8EB4, 0x7E1D}, {0x8ECD, 0x8005},
    {0x8ED0, 0x8028},     {0x8F57, 0x83C1}, {0x8F69, 0x84A8}, {0x8F6E, 0x840F},
    {0x8FCB, 0x89A6},     {0x8FCC, 0x89A9}, {0x8FFE, 0x8D77}, {0x906D, 0x90FD},
    {0x907A, 0x92B9},     {0x90DC, 0x975C}, {0x90F1, 0x97FF}, {0x91BF, 0x9F16},
    {0x9244, 0x8503},     {0x92AF, 0x5159}, {0x92B0, 0x515B}, {0x92B1, 0x515D},
    {0x92B2, 0x515E},     {0x92C8, 0x936E}, {0x92D1, 0x7479}, {0x9447, 0x6D67},
    {0x94CA, 0x799B},     {0x95D9, 0x9097}, {0x9644, 0x975D}, {0x96ED, 0x701E},
    {0x96FC, 0x5B28},     {0x9B76, 0x7201}, {0x9B78, 0x77D7}, {0x9B7B, 0x7E87},
    {0x9BC6, 0x99D6},     {0x9BDE, 0x91D4}, {0x9BEC, 0x60DE}, {0x9BF6, 0x6FB6},
    {0x9C42, 0x8F36},     {0x9C53, 0x4FBB}, {0x9C62, 0x71DF}, {0x9C68, 0x9104},
    {0x9C6B, 0x9DF0},     {0x9C77, 0x83CF}, {0x9CBC, 0x5C10}, {0x9CBD, 0x79E3},
    {0x9CD0, 0x5A67},     {0x9D57, 0x8F0B}, {0x9D5A, 0x7B51}, {0x9DC4, 0x62D0},
    {0x9EA9, 0x6062},     {0x9EEF, 0x75F9}, {0x9EFD, 0x6C4A}, {0x9F60, 0x9B2E},
    {0x9F66, 0x9F17},     {0x9FCB, 0x50ED}, {0x9FD8, 0x5F0C}, {0xA063, 0x880F},
    {0xA077, 0x62CE},     {0xA0D5, 0x7468}, {0xA0DF, 0x7162}, {0xA0E4, 0x7250},
    {0xC6CF, 0x5EF4},     {0xC6D3, 0x65E0}, {0xC6D5, 0x7676}, {0xC6D7, 0x96B6},
    {0xC6DE, 0x3003},     {0xC6DF, 0x4EDD}, {0xFA5F, 0x5029}, {0xFA66, 0x507D},
    {0xFABD, 0x5305},     {0xFAC5, 0x5344}, {0xFAD5, 0x537F}, {0xFB48, 0x5605},
    {0xFBB8, 0x5A77},     {0xFBF3, 0x5E75}, {0xFBF9, 0x5ED0}, {0xFC4F, 0x5F58},
    {0xFC6C, 0x60A4},     {0xFCB9, 0x6490}, {0xFCE2, 0x6674}, {0xFCF1, 0x675E},
    {0xFDB7, 0x6C9C},     {0xFDB8, 0x6E1D}, {0xFDBB, 0x6E2F}, {0xFDF1, 0x716E},
    {0xFE52, 0x732A},     {0xFE6F, 0x745C}, {0xFEAA, 0x74E9}, {0xFEDD, 0x7809},
};

constexpr Charset kCharsets[] = {
    {kWhole, {"UTF-8"}, "UTF8 UNICODE11UTF8 UNICODE20UTF8 CSUTF8 CP65001"},
    {kWhole, {"UTF-16"}, "UTF16 UCS2 ISO10646UCS2 UNICODE CSUNICODE CSUTF16"},
    {kWhole,
     {"UTF-16LE"},
     "UTF16LE UCS2LE UNICODEFEFF UNICODELITTLE UNICODELITTLEUNMARKED "
     "UTF16LEBOM CSUTF16LE CP1200"},
    {kWhole,
     {"UTF-16BE"},
     "UTF16BE UCS2BE UNICODEFFFE UNICODEBIG UNICODEBIGUNMARKED CSUTF16BE "
     "CP1201"},
    {kWhole, {"UTF-32"}, "UTF32 UCS4 ISO10646UCS4 CSUCS4 CSUTF32"},
    {kWhole, {"UTF-32LE"}, "UTF32LE UCS4LE UTF32LEBOM CSUTF32LE CP12000"},
    {kWhole, {"UTF-32BE"}, "UTF32BE UCS4BE UTF32BEBOM CSUTF32BE CP12001"},

    {kOneByte,
     {},
     "USASCII ASCII US ASCII7 CSASCII ANSIX34 ANSIX341968 ANSIX341986 ISOIR6 "
     "646 ISO646US ISO646IRV1983 ISO646IRV1991 IBM367 CP367 CP20127"},
    {kOneByte,
     {"ISO-8859-1"},
     "ISO88591 88591 ISO885911987 ISOIR100 LATIN1 L1 CSISOLATIN1 IBM819 CP819 "
     "819 CP28591",
     "windows-1252"},
    {kOneByte,
     {"ISO-8859-2"},
     "ISO88592 88592 ISO885921987 ISOIR101 LATIN2 L2 CSISOLATIN2 IBM912 CP912 "
     "912 CP28592",
     "windows-1250"},
    {kOneByte,
     {"ISO-8859-3"},
     "ISO88593 88593 ISO885931988 ISOIR109 LATIN3 L3 CSISOLATIN3 IBM913 CP913 "
     "913 CP28593"},
    {kOneByte,
     {"ISO-8859-4"},
     "ISO88594 88594 ISO885941988 ISOIR110 LATIN4 L4 CSISOLATIN4 IBM914 CP914 "
     "914 CP28594",
     "windows-1257"},
    {kOneByte,
     {"ISO-8859-5"},
     "ISO88595 88595 ISO885951988 ISOIR144 CYRILLIC CSISOLATINCYRILLIC IBM915 "
     "CP915 915 CP28595",
     "windows-1251"},
    {kOneByte,
     {"ISO-8859-6"},
     "ISO88596 88596 ISO885961987 ISOIR127 ARABIC CSISOLATINARABIC ECMA114 "
     "ASMO708 ISO88596E ISO88596I CSISO88596E CSISO88596I IBM1089 CP1089 1089 "
     "CP28596",
     "windows-1256"},
    {kOneByte,
     {"ISO-8859-7"},
     "ISO88597 88597 ISO885971987 ISO885972003 ISOIR126 GREEK GREEK8 "
     "CSISOLATINGREEK ECMA118 ELOT928 SUNEUGREEK IBM813 CP813 813 CP28597",
     "windows-1253"},
    {kOneByte,
     {"ISO-8859-8"},
     "ISO88598 88598 ISO885981988 ISOIR138 HEBREW CSISOLATINHEBREW ISO88598E "
     "ISO88598I CSISO88598E CSISO88598I VISUAL LOGICAL IBM916 CP916 916 "
     "CP28598",
     "windows-1255"},
    {kOneByte,
     {"ISO-8859-9"},
     "ISO88599 88599 ISO885991989 ISOIR148 LATIN5 L5 CSISOLATIN5 ECMA128 "
     "TS5881 IBM920 CP920 920 CP28599",
     "windows-1254"},
    {kOneByte, {"ISO-8859-9E"}, "ISO88599E"},
    {kOneByte,
     {"ISO-8859-10"},
     "ISO885910 ISO8859101992 ISOIR157 LATIN6 L6 CSISOLATIN6"},
    {kOneByte, {"ISO-8859-11"}, "ISO885911", "windows-874"},
    {kOneByte,
     {"ISO-8859-13"},
     "ISO885913 885913 ISOIR179 LATIN7 L7 BALTIC CP28603",
     "windows-1257"},
    {kOneByte,
     {"ISO-8859-14"},
     "ISO885914 ISO8859141998 ISOIR199 LATIN8 L8 ISOCELTIC"},
    {kOneByte,
     {"ISO-8859-15"},
     "ISO885915 885915 ISO8859151998 ISO885915FDIS ISOIR203 LATIN9 LATIN0 L9 "
     "CSISOLATIN9 CSISOLATIN0 CSISO885915 IBM923 CP923 923 CP28605",
     "windows-1252"},
    {kOneByte,
     {"ISO-8859-16"},
     "ISO885916 ISO8859162001 ISOIR226 LATIN10 L10 CSISO885916"},

    {kOneByte,
     {"CP874"},
     "CP874 874 IBM874 TIS620 TIS6200 TIS62025291 TIS6202533 TIS62025330 "
     "ISOIR166 CSTIS620"},
    {kOneByte, {"CP1250"}, "CP1250 MSEE CP5346"},
    {kOneByte, {"CP1251"}, "CP1251 MSCYRL ANSI1251"},
    {kOneByte, {"CP1252"}, "CP1252 MSANSI XANSI IBM1252 CP5348"},
    {kOneByte, {"CP1253"}, "CP1253 MSGREEK CP5349"},
    {kOneByte, {"CP1254"}, "CP1254 MSTURK CP5350"},
    {kOneByte, {"CP1255"}, "CP1255 MSHEBR", {}, kWindows1255},
    {kOneByte, {"CP1256"}, "CP1256 MSARAB"},
    {kOneByte, {"CP1257"}, "CP1257 WINBALTRIM CP5353"},
    {kOneByte, {"CP1258"}, "CP1258"},

    {kOneByte, {"KOI8-R"}, "KOI8R KOI8 KOI CSKOI8R CP20866"},
    {kOneByte, {"KOI8-U"}, "KOI8U CSKOI8U CP21866"},
    {kOneByte, {"KOI8-RU"}, "KOI8RU"},
    {kOneByte, {"KOI8-T"}, "KOI8T"},
    {kOneByte,
     {"MACINTOSH"},
     "MACINTOSH MAC MACROMAN CSMACINTOSH CP10000",
     {},
     kMacRoman},
    {kOneByte,
     {"MAC-CYRILLIC"},
     "XMACCYRILLIC XMACUKRAINIAN",
     {},
     kMacCyrillic},
    {kOneByte, {"MAC-UK"}, "MACUKRAINE"},
    {kOneByte, {"MAC-CENTRALEUROPE"}, "MACCENTRALEUROPE MACCE CP10029"},
    {kOneByte, {}, "XUSERDEFINED", {}, kUserDefined},

    {kMultiByte,
     {"SJIS", "CP932"},
     "SHIFTJIS SJIS MSKANJI CSSHIFTJIS PCK",
     {},
     kShiftJis},
    {kMultiByte,
     {"CP932"},
     "CP932 WINDOWS31J CSWINDOWS31J SJISOPEN SJISWIN",
     {},
     kShiftJis},
    {kMultiByte, {"SHIFT_JISX0213"}, "SHIFTJISX0213 SJIS0213 SHIFTJIS2004"},
    {kMultiByte,
     {"EUC-JP", kCp932AsEuc},
     "EUCJP EUCJIS UJIS XEUC EUCJPLINUX CSEUCPKDFMTJAPANESE "
     "EXTENDEDUNIXCODEPACKEDFORMATFORJAPANESE"},
    {kMultiByte, {kCp932AsEuc, "EUC-JP"}, "CP51932"},
    {kIso2022Jp,
     {"EUC-JP", kCp932AsEuc},
     "ISO2022JP CSISO2022JP JIS JISENCODING CSJISENCODING"},
    {kIso2022Jp,
     {kCp932AsEuc, "EUC-JP"},
     "CP50220 CP50221 CP50222 WINDOWSISO2022JP"},

    {kMultiByte,
     {"CP949", "EUC-KR"},
     "EUCKR CSEUCKR KOREAN KSC5601 KSC56011987 KSC56011989 CSKSC56011987 5601 "
     "ISOIR149 UHC CP949 CP20949 CP51949 IBM970 CP970"},
    {kMultiByte, {"JOHAB"}, "JOHAB CP1361 KSC56011992"},

    {kMultiByte,
     {"EUC-CN", "GBK", "GB18030"},
     "GB2312 CSGB2312 GB231280 GB23121980 CSGB231280 CSISO58GB231280 EUCCN "
     "CNGB CHINESE ISOIR58 CP20936"},
    {kMultiByte, {"GBK", "GB18030"}, "GBK CSGBK GB13000 CP936 MSWIN936"},
    {kMultiByte,
     {"GB18030", "GBK"},
     "GB18030 GB180302000 GB180302005 GB180302022 CSGB18030 CP54936"},

    {kMultiByte,
     {"BIG5", "BIG5-HKSCS"},
     "BIG5 BIGFIVE CNBIG5 CSBIG5 XXBIG5",
     {},
     kBig5},
    {kMultiByte,
     {"BIG5-HKSCS", "BIG5"},
     "BIG5HKSCS BIG5HK CSBIG5HKSCS BIG5HKSCS2001 BIG5HK2001",
     {},
     kBig5},
    {kMultiByte, {"BIG5", "BIG5-HKSCS"}, "MS950HKSCS", {}, kBig5},
    {kMultiByte, {"BIG5"}, "CP950"},
};

std::string KeyOf(std::string_view label) {
  std::string key = AsciiUpper(label);
  std::erase_if(key, [](char c) { return !absl::ascii_isalnum(c); });
  return key;
}

// What follows one of `prefixes`, if that is a number: without leading zeros.
std::string_view NumberAfter(std::initializer_list<std::string_view> prefixes,
                             std::string_view key) {
  for (const std::string_view prefix : prefixes) {
    if (!key.starts_with(prefix)) continue;
    const std::string_view rest = key.substr(prefix.size());
    if (std::ranges::all_of(rest, IsDigit))
      return rest.substr(std::min(rest.find_first_not_of('0'), rest.size()));
  }
  return {};
}

// The key of `label`, and the keys that mean the same. IBM and Microsoft give
// some numbers to different code pages, so they are kept apart.
std::vector<std::string> KeysOf(std::string_view label) {
  // To iconv, "" is the locale's encoding, and "//IGNORE" drops characters.
  std::string key = KeyOf(label);
  if (key.empty() || label.find('/') != std::string_view::npos) return {};

  std::vector<std::string> keys = {key};
  if (key.starts_with('X') && key.size() > 1) keys.push_back(key.erase(0, 1));

  const std::string_view microsoft = NumberAfter(
      {"CP", "WINDOWS", "CSWINDOWS", "WIN", "MS", "MSCP", "DOS"}, key);
  const std::string_view ibm =
      NumberAfter({"CP", "IBM", "CSIBM", "CPIBM", "CCSID", ""}, key);
  if (!microsoft.empty()) keys.push_back(Cat("CP", microsoft));
  if (!ibm.empty()) keys.push_back(Cat("IBM", ibm.size() == 2 ? "0" : "", ibm));
  return keys;
}

bool HasWord(std::string_view words, std::string_view word) {
  while (!words.empty()) {
    const size_t end = std::min(words.find(' '), words.size());
    if (words.substr(0, end) == word) return true;
    words.remove_prefix(std::min(end + 1, words.size()));
  }
  return false;
}

}  // namespace

const Charset* FindCharset(std::string_view label) {
  for (const std::string& key : KeysOf(label)) {
    for (const Charset& charset : kCharsets) {
      if (HasWord(charset.labels, key)) return &charset;
    }
  }
  return nullptr;
}

std::vector<std::string> IconvSpellings(std::string_view label) {
  std::vector<std::string> names = KeysOf(label);
  if (!names.empty()) names.emplace(names.begin(), label);
  return names;
}

}  // namespace xylem
