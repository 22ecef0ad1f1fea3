#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>

#include "adit/base/atomic_file.hpp"
#include "adit/base/bytes.hpp"
#include "adit/base/decimal.hpp"
#include "adit/base/fraction.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

std::string csv(std::string_view text) {
  std::string cell;
  append_csv(cell, text);
  return cell;
}

TEST(Text, JsonEscapesWhatWouldBreakIt) {
  EXPECT_EQ(json_string("a\"b\\c\n\x1b\xC3\xA9"), "\"a\\\"b\\\\c\\n\\u001b\xC3\xA9\"");
  EXPECT_EQ(json_string("\xE9!"), "\"\xEF\xBF\xBD!\"");
}

TEST(Text, CsvCellsAreNeverFormulas) {
  EXPECT_EQ(csv("plain"), "plain");
  EXPECT_EQ(csv("a,\"b\""), "\"a,\"\"b\"\"\"");
  EXPECT_EQ(csv("=1+1"), "'=1+1");
  EXPECT_EQ(csv(" @x"), "' @x");
  EXPECT_EQ(csv("-12.5"), "-12.5");
  EXPECT_EQ(csv("-1+1"), "'-1+1");
}

TEST(Text, PrintableCannotSteerATerminal) { EXPECT_EQ(printable("\x1b[2J\r\xC2\x9B"), "\\u001b[2J\\r\\u009b"); }

TEST(SortKeys, CompareAsTheirNumbersAndReadBack) {
  const std::vector<std::uint64_t> numbers{0, 1, 247, 248, 255, 256, 65535, 65536, 1ULL << 40, UINT64_MAX};
  std::string lower_up;
  std::string lower_down = "\xFF\xFF";
  for (const std::uint64_t number : numbers) {
    std::string up;
    std::string down;
    append_ascending(up, number);
    append_descending(down, number);
    EXPECT_LT(lower_up, up);
    EXPECT_GT(lower_down, down);
    std::string_view rest = down;
    EXPECT_EQ(take_descending(rest), number);
    EXPECT_TRUE(rest.empty());
    lower_up = up;
    lower_down = down;
  }
}

TEST(Fraction, IsExact) {
  EXPECT_TRUE(*Fraction::parse("1.2") == (Fraction{6, 5}));
  EXPECT_TRUE(*Fraction::parse("0.333333333333333333") < (Fraction{1, 3}));
  for (const char* bad : {"", ".", "-1", "1.2.3", "1e3", "12345678901234567890"}) EXPECT_FALSE(Fraction::parse(bad));
}

TEST(AtomicFile, AppearsWholeOrNotAtAll) {
  const std::string path = testing::TempDir() + "atomic-" + std::to_string(::getpid());
  {
    AtomicFile file(path, {});
    file.file().write("old");
    EXPECT_FALSE(std::filesystem::exists(path));
    file.commit();
  }
  std::string draft;
  {
    AtomicFile abandoned(path, {});
    abandoned.file().write("new");
    draft = abandoned.draft_path();
  }
  EXPECT_EQ(File::open(path).read_all(), "old");
  EXPECT_FALSE(std::filesystem::exists(draft));
  EXPECT_THROW(AtomicFile(path + "/below", {}), InputError);
  std::filesystem::remove(path);
}

// On SMB mounts, a lock makes reads and writes through any other descriptor fail.
TEST(AtomicFile, LocksNoContentOfItsDraft) {
  const AtomicFile file(testing::TempDir() + "unlocked-" + std::to_string(::getpid()), {});
  const File again = File::reopen(file.draft_path(), false);
  EXPECT_TRUE(again.try_lock(0));
  EXPECT_EQ(::lockf(again.descriptor(), F_TLOCK, off_t{1} << 50), 0);
}

TEST(AtomicFile, DeletesAbandonedDraftsButNoLiveOne) {
  const std::string path = testing::TempDir() + "drafts-" + std::to_string(::getpid());
  const AtomicFile live(path, {});
  std::filesystem::rename(live.draft_path(), path + ".adit-0.part");
  File::create(path + ".adit-00.part");
  const AtomicFile next(path, {});
  EXPECT_FALSE(std::filesystem::remove(path + ".adit-00.part"));
  EXPECT_TRUE(std::filesystem::remove(path + ".adit-0.part"));
}

TEST(Decimals, CompareAsTyped) {
  EXPECT_FALSE(exceeds_by_more_than("0.4", "0.1", {3, 10}));
  EXPECT_TRUE(exceeds_by_more_than("0.4000000000000000000001", "0.1", {3, 10}));
  EXPECT_FALSE(exceeds_by_more_than("1e2", "100.0", {}));
  EXPECT_TRUE(exceeds_by_more_than("9007199254740993", "9007199254740992", {}));
  EXPECT_TRUE(exceeds_by_more_than("-1", "-2.5", {1}));
  EXPECT_EQ(parse_decimal("+.5"), 0.5);
  for (const char* text : {"", "inf", "nan", "0x10", "1,5", "1e", "--1"}) EXPECT_FALSE(parse_decimal(text)) << text;
}

}  // namespace
}  // namespace adit
