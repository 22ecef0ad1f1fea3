#include "scratch.hpp"

namespace adit {
namespace {

NamedFiles two_egos() {
  return {{"1.featnames", "0 #a\n1 b c\n2 B\n3 d\n4 e\n5 f\n"},
          {"1.egofeat", "1 0 0 0 0 0\n"},
          {"1.feat", "2 0 1 1 0 0 0\n3 0 0 0 0 0 1\n"},
          {"1.edges", "3 2\n3 4\n"},
          {"1.circles", ""},
          {"2.featnames", "0 #a\n"},
          {"2.egofeat", "1\n"},
          {"2.feat", "1 1\n"},
          {"2.edges", ""}};
}

TEST(SnapEgo, MergesEgosByExactName) {
  const LoadedGraph loaded = read_folder(two_egos());
  EXPECT_EQ(vertices_of(loaded.graph), (Lines{"1[#a]", "2[#a b c B]", "3[f]", "4[]"}));
  EXPECT_EQ(edges_of(loaded.graph), (Lines{"1>2", "1>3", "2>1", "3>2", "3>4"}));
  EXPECT_TRUE(has_note(loaded, "added 1 vertex without items"));
}

TEST(SnapEgo, RefusesBadFiles) {
  const auto with = [](const std::string& name, const std::string& content, const std::string& message) {
    Scratch folder(two_egos());
    folder.write(name, content);
    return is_refused(folder.path(), message);
  };
  EXPECT_TRUE(with("1.feat", "2 0 1 1 0 0 0\n3 0 0", "1.feat:2: this line has 2 features"));
  EXPECT_TRUE(with("1.feat", "2 0 0 0 00 0 0\n", "1.feat:1: a feature is '00'"));
  EXPECT_TRUE(with("1.featnames", "0 a\n2 b\n", "1.featnames:2: expected '1 NAME'"));
  EXPECT_TRUE(with("2.egofeat", "", "this line has 0 features"));
  EXPECT_TRUE(with("1.edges", "3 2\n3", "1.edges:2:"));
  EXPECT_TRUE(with("9.edges", "", "9.featnames is missing"));
}

}  // namespace
}  // namespace adit
