#include "adit/inspect/results/account.hpp"

#include <rapidjson/writer.h>

#include <algorithm>
#include <filesystem>

#include "adit/base/files.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/inspect/results/json.hpp"
#include "adit/inspect/results/parse.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit::results {
namespace {

/// The report's page reads these from the text itself.
void check_shown_fields(const Json& json) {
  static_cast<void>(json["command"].texts());
  for (const char* phase : {"load", "prepare", "mine", "merge", "total"})
    static_cast<void>(json["seconds"][phase].real());
  if (json["ranks"].list().empty()) throw Malformed("the field 'ranks' is empty");
  for (const Json& rank : json["ranks"].list()) {
    for (const char* field : {"threads", "busy_seconds"}) static_cast<void>(rank[field].real());
  }
}

}  // namespace

Account parse_account(const std::string& path, std::string text, std::span<const PatternKind> kinds) {
  Account account{path, std::move(text)};
  try {
    rapidjson::Document document;
    const Json json = Json::parse(account.json, document);
    if (json["format_version"].whole() > kAccountVersion)
      throw InputError(printable(path), 0, "a newer Adit wrote this", "use that version");
    account.miner = json["miner"].text();
    if (std::ranges::count(kinds, account.miner, &PatternKind::miner) == 0)
      throw Malformed(excerpt(account.miner) + " is not a miner");
    for (const auto& [name, value] : json["options"].members()) {
      if (value.is_text() || value.flag()) account.options[name] = value.is_text() ? value.text() : "true";
    }
    account.graph_path = json["graph"]["path"].text();
    if (json["graph"].has("form")) account.graph_form = json["graph"]["form"].text();
    account.graph_checksum = json["graph"]["checksum"].text();
    account.directed = json["graph"]["directed"].flag();
    account.complete = json["complete"].flag();
    account.patterns = json["patterns"].whole();
    if (json.has("tested")) account.tested = json["tested"].whole();
    if (json.has("tested_from_support")) account.tested_from_support = json["tested_from_support"].whole();
    if (json.has("stopped_by")) account.stopped_by = json["stopped_by"].text();
    account.is_of_rank = json.has("rank");
    if (account.is_of_rank) account.knows_options = json["rank"]["knows_options"].flag();
    check_shown_fields(json);
  } catch (const Malformed& error) {
    throw InputError(printable(path), 0, error.what(), "copy this account of the run again, or move it away");
  }
  return account;
}

std::string account_for_page(const Account& account, std::vector<std::string> (*tidy)(std::vector<std::string>)) {
  rapidjson::Document whole;
  rapidjson::Document shown(rapidjson::kObjectType);
  const auto text = [&](const std::string& value) {
    return rapidjson::Value(value.data(), static_cast<rapidjson::SizeType>(value.size()), shown.GetAllocator());
  };
  const std::vector<std::string> command = tidy(Json::parse(account.json, whole)["command"].texts());
  whole["command"].Clear();
  for (const std::string& word : command) whole["command"].PushBack(text(word), shown.GetAllocator());
  for (const auto& [name, value] : account.options) {
    rapidjson::Value& option = whole["options"][text(name)];
    if (option.IsString()) option = text(tidy({"--" + name, value})[1]);
  }
  for (const char* field :
       {"version", "command", "options", "complete", "stopped_by", "resumed", "patterns", "seconds", "ranks"}) {
    if (whole.HasMember(field)) shown.AddMember(rapidjson::StringRef(field), whole[field], shown.GetAllocator());
  }
  rapidjson::StringBuffer out;
  rapidjson::Writer writer(out);
  shown.Accept(writer);
  return {out.GetString(), out.GetSize()};
}

bool is_of_stopped_run(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  try {
    rapidjson::Document document;
    return !Json::parse(File::open(path).read_all(), document)["complete"].flag();
  } catch (const Malformed&) {
    return false;
  }
}

std::optional<Account> find_account(const std::string& result_path, const Sources& sources,
                                    std::span<const PatternKind> kinds) {
  for (const std::string_view base : {std::string_view(result_path), without_compression_suffix(result_path)}) {
    const std::string path = std::string(base) + ".run.json";
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) continue;
    return parse_account(path, std::string(TextFile(open_single_file(path, sources, "", "unpack it")).text()), kinds);
  }
  return std::nullopt;
}

}  // namespace adit::results
