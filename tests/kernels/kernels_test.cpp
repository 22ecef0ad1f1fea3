#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "adit/kernels/matching.hpp"
#include "adit/kernels/vector_kernels.hpp"

namespace adit {
namespace {

using Ids = std::vector<std::uint32_t>;

Ids random_ids(std::mt19937& random, std::size_t draws, std::uint32_t range) {
  std::set<std::uint32_t> ids;
  while (draws-- > 0) ids.insert(random() % range);
  return {ids.begin(), ids.end()};
}

Bits as_bits(const Ids& ids, std::size_t range) {
  Bits bits(words_for(range), 0);
  for (const std::uint32_t id : ids) set_bit(bits.data(), id);
  return bits;
}

TEST(VectorKernels, EveryPathAgreesWithTheStandardLibrary) {
  for (const std::string& path : vector_paths()) {
    use_vector_path(path);
    ASSERT_EQ(vector_path(), path);
    std::mt19937 random(1);
    for (int round = 0; round < 600; ++round) {
      const std::uint32_t range = 1 + random() % 1500;
      const Ids a = random_ids(random, random() % (1U << random() % 10), range);
      const Ids b = random_ids(random, random() % (1U << random() % 11), range);
      Ids expected;
      std::ranges::set_intersection(a, b, std::back_inserter(expected));
      Ids found(std::min(a.size(), b.size()) + kVectorSlack);
      found.resize(intersect(a, b, found.data()));
      ASSERT_EQ(found, expected) << path << " " << round;
      ASSERT_EQ(count_common(as_bits(a, range), as_bits(b, range).data()), expected.size()) << path;
    }
  }
  use_vector_path("");
}

TEST(Bits, RangesAndSuccessors) {
  for (const std::size_t begin : {0, 5, 63, 64, 100}) {
    for (const std::size_t end : {101, 127, 128, 129, 192}) {
      Bits bits(3, 0);
      set_bits(bits.data(), begin, end);
      EXPECT_EQ(count_bits(bits), end - begin);
      EXPECT_EQ(next_bit(bits, 0), begin);
      EXPECT_EQ(next_bit(bits, end - 1), end - 1);
      EXPECT_EQ(next_bit(bits, end), UINT32_MAX);
    }
  }
}

TEST(Matching, SucceedsExactlyWhenHallsConditionHolds) {
  std::mt19937 random(2);
  Matching matching;
  for (int round = 0; round < 2000; ++round) {
    std::vector<Ids> options(1 + random() % 6);
    for (Ids& own : options) own = random_ids(random, 1 + random() % 3, 6);
    const auto is_short = [&](unsigned group) {
      std::set<std::uint32_t> reach;
      for_each_bit(group, 0,
                   [&](std::uint32_t seeker) { reach.insert(options[seeker].begin(), options[seeker].end()); });
      return static_cast<int>(reach.size()) < std::popcount(group);
    };
    bool possible = true;
    for (unsigned group = 1; group < 1U << options.size(); ++group) possible = possible && !is_short(group);

    matching.clear();
    std::size_t served = 0;
    while (served < options.size() && matching.add(options[served])) ++served;
    ASSERT_EQ(served == options.size(), possible);
    std::set<std::uint32_t> chosen;
    unsigned crowd = 0;
    for (std::size_t seeker = 0; seeker < std::min(served + 1, options.size()); ++seeker) {
      if (std::ranges::count(options[seeker], matching.choice(seeker)) > 0) chosen.insert(matching.choice(seeker));
      crowd |= matching.is_crowded(seeker) ? 1U << seeker : 0;
    }
    ASSERT_TRUE(possible ? chosen.size() == options.size() : is_short(crowd));
  }
}

}  // namespace
}  // namespace adit
