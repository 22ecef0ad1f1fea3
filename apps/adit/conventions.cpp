#include "conventions.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace adit::cli {
namespace {

std::map<Role, std::string> named_columns(const Arguments& arguments) {
  std::map<Role, std::string> columns;
  for (const std::string& setting : arguments.list("columns")) {
    const std::size_t equals = setting.find('=');
    const auto* const role = std::ranges::find(kRoleNames, std::string_view(setting).substr(0, equals));
    if (equals == std::string::npos || role == std::end(kRoleNames)) {
      arguments.reject("columns", "is not a list of ROLE=TITLE",
                       "the roles are source, target, label, id, name, items, graph, time, child and parent");
    }
    columns[static_cast<Role>(role - std::begin(kRoleNames))] = setting.substr(equals + 1);
  }
  return columns;
}

char named_separator(const Arguments& arguments) {
  const std::string text = arguments.text("separator");
  if (text.size() == 1 && text != "\"" && text != "\n") return text[0];
  return text == "\\t" ? '\t' : ",;\t "[arguments.choice("separator")];
}

}  // namespace

Conventions read_conventions(const Arguments& arguments) {
  Conventions conventions;
  conventions.columns = named_columns(arguments);
  conventions.encoding = arguments.text("encoding");
  if (arguments.has("separator")) conventions.separator = named_separator(arguments);
  if (arguments.has("decimal")) conventions.decimal_mark = ",."[arguments.choice("decimal")];
  if (arguments.has("dates")) {
    const bool day_first = arguments.choice("dates") == 0;
    conventions.dates = day_first ? DateOrder::kDayFirst : DateOrder::kMonthFirst;
  }
  if (arguments.has("missing")) conventions.missing = arguments.list("missing");
  return conventions;
}

}  // namespace adit::cli
