// The reader against itself with other chunks and kernels, and against Expat.

#include <algorithm>

#include "xmlcore/base/strings.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/simd/kernels.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/transcript.h"

namespace xylem {
namespace {

std::string Shown(const absl::StatusOr<std::string>& transcript) {
  return transcript.ok() ? *transcript : transcript.status().ToString();
}

bool Mentions(const absl::Status& status,
              std::initializer_list<absl::string_view> phrases) {
  return std::ranges::any_of(phrases, [&](absl::string_view phrase) {
    return status.message().find(phrase) != std::string::npos;
  });
}

// Where Expat 2.5 lets through what XML or its namespaces forbid, or what we
// refuse to skip.
bool ExpatIsLax(const absl::Status& ours) {
  return Mentions(ours, {"needs version", "byte order mark", "first bytes say",
                         "is not declared", "--load-external"});
}

// It knows few encodings, no containers, and only the names of the fourth
// edition.
bool ExpatIsStrict(std::string_view input, const absl::Status& theirs,
                   std::string_view ours) {
  const auto is_wide = [](char c) { return (c & 0x80) != 0 || c == 0; };
  return Mentions(theirs, {"encoding"}) ||
         (Mentions(theirs, {"invalid token", "syntax error"}) &&
          (std::ranges::any_of(input, is_wide) ||
           std::ranges::any_of(ours, is_wide)));
}

}  // namespace

std::string FindFault(std::string_view input) {
  const auto ours = Transcript(input, {.strict = true, .threads = 1});
  if (absl::IsResourceExhausted(ours.status())) return "";

  static const std::vector<const simd::Kernels*> kernels =
      simd::SupportedKernels();
  const auto again =
      Transcript(input, {.strict = true,
                         .threads = 1,
                         .chunk_size = 1 + input.size() % 97,
                         .kernels = kernels[input.size() % kernels.size()]});

  // A decompressor may drop the output of the call in which it finds damage.
  if (!ours.ok() && !again.ok() &&
      (Mentions(ours.status(), {"is damaged"}) ||
       Mentions(again.status(), {"is damaged"})))
    return "";
  if (Shown(ours) != Shown(again))
    return Cat("other chunks give ", Shown(again), " instead of ", Shown(ours));

  const auto theirs = ExpatTranscript(input);
  if (absl::IsUnimplemented(theirs.status()) || (!ours.ok() && !theirs.ok()))
    return "";
  if (!ours.ok() ? ExpatIsLax(ours.status())
                 : !theirs.ok() && ExpatIsStrict(input, theirs.status(), *ours))
    return "";
  return Shown(ours) == Shown(theirs)
             ? ""
             : Cat("Expat gives ", Shown(theirs), " instead of ", Shown(ours));
}

std::vector<std::string> StartingInputs() {
  std::vector<std::string> inputs = {
      "<?xml version='1.0' encoding='ISO-8859-1' standalone='no'?><a>\xE4</a>",
      "<!DOCTYPE a PUBLIC 'p' 's' [<!ELEMENT a (b,(c|d)*)+><!ELEMENT b "
      "(#PCDATA|c)*><!NOTATION n SYSTEM 'n'>"
      "<!ENTITY u SYSTEM 'u' NDATA n><!ATTLIST a x (p|q) 'p' y NOTATION (n) "
      "#IMPLIED xmlns CDATA #FIXED 'u'>]><a/>",
      "<!DOCTYPE a [<!ENTITY % p '<!ENTITY e \"&#38;#60;b/>&f;\">'>%p;<!ENTITY "
      "f ' x'><!--c--><?p?>]><a y='&f;'>&e;</a>",
      Encoded("\uFEFF<a b='𝄞'>ä</a>", "UTF-16BE"),
      Gzipped("<a>b</a>"),
      Zstded("<a>b</a>")};
  for (uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    inputs.push_back(RandomXml(random, 1 + 2 * seed));
  }
  return inputs;
}

}  // namespace xylem
