#pragma once

#include <mutex>

#include "adit/adit.hpp"
#include "adit/commands/findings.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/commands/mined_result.hpp"

namespace adit::api {

/// An option as the library's messages have it: `min_support`.
std::string as_keyword(std::string_view option);

/// The miners, and every other command that has a function. Reading a graph is "import", and a result "read".
const std::vector<Command>& commands();

/// One call of the library.
class Library {
 public:
  explicit Library(const Callbacks& callbacks, Speller spell = as_keyword);
  Library(const Library&) = delete;
  Library& operator=(const Library&) = delete;

  /// Checks the names and kinds of the options, and does `work` on the threads that they ask for.
  void call(std::string_view command, std::vector<std::string> operands, const Options& options,
            const std::function<void(const Arguments&)>& work) const;
  /// The same, for work that gives a value.
  template <class Work, class Value = std::invoke_result_t<Work, const Arguments&>>
  requires(!std::is_void_v<Value>) Value
      call(std::string_view command, std::vector<std::string> operands, const Options& options, Work work)
  const {
    std::optional<Value> value;
    call(command, std::move(operands), options, [&](const Arguments& arguments) { value.emplace(work(arguments)); });
    return std::move(*value);
  }

  /// Reads `input`, which holds tables in memory, or else `path`.
  [[nodiscard]] std::shared_ptr<const Graph> load(const std::string& path, const Options& options,
                                                  const std::function<Input()>& input = {}) const;

  commands::FrontEnd front;
};

/// Hold it while HDF5 is in use, since that may not be safe across threads.
[[nodiscard]] std::unique_lock<std::recursive_mutex> lock_hdf5();

}  // namespace adit::api
