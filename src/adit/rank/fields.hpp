#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace adit::rank {

/// The fields of one line of JSON Lines, as they are spelled, so that a result can be written again without losing a
/// digit or a field that its user added.
class Fields {
 public:
  struct Field {
    /// Without its quotes.
    std::string name;
    std::string value;
  };

  /// `json` must be a valid object.
  explicit Fields(std::string_view json);

  /// Null if there is no such field.
  [[nodiscard]] const std::string* find(std::string_view name) const;
  void erase(std::string_view name);
  /// A new field goes before `next`, or last.
  void set(std::string_view name, std::string value, std::string_view next = {});
  /// Without a line end.
  [[nodiscard]] std::string json() const;

  std::vector<Field> all;
};

}  // namespace adit::rank
