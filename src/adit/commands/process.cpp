#include "adit/commands/process.hpp"

#include <unistd.h>

#include <filesystem>

#include "adit/base/atomic_file.hpp"
#include "adit/base/parallel.hpp"

namespace adit::commands {

std::vector<Option> ProcessParams::options() {
  return {option::whole("threads", threads, "threads a process; by default, the CPUs it may use", 1, 1024).incidental(),
          option::flag("independent", is_independent, "in a task farm: run alone, whatever started this").incidental()};
}

std::size_t thread_count(const Arguments& arguments) {
  return arguments.has("threads") ? arguments.read<ProcessParams>().threads : available_threads();
}

std::string spill_folder(const Arguments& arguments) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const auto is_usable = [&](const fs::path& folder) {
    return fs::is_directory(folder, ignored) && ::access(folder.c_str(), W_OK) == 0;
  };
  if (arguments.has("spill")) {
    fs::create_directories(arguments.text("spill"), ignored);
    if (!is_usable(arguments.text("spill")))
      arguments.reject("spill", "cannot hold files", "name a folder that you may write to");
    return arguments.text("spill");
  }
  // /tmp is often small or in memory, and Slurm names it if nobody has chosen a folder.
  const bool is_job = std::getenv("SLURM_JOB_ID") != nullptr;
  const char* const named = std::getenv("TMPDIR");
  if (named != nullptr && is_usable(named) && !(is_job && fs::equivalent(named, "/tmp", ignored))) return named;
  // The output has to fit beside itself anyway.
  if (const std::string output = arguments.text("output"); !output.empty() && output != "-") {
    const Destination target(output);
    const fs::path beside = fs::absolute(target.path, ignored).parent_path();
    if (!target.is_stream && is_usable(beside)) return beside;
  }
  return is_job && is_usable(".") ? fs::current_path(ignored) : "/tmp";
}

}  // namespace adit::commands
