#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include "adit/base/text.hpp"
#include "adit/io/markup/json_records.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

/// Takes RapidJSON's events, whose names it fixes. Returning false stops at anything but {"id": [item, ...], ...}.
class ItemHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, ItemHandler> {
 public:
  explicit ItemHandler(GraphBuilder& builder) : builder_(builder) {}

  bool StartObject() { return depth_++ == 0; }
  bool EndObject(rapidjson::SizeType /*members*/) { return depth_-- == 1; }
  bool StartArray() { return depth_++ == 1; }
  bool EndArray(rapidjson::SizeType /*elements*/) { return depth_-- == 2; }

  bool Key(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    vertex_ = builder_.vertex({text, size});
    ++keys_;
    return size > 0;
  }
  /// Numbers come here too, as they were spelled.
  bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) { return add({text, size}); }
  bool Bool(bool value) { return add(value ? "true" : "false"); }
  bool Null() { return add(""); }

  [[nodiscard]] std::size_t keys() const { return keys_; }

 private:
  bool add(std::string_view item) {
    if (depth_ > 0 && !item.empty()) builder_.add_item(vertex_, item);
    return depth_ > 0;
  }

  GraphBuilder& builder_;
  VertexId vertex_ = 0;
  int depth_ = 0;
  std::size_t keys_ = 0;
};

}  // namespace

void read_json_items(const TextFile& file, Reading& reading) {
  constexpr std::string_view kRemedy = R"(write it as {"id": ["item", ...], ...})";
  const VertexId before = reading.builder.vertex_count();
  ItemHandler handler(reading.builder);
  rapidjson::MemoryStream stream(file.text().data(), file.text().size());
  const auto result = rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag>(stream, handler);
  if (result.Code() == rapidjson::kParseErrorTermination)
    file.fail(file.text().data() + result.Offset(), "this JSON does not map ids to lists of items", kRemedy);
  if (result.IsError()) refuse_json(file, result.Offset(), rapidjson::GetParseError_En(result.Code()), kRemedy);
  if (const std::size_t repeats = handler.keys() - reading.builder.vertex_count(); before == 0 && repeats > 0)
    reading.notes.push_back(fmt::format("{}: merged {}", file.name(), counted(repeats, "repeated id")));
}

}  // namespace adit
