// Ours: rank and select against counting.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "gtest/gtest.h"
#include "xbw/bit_operations.h"
#include "xbw/bit_vector.h"
#include "xbw/wavelet_tree.h"
#include "xmlcore/base/random.h"
#include "xmlcore/testing/seeds.h"

namespace xylem::xbw {
namespace {

TEST(Word, TheProcessorAgreesWithTheLoops) {
  EXPECT_EQ(portable::Deposit(0b101, 0b11010), 0b10010);
  Random random(1);
  for (int i = 0; i < 1000; ++i) {
    const uint64_t bits = random.Next();
    const uint64_t mask = random.Next() & random.Next();
    EXPECT_EQ(Deposit(bits, mask), portable::Deposit(bits, mask));
    EXPECT_EQ(CountOnes(mask), std::popcount(mask));
  }
}

TEST(BitVector, RanksAndSelectsAsCountingDoes) {
  for (const uint64_t seed : Seeds(40)) {
    Random random(seed);
    const uint64_t size =
        random.OneOf<uint64_t>({0, 1, 63, 64, 512, 4096, 30000, 100000});
    const uint64_t per_mille =
        random.OneOf<uint64_t>({0, 1, 100, 500, 999, 1000});
    std::vector<uint64_t> words(BitVector::WordsFor(size),
                                seed % 2 == 0 ? 0 : ~uint64_t{0});
    for (uint64_t at = 0; at < size; ++at)
      words[at / 64] &= ~(uint64_t{1} << at % 64);
    for (uint64_t at = 0; at < size; ++at)
      SetBit(words, at, random.Below(1000) < per_mille);

    const BitVector bits(std::move(words), size);
    uint64_t ones = 0;
    for (uint64_t at = 0; at < size; ++at) {
      ASSERT_EQ(bits.Rank(at), ones);
      ASSERT_EQ(bits[at] ? bits.Select(ones) : bits.SelectZero(at - ones), at);
      ones += bits[at] ? 1 : 0;
    }
    EXPECT_EQ(bits.Rank(size), ones);
    EXPECT_EQ(bits.ones(), ones);
  }
}

TEST(WaveletTree, AgreesWithItsSequence) {
  for (const uint64_t seed : Seeds(60)) {
    Random random(seed);
    const size_t alphabet = random.OneOf<size_t>({1, 2, 5, 300});
    std::vector<Symbol> sequence(random.Between(1, 2000));
    for (Symbol& symbol : sequence)
      symbol = random.Below(random.Between(1, alphabet));
    const WaveletTree built(sequence, alphabet);
    const WaveletTree tree =
        WaveletTree::Adopt(built.counts(), built.bits().words()).value();

    std::vector<uint64_t> seen(alphabet);
    for (uint64_t at = 0; at < sequence.size(); ++at) {
      const Symbol symbol = sequence[at];
      ASSERT_EQ(tree.Access(at).symbol, symbol);
      ASSERT_EQ(tree.Access(at).rank, seen[symbol]);
      ASSERT_EQ(tree.Rank(sequence[0], at), seen[sequence[0]]);
      ASSERT_EQ(tree.Select(symbol, seen[symbol]++), at);
    }

    const uint64_t begin = random.Below(sequence.size());
    const Span span = {begin, random.Between(begin, sequence.size())};
    std::vector<uint64_t> counts(alphabet + 1);
    for (const auto& [symbol, ranks] : tree.Distinct(span))
      counts[symbol] = ranks.size();
    for (Symbol symbol = 0; symbol <= alphabet; ++symbol) {
      std::vector<uint64_t> expected(BitVector::WordsFor(span.size()));
      for (uint64_t at = span.begin; at < span.end; ++at)
        SetBit(expected, at - span.begin, sequence[at] == symbol);
      ASSERT_EQ(tree.Mask(symbol, span), expected);
      ASSERT_EQ(counts[symbol], std::count(sequence.data() + span.begin,
                                           sequence.data() + span.end, symbol));
    }
  }
}

TEST(WaveletTree, RefusesBitsThatDoNotFitItsCounts) {
  const WaveletTree tree(std::vector<Symbol>{0, 1, 2, 2}, 3);
  std::vector<uint64_t> words(tree.bits().words().begin(),
                              tree.bits().words().end());
  words[0] ^= 1;
  EXPECT_FALSE(WaveletTree::Adopt(tree.counts(), words).has_value());
}

}  // namespace
}  // namespace xylem::xbw
