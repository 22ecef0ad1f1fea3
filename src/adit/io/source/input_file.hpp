#pragma once

#include <functional>
#include <optional>
#include <string>

#include "adit/base/sources.hpp"
#include "adit/io/source/archive.hpp"
#include "adit/io/source/frame.hpp"

namespace adit {

/// The start of a file, and the way to the rest if there is more.
struct Content {
  Bytes start;
  std::shared_ptr<MemberStream> rest;
  /// If so, unpacks it all anew.
  std::function<Bytes()> whole;
};

/// A file on disk or in an archive.
struct InputFile {
  /// For messages.
  std::string name;
  /// Its path inside the folder or archive, in lower case and without a compression suffix.
  std::string key;
  /// Where it is on disk; empty if it is not there as it stands.
  std::string path;
  /// Its content, if that has been read already.
  std::optional<Bytes> bytes;
  /// If the user named one.
  std::string encoding;
  /// As in ArchiveMember.
  std::optional<std::size_t> entry;
  /// Whether it is a sheet of a workbook, written out as CSV.
  bool is_sheet = false;
  /// Gets `path` when it is opened.
  Sources sources;
  /// For a table in memory. `bytes` then has an empty line for its titles and each row, to give them places.
  std::shared_ptr<const Frame> frame;

  /// The last part of `key`.
  [[nodiscard]] std::string_view base_name() const { return std::string_view(key).substr(key.rfind('/') + 1); }
};

}  // namespace adit
