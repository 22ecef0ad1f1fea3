#include "adit/engine/identity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/engine/cluster/cluster.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

std::string_view value_of(const std::vector<Setting>& settings, const std::string& name) {
  const auto found = std::ranges::find(settings, name, &Setting::name);
  return found == settings.end() ? std::string_view() : found->value;
}

}  // namespace

std::optional<Difference> first_difference(const std::vector<Setting>& own, const std::vector<Setting>& other) {
  const auto shown = [](std::string_view value) { return value.empty() ? "not set" : excerpt(value); };
  for (const std::vector<Setting>* settings : {&own, &other}) {
    for (const Setting& setting : *settings) {
      const std::string_view here = value_of(own, setting.name);
      const std::string_view there = value_of(other, setting.name);
      if (here == there) continue;
      const std::string name = printable(setting.name);
      return Difference{name.starts_with(kOptionPrefix) ? marked(name.substr(kOptionPrefix.size())) : name, shown(here),
                        shown(there), setting.hint};
    }
  }
  return std::nullopt;
}

void require_agreement(Cluster& cluster, const std::vector<Setting>& own, std::string_view remedy) {
  if (cluster.ranks() == 1) return;
  // Ranks of different versions must be able to read this, so it never changes.
  std::string bytes;
  for (const Setting& setting : own) append_sized(bytes, setting.name), append_sized(bytes, setting.value);
  bytes = cluster.broadcast(std::move(bytes));
  std::vector<Setting> of_root;
  for (std::string_view rest = bytes; !rest.empty();)
    of_root.push_back({std::string(take_sized(rest)), std::string(take_sized(rest))});
  cluster.together([&] {
    const std::optional<Difference> found = first_difference(own, of_root);
    if (!found) return;
    throw InputError(fmt::format("the ranks differ: {} is {}, but {} on rank 0", found->name, found->own, found->other),
                     remedy);
  });
}

}  // namespace adit
