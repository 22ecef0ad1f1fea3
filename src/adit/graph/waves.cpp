#include "adit/graph/waves.hpp"

#include <algorithm>
#include <exception>
#include <vector>

#include "adit/base/parallel.hpp"

namespace adit {
namespace {

std::vector<std::exception_ptr> attempt_all(std::size_t first, std::size_t count, const IndexedWork& work) {
  std::vector<std::exception_ptr> errors(count);
  parallel_for(count, [&](std::size_t i) {
    try {
      work(first + i);
    } catch (...) {
      errors[i] = std::current_exception();
    }
  });
  return errors;
}

}  // namespace

void run_as_one_wave(std::size_t count, const IndexedWork& work) {
  for (const std::exception_ptr& error : attempt_all(0, count, work)) {
    if (error) std::rethrow_exception(error);
  }
}

void run_in_waves(std::size_t count, const IndexedWork& prepare, const IndexedWork& commit) {
  const std::size_t widest = count > 1 ? 8 * available_threads() : 1;
  for (std::size_t done = 0; done < count;) {
    // Waves start narrow, since the first commits teach the most to later ones.
    const std::size_t width = std::min({done + 1, widest, count - done});
    for (const std::exception_ptr& error : attempt_all(done, width, prepare)) {
      if (error) std::rethrow_exception(error);
      commit(done++);
    }
  }
}

}  // namespace adit
