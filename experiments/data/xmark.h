// Documents in the schema of XMark (Schmidt, Waas, Kersten, Carey, Manolescu
// and Busse, "XMark: A Benchmark for XML Data Management"). The counts and
// lengths are fitted to those of its generator's output; the words are our own.

#ifndef XYLEM_EXPERIMENTS_DATA_XMARK_H_
#define XYLEM_EXPERIMENTS_DATA_XMARK_H_

#include <cstdint>
#include <string>

#include "xmlcore/io/output.h"

namespace xylem::experiments {

inline constexpr double kMaxXMarkFactor = 100000;

// Factor 1 is about 116 MB. It takes constant memory, and the same factor and
// seed give the same bytes on every machine.
void GenerateXMark(double factor, uint64_t seed, Output& output);

// The schema, as in the appendix of Nakao's thesis, as a DTD.
std::string XMarkDtd();

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_DATA_XMARK_H_
