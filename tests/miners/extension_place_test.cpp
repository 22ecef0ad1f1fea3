#include <gtest/gtest.h>

#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {
namespace {

TEST(ExtensionPlace, TakesAnyHintWithAndWithoutOpenExtensions) {
  using Numbers = std::vector<std::uint32_t>;
  const auto copied = [](auto words) { return Numbers(words.begin(), words.end()); };
  // A collection's hint is a bit for each graph.
  const Numbers hint{UINT32_MAX, UINT32_MAX, 7};
  const Extension extension{Extension::add_vertex, 0, 4, 0};
  const Numbers today = ExtensionPlace::words({{false, {3}}}, extension, Numbers{5}, hint);
  Numbers released(today.begin(), today.begin() + 6);
  released[1] = 1, released.insert(released.end(), hint.begin(), hint.end());
  for (const auto& [words, open] : {std::pair(today, Numbers{5}), std::pair(released, Numbers())}) {
    const ExtensionPlace place(words);
    EXPECT_EQ(copied(place.hint()), hint);
    EXPECT_EQ(copied(place.open()), open);
    EXPECT_TRUE(place.extension() == extension && place.parent(false).first_items == std::vector<Item>{3});
  }
}

}  // namespace
}  // namespace adit::subgraphs
