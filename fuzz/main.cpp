// libFuzzer's entry points. ADIT_FUZZ_TARGET names the target.

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "adit/errors.hpp"
#include "targets.hpp"

namespace {

const adit::fuzz::Target& chosen_target() {
  const char* const name = std::getenv("ADIT_FUZZ_TARGET");
  const auto& all = adit::fuzz::targets();
  const auto found = std::ranges::find(all, name == nullptr ? "" : name, &adit::fuzz::Target::name);
  if (found != all.end()) return *found;
  std::fputs("set ADIT_FUZZ_TARGET to one of those in fuzz/targets.cpp\n", stderr);
  std::exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const adit::fuzz::Target& target = chosen_target();
  try {
    target.run({reinterpret_cast<const char*>(data), size});
  } catch (const adit::InputError&) {
    return 0;
  }
  return 0;
}
