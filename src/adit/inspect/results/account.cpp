#include "adit/inspect/results/account.hpp"

#include <algorithm>
#include <filesystem>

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

Account read_account(const std::string& path, std::span<const PatternKind> kinds) {
  const TextFile file(open_single_file(path, "", "unpack it"));
  Account account{path, std::string(file.text())};
  try {
    rapidjson::Document document;
    const Json json = Json::parse(account.json, document);
    if (json["format_version"].whole() > kAccountVersion) file.fail("a newer Adit wrote this", "use that version");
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
    check_shown_fields(json);
  } catch (const Malformed& error) {
    file.fail(error.what(), "copy this account of the run again, or move it away");
  }
  return account;
}

}  // namespace

std::optional<Account> find_account(const std::string& result_path, std::span<const PatternKind> kinds) {
  for (const std::string_view base : {std::string_view(result_path), without_compression_suffix(result_path)}) {
    const std::string path = std::string(base) + ".run.json";
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path, ignored)) return read_account(path, kinds);
  }
  return std::nullopt;
}

}  // namespace adit::results
