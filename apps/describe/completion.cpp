#include <fmt/format.h>

#include <algorithm>

#include "commands.hpp"
#include "describe.hpp"

namespace adit::cli {
namespace {

// Where nothing is offered, -o default has bash offer file names.
constexpr std::string_view kScript = R"(# bash completion for adit
_adit() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  # bash splits --option=value at the sign.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
  if ((COMP_CWORD == 1)); then
    words='{0} help --help --version'
  elif [[ $current == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{1}    esac
  else
    case "${{COMP_WORDS[1]}} $previous" in
      'help help') words='{0} options' ;;
{2}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _adit adit
)";

}  // namespace

std::string bash_completion() {
  std::string names;
  std::string options;
  std::string values;
  const auto offer = [&](const Command& command, std::string_view after, std::string_view words) {
    values += fmt::format("      '{} {}') words='{}' ;;\n", command.name, after, words);
  };
  for (const Command& command : commands()) {
    names += fmt::format("{}{}", names.empty() ? "" : " ", command.name);
    options += fmt::format("      {}) words='--help", command.name);
    for (const Option& option : command.all_options()) {
      options += fmt::format(" --{}", option.name);
      if (!option.choices.empty()) offer(command, fmt::format("--{}", option.name), option.choices);
    }
    options += "' ;;\n";
    if (std::string kinds(command.operands[0]); kinds.find('|') != std::string::npos) {
      std::ranges::replace(kinds, '|', ' ');
      offer(command, command.name, kinds);
    }
  }
  return fmt::format(kScript, names, options, values);
}

}  // namespace adit::cli
