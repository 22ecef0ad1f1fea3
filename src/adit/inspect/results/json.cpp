#include "adit/inspect/results/json.hpp"

#include <fmt/format.h>
#include <rapidjson/memorystream.h>

#include <charconv>

#include "adit/base/decimal.hpp"
#include "adit/inspect/results/parse.hpp"

namespace adit::results {

namespace {

/// Takes the parser's events. RapidJSON's own numbers are inexact or, at full precision, undefined for the like of
/// 0e44.
class ExactDocument : public rapidjson::Document {
 public:
  bool RawNumber(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    std::uint64_t whole = 0;
    const auto [end, error] = std::from_chars(text, text + size, whole);
    if (error == std::errc() && end == text + size) return Uint64(whole);
    const std::optional<double> real = parse_decimal({text, size});
    // A p may be too small for a double.
    const bool is_tiny = std::string_view(text, size).find("e-") != std::string_view::npos;
    return (real || is_tiny) && Double(real.value_or(0));
  }
};

}  // namespace

Json Json::parse(std::string_view text, rapidjson::Document& document) {
  ExactDocument exact;
  auto read = [&](rapidjson::Document& /*itself*/) {
    rapidjson::MemoryStream stream(text.data(), text.size());
    // Iteratively, so that no nesting can overflow the stack.
    constexpr unsigned kFlags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
    if (!rapidjson::Reader().Parse<kFlags>(stream, exact)) throw Malformed("this JSON is cut short or malformed");
    return true;
  };
  document.Swap(exact.Populate(read));
  if (!document.IsObject()) throw Malformed("this JSON is not an object");
  return {document, ""};
}

void Json::expect(bool holds, std::string_view kind) const {
  if (!holds) throw Malformed(fmt::format("the field '{}' lacks {} where one belongs", field_, kind));
}

bool Json::has(const char* name) const {
  expect(value_->IsObject(), "an object");
  const auto found = value_->FindMember(name);
  return found != value_->MemberEnd() && !found->value.IsNull();
}

Json Json::operator[](const char* name) const {
  if (!has(name)) throw Malformed(fmt::format("the field '{}' is missing", name));
  return {value_->FindMember(name)->value, name};
}

std::string Json::text() const {
  expect(value_->IsString(), "a string");
  return {value_->GetString(), value_->GetStringLength()};
}

bool Json::flag() const {
  expect(value_->IsBool(), "true or false");
  return value_->GetBool();
}

std::uint64_t Json::whole() const {
  expect(value_->IsUint64(), "a whole number");
  return value_->GetUint64();
}

double Json::real() const {
  expect(value_->IsNumber(), "a number");
  return value_->GetDouble();
}

std::vector<Json> Json::list() const {
  expect(value_->IsArray(), "a list");
  std::vector<Json> elements;
  elements.reserve(value_->Size());
  for (const rapidjson::Value& element : value_->GetArray()) elements.push_back({element, field_});
  return elements;
}

std::vector<std::string> Json::texts() const {
  std::vector<std::string> all;
  for (const Json& element : list()) all.push_back(element.text());
  return all;
}

std::vector<std::vector<std::string>> Json::lists_of_texts() const {
  std::vector<std::vector<std::string>> lists;
  for (const Json& element : list()) lists.push_back(element.texts());
  return lists;
}

std::vector<std::pair<std::string, Json>> Json::members() const {
  expect(value_->IsObject(), "an object");
  std::vector<std::pair<std::string, Json>> all;
  for (auto member = value_->MemberBegin(); member != value_->MemberEnd(); member = member + 1) {
    all.emplace_back(Json(member->name, field_).text(), Json(member->value, field_));
  }
  return all;
}

}  // namespace adit::results
