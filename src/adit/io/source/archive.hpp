#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adit/io/source/bytes.hpp"

namespace adit {

struct ArchiveMember {
  /// Empty for the content of a file that was only compressed.
  std::string path;
  Bytes bytes;
};

/// Whether `bytes` start as gzip, bzip2, xz, zstd, zip or tar do.
bool is_packed(std::string_view bytes);

/// The plain files inside `packed`, in memory. Throws InputError, naming `name`, if it is cut or damaged.
std::vector<ArchiveMember> unpack(const Bytes& packed, std::string_view name);

}  // namespace adit
