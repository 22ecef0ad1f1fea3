#include "adit/graph/name_interner.hpp"

namespace adit {

std::uint32_t NameInterner::find_composed(std::string_view name, std::uint32_t scope) const {
  if (numbers_.empty() && !may_be_decomposed(name)) return kAbsent;
  const std::string key = composed(name);
  const std::uint32_t place = composed_.find(key, scope);
  return place != kAbsent ? numbers_[place] : typed_.find(key, scope);
}

std::uint32_t NameInterner::insert(std::string_view name, std::uint32_t scope) {
  const std::uint32_t number = typed_.insert(name, scope);
  if (!may_be_decomposed(name)) return number;
  if (const std::string key = composed(name); key != name) {
    composed_.insert(key, scope);
    numbers_.push_back(number);
  }
  return number;
}

}  // namespace adit
