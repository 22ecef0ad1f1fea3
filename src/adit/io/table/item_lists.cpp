

#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

void split_at(std::string_view list, char mark, std::vector<std::string>& items) {
  items.clear();
  while (!list.empty()) {
    const std::string_view item = trimmed(take_until(list, mark));
    if (!item.empty()) items.emplace_back(item);
  }
}

/// False if `list` is not one in brackets, or has a word without quotes where it `needs_quotes`.
bool split_bracketed(std::string_view list, bool needs_quotes, std::vector<std::string>& items) {
  if (!list.starts_with('[') || !list.ends_with(']')) return false;
  items.clear();
  for (list = trimmed(list.substr(1, list.size() - 2)); !list.empty(); skip_blanks(list)) {
    const char quote = list[0];
    std::string item;
    if (quote == '"' || quote == '\'') {
      for (list.remove_prefix(1); !list.empty() && list[0] != quote; list.remove_prefix(1)) {
        const bool escape = list[0] == '\\' && list.size() > 1 && (list[1] == quote || list[1] == '\\');
        if (escape) list.remove_prefix(1);
        item += list[0];
      }
      if (list.empty() || trimmed(take_until(list, ',')).size() != 1) return false;
    } else {
      item = trimmed(take_until(list, ','));
      if (needs_quotes && !(is_digits(item) && (!list.empty() || !items.empty()))) return false;
    }
    if (!item.empty()) items.push_back(std::move(item));
  }
  return true;
}

}  // namespace

void split_items(std::string_view cell, std::vector<std::string>& items) {
  if (!split_bracketed(cell, true, items)) split_at(cell, '|', items);
}

void split_list(std::string_view value, std::vector<std::string>& items) {
  if (split_bracketed(value, false, items)) return;
  const auto has = [&](char mark) { return value.find(mark) != std::string_view::npos; };
  split_at(value, has('|') ? '|' : has(';') ? ';' : ',', items);
}

}  // namespace adit
