#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

#include "adit/base/decimal.hpp"
#include "adit/base/files.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/options/arguments.hpp"

namespace adit {
namespace {

/// As it would be typed on the command line; empty if it could not be.
std::string as_typed(const toml::node& node, std::string_view separator = ",") {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  if (const auto* real = node.as_floating_point()) return shortest_decimal(real->get());
  std::string joined;
  if (const auto* array = node.as_array()) {
    append_joined(joined, *array, separator, [&](const toml::node& element) { joined += as_typed(element); });
  }
  return joined;
}

void apply_setting(const std::string& path, std::string name, const toml::node& node, const Arguments& typed,
                   Arguments& arguments) {
  const std::size_t line = node.source().begin.line;
  std::ranges::replace(name, '_', '-');
  if (name == "graph") {
    if (typed.operands.empty()) arguments.operands = {as_typed(node)};
    return;
  }
  const Option* option = name == "config" ? nullptr : arguments.option(name);
  if (option == nullptr) {
    throw InputError(path, line, fmt::format("adit {} has no setting {}", arguments.command.name, excerpt(name)),
                     arguments.remedy_for_unknown(name));
  }
  const bool flag = option->is_flag();
  if (flag ? !node.is_boolean() : as_typed(node).empty()) {
    throw InputError(path, line, fmt::format("{} has the wrong kind of value", name),
                     fmt::format("give it {}", flag ? "true or false" : option->placeholder));
  }
  if (typed.has(name) || typed.has(option->conflict)) return;
  arguments.values[name] = {flag ? "true" : as_typed(node, option->repeats ? "\n" : ","),
                            fmt::format("{}:{}: ", path, line)};
  if (flag && !node.as_boolean()->get()) arguments.values.erase(name);
}

toml::table read_toml(const std::string& path) {
  if (!std::filesystem::is_regular_file(path))
    throw InputError(path, 0, "no such file", "check the path after `config`"_msg);
  try {
    return toml::parse(File::open(path).read_all());
  } catch (const toml::parse_error& error) {
    throw InputError(path, error.source().begin.line, printable(error.description()),
                     "write one setting a line, such as min-support = \"5%\"");
  } catch (const SystemError& error) {
    throw InputError(error.what(), "check the path after `config`"_msg);
  }
}

}  // namespace

void Arguments::read_config() {
  if (!has("config")) return;
  const std::string path = text("config");
  const toml::table file = read_toml(path);
  sources.add(path);
  const Arguments typed = *this;
  std::string_view other_command;
  for (const auto& [key, node] : file) {
    if (node.is_table() && std::ranges::count(commands, key.str(), &Command::name) > 0) {
      other_command = key.str();
    } else {
      apply_setting(path, std::string(key.str()), node, typed, *this);
    }
  }
  if (const toml::table* own = file.get_as<toml::table>(command.name)) {
    for (const auto& [key, node] : *own) apply_setting(path, std::string(key.str()), node, typed, *this);
  } else if (!other_command.empty()) {
    throw InputError(path, 0, fmt::format("this file has no [{}] table", command.name),
                     fmt::format("run adit {} with it", other_command));
  }
}

}  // namespace adit
