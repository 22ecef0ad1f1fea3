#include "adit/io/markup/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <new>

#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

class XmlParser {
 public:
  /// XML allows nothing before its declaration, but editors put blank lines there.
  XmlParser(const TextFile& file, XmlHandler& handler)
      : file_(file), handler_(handler), source_(past_white_space(file.text())) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(get(), this);
    XML_SetElementHandler(get(), relay<&XmlParser::open>, relay<&XmlParser::close>);
    XML_SetCharacterDataHandler(get(), relay<&XmlParser::add_part>);
    XML_SetStartDoctypeDeclHandler(get(), relay<&XmlParser::check_doctype>);
    XML_SetSkippedEntityHandler(get(), relay<&XmlParser::refuse_entity>);
  }

  void run() {
    constexpr std::size_t kSlice = std::size_t{8} << 20;
    for (std::size_t done = 0; done < source_.size(); done += kSlice) {
      const std::string_view slice = source_.substr(done, kSlice);
      const bool last = done + slice.size() == source_.size();
      const XML_Status status = XML_Parse(get(), slice.data(), static_cast<int>(slice.size()), last ? 1 : 0);
      if (failure_) std::rethrow_exception(failure_);
      if (status != XML_STATUS_OK) {
        file_.fail(place(),
                   fmt::format("this XML is cut short or malformed ({})", XML_ErrorString(XML_GetErrorCode(get()))),
                   "mend it here, or export the graph again");
      }
      if (!last) check_size(done + slice.size() - static_cast<std::size_t>(place() - source_.data()));
      file_.release(slice);
    }
  }

 private:
  /// An exception must not pass through the library's C frames.
  template <auto Member, class... Arguments>
  static void relay(void* user, Arguments... arguments) {
    auto& self = *static_cast<XmlParser*>(user);
    if (self.failure_) return;
    try {
      (self.*Member)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.get(), XML_FALSE);
    }
  }

  [[nodiscard]] XML_Parser get() const { return parser_.get(); }

  const char* place() {
    offset_ = std::max<XML_Index>(offset_, XML_GetCurrentByteIndex(get()));
    return source_.data() + offset_;
  }

  void check_size(std::size_t size) {
    if (size <= kLongestLine) return;
    file_.fail(place(), fmt::format("this tag or value is longer than {} MiB", kLongestLine >> 20), "shorten it");
  }

  void open(const char* name, const char** attributes) {
    if (++depth_ > kDeepestNesting) {
      file_.fail(place(), fmt::format("elements nest more than {} deep", kDeepestNesting), "flatten the groups");
    }
    check_size(static_cast<std::size_t>(XML_GetCurrentByteCount(get())));
    handler_.open({local_name(name), attributes, place(), text_});
    text_.clear();
  }

  void close(const char* name) {
    --depth_;
    handler_.close(local_name(name), text_);
    text_.clear();
  }

  void add_part(const char* text, int size) {
    place();
    check_size(text_.size() + static_cast<std::size_t>(size));
    text_.append(text, static_cast<std::size_t>(size));
  }

  void check_doctype(const char* /*name*/, const char* /*system*/, const char* /*public_id*/, int has_declarations) {
    if (has_declarations != 0) refuse_entity("", 0);
  }

  [[noreturn]] void refuse_entity(const char* /*name*/, int /*is_parameter*/) {
    file_.fail(place(), "this XML has entities or declarations of its own, which are never expanded",
               "write their text out, and remove the DOCTYPE");
  }

  const TextFile& file_;
  XmlHandler& handler_;
  std::string_view source_;
  /// The text has been decoded already, whatever it declares.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"), XML_ParserFree};
  std::exception_ptr failure_;
  XML_Index offset_ = 0;
  std::size_t depth_ = 0;
  std::string text_;
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (attribute == pair[0]) return pair[1];
  }
  return {};
}

bool is_xml(std::string_view text) {
  const std::string_view starts[] = {"<?", "<!", "<graphml", "<gexf", "<html"};
  return std::ranges::any_of(starts, [&](std::string_view start) { return past_white_space(text).starts_with(start); });
}

std::string_view xml_root(std::string_view text) {
  for (take_until(text, '<'); text.starts_with('?') || text.starts_with('!'); take_until(text, '<')) {
    if (text.starts_with("!--")) text.remove_prefix(std::min(text.find("-->"), text.size()));
  }
  return local_name(text.substr(0, text.find_first_of(" \t\r\n/>")));
}

void parse_xml(const TextFile& file, XmlHandler& handler) { XmlParser(file, handler).run(); }

}  // namespace adit
