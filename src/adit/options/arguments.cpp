#include "adit/options/arguments.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <numeric>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

namespace {

/// The name among `known` that `typed` is most likely a slip for; empty if none is close.
template <class Named>
std::string_view closest(std::string_view typed, const Named& known) {
  std::string_view best;
  std::size_t least = 2 + typed.size() / 4;
  for (const auto& each : known) {
    const bool part = typed.size() >= 3 && each.name.find(typed) != std::string_view::npos;
    const std::size_t distance = part ? 1 : edit_distance(typed, each.name);
    if (distance < least) std::tie(least, best) = std::pair(distance, each.name);
  }
  return best;
}

}  // namespace

std::vector<Option> Command::all_options() const {
  std::vector<Option> all = options;
  all.insert(all.end(), shared.begin(), shared.end());
  return all;
}

const Command& command_named(std::string_view name, std::span<const Command> commands) {
  if (const auto found = std::ranges::find(commands, name, &Command::name); found != commands.end()) return *found;
  const std::string_view meant = closest(name, commands);
  throw InputError(fmt::format("{} is not a command", excerpt(name)),
                   meant.empty() ? "see adit --help" : fmt::format("did you mean adit {}?", meant));
}

const Option* Arguments::option(std::string_view name) const {
  const auto found = std::ranges::find(options, name, &Option::name);
  return found == options.end() ? nullptr : &*found;
}

std::string Arguments::text(std::string_view name) const {
  if (const auto given = values.find(name); given != values.end()) return given->second.text;
  return option(name) == nullptr ? "" : option(name)->fallback;
}

std::size_t Arguments::choice(std::string_view name, std::string_view choices) const {
  std::size_t place = 0;
  store({option::choice(name, place, choices, "")});
  return place;
}

void Arguments::store(const std::vector<Option>& bound) const {
  for (const Option& option : bound) {
    try {
      if (const auto given = values.find(option.name); given != values.end() && option.store)
        option.store(given->second);
    } catch (const BadValue& bad) {
      reject(option.name, bad.cause, bad.remedy);
    }
  }
}

void Arguments::explaining(const std::function<void()>& check) const {
  try {
    check();
  } catch (const BadOption& bad) {
    reject(bad.name, bad.value.cause, bad.value.remedy);
  }
}

void Arguments::set(const Option& option, Given value) {
  if (option.repeats && value.entries) value.text = fmt::format("{}", fmt::join(*value.entries, "\n"));
  const Given& kept = values[std::string(option.name)] = std::move(value);
  if (kept.text.empty() && !kept.entries && !option.may_be_empty) {
    reject(option.name, "is empty", fmt::format("give it {}", option.placeholder));
  }
}

void Arguments::refuse_conflicts() const {
  for (const Option& each : options) {
    if (!has(each.name) || !has(each.conflict)) continue;
    reject(each.name, fmt::format("cannot go with `{}`"_msg, each.conflict), "give one of the two");
  }
}

void Arguments::require(std::string_view name, std::string_view example) const {
  if (has(name)) return;
  throw InputError(fmt::format("adit {} needs `{}`"_msg, command.name, name),
                   fmt::format("add, say, `{}` {}"_msg, name, example));
}

void Arguments::reject(std::string_view name, std::string_view cause, std::string_view remedy) const {
  const auto given = values.find(name);
  const std::string value = option(name)->is_flag() ? "" : " " + excerpt(text(name));
  throw InputError(
      fmt::format("{}`{}`{} {}"_msg, given == values.end() ? "" : given->second.origin, name, value, cause), remedy);
}

std::string Arguments::remedy_for_unknown(std::string_view name) const {
  for (const Command& other : commands) {
    if (other.is_miner && command.takes_miner_options && Arguments(other, {}).option(name) != nullptr) {
      return "put the miner's options, or its `config`, last, after --"_msg;
    }
    if (std::ranges::count(other.options, name, &Option::name) == 0) continue;
    return fmt::format("it belongs to adit {}: see adit {} --help", other.name, command.name);
  }
  const std::string_view meant = closest(name, options);
  return meant.empty() ? fmt::format("see adit {} --help", command.name) : fmt::format("did you mean `{}`?"_msg, meant);
}

}  // namespace adit
