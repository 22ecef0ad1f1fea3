#pragma once

#include <concepts>
#include <string>
#include <vector>

#include "adit/base/text.hpp"

namespace adit {

/// A value for a file that people read too: what is nested in it takes one line.
struct Json {
  struct Field;
  using Fields = std::vector<Field>;

  Json() = default;
  template <std::convertible_to<std::string_view> Text>
  Json(const Text& value) : text(json_string(value)) {}
  template <std::integral Whole>
  Json(Whole number) : text(std::same_as<Whole, bool> ? (number ? "true" : "false") : std::to_string(number)) {}
  /// For what is JSON already.
  static Json raw(std::string text);
  static Json seconds(double value);
  static Json object(const Fields& fields);
  static Json list(const std::vector<std::string>& texts);
  /// Of what `value_of` makes of each element.
  template <class Range, class ValueOf>
  static Json list(const Range& range, ValueOf value_of) {
    std::string all;
    append_joined(all, range, ", ", [&](const auto& element) { all += Json(value_of(element)).text; });
    return raw('[' + all + ']');
  }

  std::string text = "null";
};

struct Json::Field {
  std::string_view name;
  Json value;
  /// In place of a value: a list with a line for each.
  const std::vector<Json>* rows = nullptr;
};

/// With a line for each field.
std::string json_document(const Json::Fields& fields);

}  // namespace adit
