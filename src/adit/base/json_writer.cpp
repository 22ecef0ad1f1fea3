#include "adit/base/json_writer.hpp"

#include <fmt/format.h>
#include <rapidjson/prettywriter.h>

namespace adit {
namespace {

struct JsonLayout : rapidjson::StringBuffer {
  explicit JsonLayout(unsigned indent) { writer.SetIndent(' ', indent); }

  void add(const Json& value) { writer.RawValue(value.text.data(), value.text.size(), rapidjson::kNullType); }
  template <class Values>
  JsonLayout& add_list(const Values& values) {
    writer.StartArray();
    for (const auto& value : values) add(value);
    return writer.EndArray(), *this;
  }
  JsonLayout& add_object(const Json::Fields& fields) {
    writer.StartObject();
    for (const auto& [name, value, rows] : fields) {
      writer.Key(name.data(), static_cast<rapidjson::SizeType>(name.size()));
      rows != nullptr ? void(add_list(*rows)) : add(value);
    }
    return writer.EndObject(), *this;
  }
  Json on_one_line() {
    Json line;
    line.text.clear();
    for (const char c : std::string_view(GetString(), GetSize())) {
      if (c != '\n' || line.text.ends_with(',')) line.text += c == '\n' ? ' ' : c;
    }
    return line;
  }

  rapidjson::PrettyWriter<rapidjson::StringBuffer> writer{*this};
};

}  // namespace

Json Json::raw(std::string text) {
  Json value;
  return value.text = std::move(text), value;
}
Json Json::seconds(double value) { return raw(fmt::format("{:.6f}", value)); }
Json Json::object(const Fields& fields) { return JsonLayout(0).add_object(fields).on_one_line(); }
Json Json::list(const std::vector<std::string>& texts) { return JsonLayout(0).add_list(texts).on_one_line(); }
std::string json_document(const Json::Fields& fields) {
  return std::string(JsonLayout(2).add_object(fields).GetString()) + '\n';
}

}  // namespace adit
