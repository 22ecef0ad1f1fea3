#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "../graph/describe.hpp"
#include "adit/base/files.hpp"
#include "adit/errors.hpp"
#include "adit/io/read_graph.hpp"

namespace adit {

/// (name, content)
using NamedFiles = std::vector<std::pair<std::string, std::string>>;

/// A folder that lasts as long as a test.
class Scratch {
 public:
  explicit Scratch(const NamedFiles& files = {}) {
    if (::mkdtemp(path_.data()) == nullptr) throw SystemError("create " + path_, errno);
    for (const auto& [name, content] : files) write(name, content);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] std::string path(const std::string& name = "") const {
    return name.empty() ? path_ : path_ + "/" + name;
  }

  std::string write(const std::string& name, const std::string& content) {
    std::filesystem::remove(path(name));
    File::create(path(name)).write(content);
    return path(name);
  }

 private:
  std::string path_ = testing::TempDir() + "adit-XXXXXX";
};

inline LoadedGraph read_folder(const NamedFiles& files, const ReadOptions& options = {}) {
  return read_graph(Scratch(files).path(), options);
}

inline LoadedGraph read_content(const std::string& content) { return read_graph(Scratch().write("input", content)); }

inline std::string with_flags(std::string_view text) {
  return spelled(text, [](std::string_view option) { return "--" + std::string(option); });
}

inline testing::AssertionResult is_refused(const std::string& path, const std::string& expected,
                                           const ReadOptions& options = {}) {
  try {
    read_graph(path, options);
  } catch (const InputError& error) {
    if (with_flags(error.what()).find(expected) != std::string::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "'" << expected << "' is not in: " << error.what();
  }
  return testing::AssertionFailure() << "it was read, despite '" << expected << "'";
}

inline testing::AssertionResult has_note(const LoadedGraph& loaded, const std::string& expected) {
  std::string all;
  for (const Diagnostic& note : loaded.notes)
    all += (note.level == Diagnostic::Level::warning ? "warning: " : "") + with_flags(note.text) + '\n';
  if (all.find(expected) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "'" << expected << "' is not in " << all;
}

}  // namespace adit
