#pragma once

#include <string>
#include <vector>

#include "adit/io/source/text_file.hpp"

namespace adit {

/// What a path holds. Readers cannot tell an archive from a folder.
struct Input {
  std::string name;
  bool is_folder = false;
  /// Sorted by key, and without hidden files. There is at least one, or else a folder.
  std::vector<InputFile> files;
  /// The paths of the folders inside. The files of an archive's folders are among `files`.
  std::vector<std::string> folders;
  Sources sources;

  /// The file with this base name, which may start with *, or null. Throws InputError if several have it.
  [[nodiscard]] const InputFile* find(std::string_view base_name) const;
};

/// The content, decompressed if need be. Of a compressed file it unpacks about `most` bytes.
Content open_content(const InputFile& file, std::size_t most = SIZE_MAX);
/// Its start, to tell whether it belongs to the graph. That alone does not make it a source.
Bytes glance_at(InputFile file, std::size_t most);
inline TextFile read_text(const InputFile& file, std::size_t most = SIZE_MAX) {
  return {file, open_content(file, most)};
}

std::string_view without_compression_suffix(std::string_view path);

/// Opens a file, a folder, an archive, or standard input ("-"). Throws InputError.
/// Each file that is then read is added to `sources`.
Input open_input(const std::string& path, const Sources& sources, const std::string& encoding = {});

/// Likewise for an option that takes one file. `remedy` is for a path that holds several.
InputFile open_single_file(const std::string& path, const Sources& sources, const std::string& encoding,
                           std::string_view remedy);

inline constexpr std::string_view kFramesName = "tables in memory";
/// It leaves out frames without columns. Throws InputError if there are no edges, or columns differ in length.
Input as_table_folder(std::vector<Frame> frames);

}  // namespace adit
