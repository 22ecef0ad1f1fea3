#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "adit/base/sources.hpp"
#include "adit/io/source/archive.hpp"

namespace adit {

/// The start of a file, and the way to the rest if there is more.
struct Content {
  Bytes start;
  std::shared_ptr<MemberStream> rest;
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

  /// The last part of `key`.
  [[nodiscard]] std::string_view base_name() const { return std::string_view(key).substr(key.rfind('/') + 1); }
  /// The content, decompressed if need be.
  [[nodiscard]] Bytes load() const { return open(SIZE_MAX).start; }
  /// The same, but of a compressed file it unpacks about `most` bytes.
  [[nodiscard]] Content open(std::size_t most) const;
  /// Its start, to tell whether it belongs to the graph. That alone does not make it a source.
  [[nodiscard]] Bytes glance(std::size_t most) const;
};

/// What a path holds. Readers cannot tell an archive from a folder.
struct Input {
  std::string name;
  bool is_folder = false;
  /// Sorted by key, and without hidden files. There is at least one, or else a folder.
  std::vector<InputFile> files;
  /// The paths of the folders inside. The files of an archive's folders are among `files`.
  std::vector<std::string> folders;
  Sources sources;

  /// The file with this base name, or null. Throws InputError if several have it.
  [[nodiscard]] const InputFile* find(std::string_view base_name) const;
  [[nodiscard]] const InputFile* find_ending(std::string_view ending) const;
};

std::string_view without_compression_suffix(std::string_view path);

/// Opens a file, a folder, an archive, or standard input ("-"). Throws InputError.
/// Each file that is then read is added to `sources`.
Input open_input(const std::string& path, const Sources& sources, const std::string& encoding = {});

/// Likewise for an option that takes one file. `remedy` is for a path that holds several.
InputFile open_single_file(const std::string& path, const Sources& sources, const std::string& encoding,
                           std::string_view remedy);

}  // namespace adit
