#include "adit/patterns/json.hpp"

#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include "adit/patterns/packed.hpp"

namespace adit {
namespace {

/// Takes the parser's events. They give the size of a list at its end, so the tokens wait until all are known.
struct JsonPacker : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonPacker> {
  using Size = rapidjson::SizeType;
  struct Token {
    Tag tag;
    bool is_field;
    std::uint64_t value;
  };

  bool add(Tag tag, std::string_view text, bool is_field = false) {
    return tokens.push_back({tag, is_field, text.size()}), texts << text, true;
  }
  bool start(Tag tag) {
    open.push_back(tokens.size());
    return tokens.push_back({tag}), open.size() < kMostDepth;
  }
  bool end(Size members) { return tokens[open.back()].value = members, open.pop_back(), true; }

  bool Null() { return add(Tag::literal, "null"); }
  bool Bool(bool value) { return add(Tag::literal, value ? "true" : "false"); }
  bool RawNumber(const char* text, Size size, bool /*copy*/) {
    std::uint64_t whole = 0;
    if (size > 18 || std::from_chars(text, text + size, whole).ptr != text + size)
      return add(Tag::literal, {text, size});
    return tokens.push_back({Tag::number, false, whole}), true;
  }
  bool String(const char* text, Size size, bool /*copy*/) { return add(Tag::text, {text, size}); }
  bool Key(const char* text, Size size, bool /*copy*/) { return add(Tag::text, {text, size}, open.size() == 1); }
  bool StartObject() { return start(Tag::map); }
  bool StartArray() { return start(Tag::list); }
  bool EndObject(Size members) { return end(members); }
  bool EndArray(Size members) { return end(members); }

  std::vector<Token> tokens;
  std::vector<std::size_t> open;
  Pen texts;
};

}  // namespace

std::string pack_json(std::string_view json) {
  JsonPacker events;
  events.tokens.reserve(json.size() / 4);
  events.texts.room(json.size() / 2);
  rapidjson::MemoryStream stream(json.data(), json.size());
  if (!rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag>(stream, events))
    throw Malformed("this JSON is cut short or malformed");
  if (events.tokens[0].tag != Tag::map) throw Malformed("this JSON is not an object");
  Packer out;
  out.begin();
  std::string_view texts = events.texts.view();
  for (const auto& [tag, is_field, value] : std::span(events.tokens).subspan(1)) {
    const std::string_view text = texts.substr(0, tag == Tag::text || tag == Tag::literal ? value : 0);
    texts.remove_prefix(text.size());
    is_field ? out.field(text) : out.add(tag, value).packed(text);
  }
  return std::string(out.bytes());
}

}  // namespace adit
