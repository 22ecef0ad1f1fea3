#pragma once

#include <string_view>

#include "adit/io/source/text_file.hpp"

namespace adit {

/// An element's start. Names lose their prefixes, since writers disagree on namespaces.
struct XmlTag {
  /// Empty if it has none.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;

  std::string_view name;
  /// Names and values in turn, then null.
  const char** attributes;
  /// Where it is in the file.
  const char* at;
  /// Since the last tag.
  std::string_view text_before;
};

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(const XmlTag& tag) = 0;
  /// `text` is the element's own, after its last child.
  virtual void close(std::string_view name, std::string_view text) = 0;
};

/// Whether `text` starts as XML does, and not as a list of ids in angle brackets.
bool is_xml(std::string_view text);

/// The name of its first element, without a prefix.
std::string_view xml_root(std::string_view text);
/// Expands no entity but XML's own five, and opens no other file. Throws InputError.
void parse_xml(const TextFile& file, XmlHandler& handler);

}  // namespace adit
