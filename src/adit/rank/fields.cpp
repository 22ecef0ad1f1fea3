#include "adit/rank/fields.hpp"

#include <algorithm>

#include "adit/base/text.hpp"

namespace adit::rank {

Fields::Fields(std::string_view json) {
  std::string token;
  int depth = 0;
  for (std::size_t at = 0; at < json.size(); ++at) {
    const char c = json[at];
    if (c == '"') {
      const std::size_t start = at;
      while (json[++at] != '"') at += json[at] == '\\' ? 1 : 0;
      token += json.substr(start, at + 1 - start);
    } else if (depth == 1 && c == ':') {
      all.push_back({token.substr(1, token.size() - 2)});
      token.clear();
    } else if (depth == 1 && (c == ',' || c == '}')) {
      if (!all.empty()) all.back().value = std::move(token);
      token.clear();
    } else if (static_cast<unsigned char>(c) > ' ') {
      if (depth > 0) token += c;
      depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
    }
  }
}

const std::string* Fields::find(std::string_view name) const {
  const auto found = std::ranges::find(all, name, &Field::name);
  return found == all.end() ? nullptr : &found->value;
}

void Fields::erase(std::string_view name) {
  std::erase_if(all, [&](const Field& field) { return field.name == name; });
}

void Fields::set(std::string_view name, std::string value, std::string_view next) {
  const auto found = std::ranges::find(all, name, &Field::name);
  if (found != all.end()) return void(found->value = std::move(value));
  all.insert(next.empty() ? all.end() : std::ranges::find(all, next, &Field::name),
             {std::string(name), std::move(value)});
}

std::string Fields::json() const {
  std::string out = "{";
  append_joined(out, all, ",", [&](const Field& field) { (((out += '"') += field.name) += "\":") += field.value; });
  return out += '}';
}

}  // namespace adit::rank
