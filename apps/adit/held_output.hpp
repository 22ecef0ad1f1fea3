#pragma once

#include <string>

#include "adit/base/files.hpp"

namespace adit::cli {

/// For a launcher that garbles standard output when a note overtakes it. While one lives, standard output collects in
/// a file, so that it can follow the last note.
class HeldOutput {
 public:
  explicit HeldOutput(const std::string& folder);
  void release();

 private:
  File real_ = File::standard_output();
  File held_;
};

}  // namespace adit::cli
