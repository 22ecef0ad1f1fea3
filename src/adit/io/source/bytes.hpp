#pragma once

#include <string>
#include <string_view>

#include "adit/base/pen.hpp"

namespace adit {

/// The content of a file, mapped or in memory. Copies share it.
struct Bytes {
  std::string_view view;
  std::shared_ptr<const void> owner;
  bool mapped = false;

  /// Lets the system take back the pages of a mapped `part`. It stays readable.
  void release(std::string_view part) const;
};

/// In a block of just its size.
Bytes frozen(Pen buffer);

/// Maps a plain file, and reads anything else to its end. "-" is standard input. Messages call it `name`.
Bytes read_bytes(const std::string& path, std::string_view name);

/// The one that an XML declaration names. Empty if there is none, or it is UTF-8.
std::string declared_encoding(std::string_view text);
/// Empty unless ICU is sure of it.
std::string detected_encoding(std::string_view text);

/// `text` as UTF-8. Throws InputError, naming `file`, if it is not in `encoding`.
Bytes converted(std::string_view text, const std::string& encoding, std::string_view file);

}  // namespace adit
