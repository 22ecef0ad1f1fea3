#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "adit/io/source/bytes.hpp"

namespace adit {

struct ArchiveMember {
  /// Empty for the content of a file that was only compressed.
  std::string path;
  Bytes bytes;
  /// Set for a large member that was left packed: its place in the archive, which `bytes` then is.
  std::optional<std::size_t> entry;
};

/// Whether `bytes` start as gzip, bzip2, xz, zstd, zip or tar do.
bool is_packed(std::string_view bytes);

/// The plain files inside `packed`. Throws InputError, naming `name`, if it is cut or damaged.
std::vector<ArchiveMember> unpack(const Bytes& packed, std::string_view name);

/// Unpacks one member a piece at a time.
class MemberStream {
 public:
  virtual ~MemberStream() = default;
  /// Appends until `buffer` has `size` bytes. False if the member ended first.
  virtual bool fill(Pen& buffer, std::size_t size) = 0;
};

std::unique_ptr<MemberStream> open_member(const Bytes& packed, std::size_t entry, std::string_view name);

}  // namespace adit
