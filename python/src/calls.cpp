#include "calls.hpp"

#include <fmt/format.h>

#include "adit/base/json_writer.hpp"
#include "adit/commands/tables.hpp"

namespace adit::python {

// Python reads the strings and lists of JSON.
std::string call_text(std::string_view miner, const std::string& path, const std::string& pattern,
                      const Settings& settings) {
  const Arguments known(command_named(miner, commands::miner_commands()), {});
  std::string text = fmt::format("adit.{}({}", miner, path.empty() ? "graph" : json_string(path));
  if (!pattern.empty()) text += ", " + json_string(pattern);
  for (auto [name, value] : settings) {
    const Option& option = *known.option(name);
    const bool is_whole =
        option.placeholder.size() == 1 && !value.empty() && value.find_first_not_of("0123456789") == value.npos;
    const std::vector<std::string> lines = Given{value}.lines();
    std::ranges::replace(name, '-', '_');
    text += fmt::format(", {}={}", name,
                        option.is_flag()                     ? "True"
                        : is_whole                           ? std::to_string(std::stoull(value))
                        : option.repeats && lines.size() > 1 ? Json::list(lines).text
                                                             : json_string(value));
  }
  return text + ')';
}

}  // namespace adit::python
