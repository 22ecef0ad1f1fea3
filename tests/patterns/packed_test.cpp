#include <gtest/gtest.h>

#include "adit/patterns/json.hpp"
#include "adit/patterns/renderer.hpp"

namespace adit {
namespace {

const Vocabulary kNone;

std::string as_json(std::string_view record) {
  return Renderer({.names_vertices = false}, kNone, {}, false, Format::jsonl).text_of(record);
}

TEST(Packed, JsonComesBackWithEveryDigit) {
  const std::string json = R"({"a":[[],{},{"k\"":[0,15,16,18446744073709551615]}],"p":1.50e-400,"\\":null,"long":")" +
                           std::string(5000, 'x') + R"(","z":-1})";
  const std::string record = pack_json(json);
  EXPECT_EQ(as_json(record), json + "\n");
  const Fields fields(record, kNone);
  EXPECT_EQ(fields["p"].real(), 0);
  EXPECT_EQ(fields["long"].text().size(), 5000);
  EXPECT_FALSE(fields.find("\\"));
  EXPECT_THROW(fields["z"].whole(), Malformed);
  EXPECT_THROW(fields["a"].texts(), Malformed);
}

TEST(Packed, NumbersOfEveryWidthAreRead) {
  for (int bits = 0; bits <= 61; ++bits) {
    const std::uint64_t number = (std::uint64_t{1} << bits) - 1;
    EXPECT_EQ(Values(Packer().number(number).bytes(), kNone).whole(), number);
  }
}

TEST(Packed, AFieldIsReplacedAddedOrDropped) {
  const std::string record = pack_json(R"({"a":1,"b":2})");
  const Fields fields(record, kNone);
  EXPECT_EQ(as_json(fields.with("b", Packer().number(3), "a")), "{\"a\":1,\"b\":3}\n");
  EXPECT_EQ(as_json(fields.with("c", Packer().text("x"), "b")), "{\"a\":1,\"c\":\"x\",\"b\":2}\n");
  EXPECT_EQ(as_json(fields.with("a", Packer())), "{\"b\":2}\n");
}

TEST(Packed, DeepNestingIsRefused) {
  EXPECT_THROW(pack_json("{\"a\":" + std::string(1'000'000, '[')), Malformed);
  EXPECT_THROW(pack_json("[1]"), Malformed);
}

}  // namespace
}  // namespace adit
