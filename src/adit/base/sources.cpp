#include "adit/base/sources.hpp"

#include <filesystem>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

std::string resolved(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
}

}  // namespace

bool is_same_file(const std::string& one, const std::string& other) {
  std::error_code ignored;
  if (std::filesystem::exists(one, ignored)) return std::filesystem::equivalent(one, other, ignored);
  return resolved(one) == resolved(other);
}

void Sources::add(const std::string& path) const {
  const std::string whole = resolved(path == "-" ? "/dev/stdin" : path);
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(whole, ignored)) return;
  const std::lock_guard lock(list_->mutex);
  list_->paths.insert(whole);
}

void Sources::add(const Sources& others) const {
  const std::vector<std::string> more = others.paths();
  const std::lock_guard lock(list_->mutex);
  list_->paths.insert(more.begin(), more.end());
}

std::vector<std::string> Sources::paths() const {
  const std::lock_guard lock(list_->mutex);
  return {list_->paths.begin(), list_->paths.end()};
}

void Sources::protect_from(const std::string& path) const {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return;
  for (const std::string& source : paths()) {
    if (std::filesystem::equivalent(source, path, ignored))
      throw InputError(printable(path), 0, "writing this would replace the input", "name another file");
  }
}

}  // namespace adit
