#include "adit/io/markup/json_records.hpp"

#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include "adit/base/text.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/columns.hpp"

namespace adit {
namespace {

/// Takes RapidJSON's events, whose names it fixes.
class RecordHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, RecordHandler> {
 public:
  RecordHandler(const TextFile& file, const rapidjson::MemoryStream& stream,
                const std::function<void(const JsonRecord&)>& take)
      : file_(file), stream_(stream), take_(take) {}

  bool StartObject() { return open(false); }
  bool StartArray() { return open(true); }
  bool EndObject(rapidjson::SizeType /*members*/) { return close(); }
  bool EndArray(rapidjson::SizeType /*elements*/) { return close(); }
  bool Key(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    key_.assign(text, size);
    if (places_.back() == Place::kOtherRecord &&
        is_among(plain_title(key_), "target to end dst endnode targetid toid endid object tail"))
      note_other_list(true);
    return true;
  }
  bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) { return add({text, size}, false); }
  bool RawNumber(const char* text, rapidjson::SizeType size, bool /*copy*/) { return add({text, size}, true); }
  bool Bool(bool value) { return add(value ? "true" : "false", false); }

  JsonSetting setting;

 private:
  using Kind = JsonRecord::Kind;
  enum class Place : std::uint8_t {
    kOutside,
    kTop,
    kRecords,
    kKeyedNodes,
    kAdjacency,
    kRecord,
    kPair,
    kFields,
    kValues,
    kOtherList,
    kOtherRecord
  };

  [[nodiscard]] const char* here() const { return file_.text().data() + stream_.Tell(); }

  Place open_list(bool is_array) {
    if (is_among(key_, "nodes vertices")) return kind_ = Kind::kNode, is_array ? Place::kRecords : Place::kKeyedNodes;
    if (!is_array) return is_among(key_, "elements graph options") ? Place::kTop : Place::kOutside;
    kind_ = key_ == "elements" ? Kind::kEither : Kind::kEdge;
    if (key_ == "adjacency") return Place::kAdjacency;
    return is_among(key_, "links edges elements") ? Place::kRecords : Place::kOtherList;
  }

  void note_other_list(bool has_edges) {
    if (setting.has_other_edges || (setting.other_list_at != nullptr && !has_edges)) return;
    setting.other_list =
        keys_[static_cast<std::size_t>(std::ranges::find(places_, Place::kOtherList) - places_.begin())];
    setting.other_list_at = here();
    setting.has_other_edges = has_edges;
  }

  void start_record() {
    record_.kind = kind_;
    record_.at = here();
    record_.fields.clear();
    if (places_.back() == Place::kKeyedNodes) record_.fields.push_back({"id", key_});
    record_.owner = adjacency_rows_ > 0 && kind_ == Kind::kEdge ? std::optional(adjacency_rows_ - 1) : std::nullopt;
  }

  Place place_of(bool is_array) {
    if (places_.empty()) return is_array ? Place::kRecords : Place::kTop;
    switch (places_.back()) {
      case Place::kTop:
        return open_list(is_array);
      case Place::kOtherList:
        return note_other_list(false), Place::kOtherRecord;
      case Place::kAdjacency:
        return ++adjacency_rows_, Place::kRecords;
      case Place::kRecords:
      case Place::kKeyedNodes:
        start_record();
        return !is_array ? Place::kRecord : kind_ == Kind::kEdge ? Place::kPair : Place::kOutside;
      case Place::kPair:
        if (is_array)
          file_.fail(here(), "the end of this edge is a list", "give each node a number or a text as its id");
        return Place::kFields;
      case Place::kRecord:
      case Place::kFields:
      case Place::kValues:
        if (is_array) return Place::kValues;
        if (places_.back() == Place::kRecord && is_among(key_, "data attributes metadata properties"))
          return Place::kFields;
        if (setting.nested.size() < kMostNamed) setting.nested.insert(key_);
        return Place::kOutside;
      default:
        return Place::kOutside;
    }
  }

  bool open(bool is_array) {
    if (places_.size() == kDeepestNesting) {
      file_.fail(here(), fmt::format("this JSON nests more than {} deep", kDeepestNesting), "flatten it");
    }
    const Place place = place_of(is_array);
    // The keys inside what is left out must not rename the list around it.
    keys_.push_back(key_);
    places_.push_back(place);
    return true;
  }

  bool close() {
    if (places_.back() == Place::kRecord || places_.back() == Place::kPair) take_(record_);
    key_ = std::move(keys_.back());
    keys_.pop_back();
    places_.pop_back();
    return true;
  }

  bool add(std::string_view value, bool is_number) {
    const Place place = places_.empty() ? Place::kOutside : places_.back();
    if (place == Place::kTop && key_ == "directed") setting.directed = value == "true" || value == "1";
    if (place == Place::kTop && key_ == "type" && is_among(value, "directed undirected"))
      setting.directed = value == "directed";
    if (place == Place::kRecords && kind_ == Kind::kNode) {
      start_record();
      record_.fields.push_back({"id", std::string(value), is_number});
      take_(record_);
    } else if (place == Place::kPair) {
      constexpr std::string_view kParts[] = {"source", "target", "weight"};
      const std::string_view key = kParts[std::min<std::size_t>(record_.fields.size(), 2)];
      record_.fields.push_back({std::string(key), std::string(value), is_number});
    } else if (place == Place::kRecord || place == Place::kFields || place == Place::kValues) {
      if (key_.size() > kLongestTitle) file_.fail(here(), "the key " + excerpt(key_) + " is too long", "shorten it");
      if (!key_.empty())
        record_.fields.push_back(
            {key_, std::string(value), is_number, std::ranges::count(places_, Place::kFields) > 0});
    }
    return true;
  }

  static constexpr std::size_t kMostNamed = 10;

  const TextFile& file_;
  const rapidjson::MemoryStream& stream_;
  const std::function<void(const JsonRecord&)>& take_;
  // For each object or list that is open.
  std::vector<Place> places_;
  std::vector<std::string> keys_;
  std::string key_;
  Kind kind_ = Kind::kEither;
  std::size_t adjacency_rows_ = 0;
  JsonRecord record_;
};

}  // namespace

JsonField JsonRecord::find(std::string_view keys) const {
  JsonField found;
  for (const bool is_inner : {false, true}) {
    for (std::string_view rest = keys; found.key.empty() && !rest.empty();) {
      const std::string_view key = take_word(rest);
      for (const JsonField& field : fields) {
        if (field.key != key || field.is_inner != is_inner) continue;
        found = found.key.empty() ? field
                                  : JsonField{field.key, std::move(found.value) + "," + field.value, false, is_inner};
      }
    }
  }
  return found;
}

JsonSetting for_each_json_record(const TextFile& file, const std::function<void(const JsonRecord&)>& take) {
  constexpr std::string_view kRemedy = "check whether the file is cut short, and that it holds one graph";
  rapidjson::MemoryStream stream(file.text().data(), file.text().size());
  RecordHandler handler(file, stream, take);
  const rapidjson::ParseResult result =
      rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseNanAndInfFlag>(stream,
                                                                                                        handler);
  if (result.Code() == rapidjson::kParseErrorDocumentRootNotSingular) {
    file.fail(file.text().data() + result.Offset(), "this is JSON Lines, or several JSON documents",
              "save one document with the lists 'nodes' and 'edges', or two tables");
  }
  if (result.IsError()) refuse_json(file, result.Offset(), rapidjson::GetParseError_En(result.Code()), kRemedy);
  return std::move(handler.setting);
}

void refuse_json(const TextFile& file, std::size_t offset, std::string_view detail, std::string_view remedy) {
  if (detail.ends_with('.')) detail.remove_suffix(1);
  file.fail(file.text().data() + offset,
            fmt::format("this JSON is cut short or malformed at byte {} ({})", with_commas(offset), detail), remedy);
}

}  // namespace adit
