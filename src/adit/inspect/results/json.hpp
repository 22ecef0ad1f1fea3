#pragma once

#include <rapidjson/document.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace adit::results {

/// A JSON value, with the name of the field that it is in. Asking for what is not there throws Malformed.
class Json {
 public:
  /// `document` holds the values, and must outlive them.
  static Json parse(std::string_view text, rapidjson::Document& document);

  /// False for null too.
  [[nodiscard]] bool has(const char* name) const;
  Json operator[](const char* name) const;

  [[nodiscard]] bool is_text() const { return value_->IsString(); }
  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::uint64_t whole() const;
  [[nodiscard]] double real() const;
  [[nodiscard]] std::vector<Json> list() const;
  [[nodiscard]] std::vector<std::string> texts() const;
  [[nodiscard]] std::vector<std::vector<std::string>> lists_of_texts() const;
  [[nodiscard]] std::vector<std::pair<std::string, Json>> members() const;

 private:
  Json(const rapidjson::Value& value, const char* field) : value_(&value), field_(field) {}
  void expect(bool holds, std::string_view kind) const;

  const rapidjson::Value* value_;
  const char* field_;
};

}  // namespace adit::results
