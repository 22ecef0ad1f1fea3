#include "adit/patterns/renderer.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace adit {
namespace {

void append_escaped(std::string& out, std::string_view name, Format format) {
  if (format != Format::lg) return format == Format::text ? void(out += printable(name)) : append_json(out, name);
  // gSpan files split at white space, and items are joined by |.
  std::string word;
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    word += byte <= ' ' || c == '|' || c == '%' || byte == 0x7F ? fmt::format("%{:02X}", byte) : std::string(1, c);
  }
  out += printable(word);
}

std::optional<Values> cell_of(const Fields& fields, std::string_view title) {
  if (!title.starts_with(kImageColumn)) return fields.find(title);
  return fields["vertices"].find(title.substr(kImageColumn.size()));
}

void write_lift(const Fields& fields, Pen& out) {
  std::optional<Values> lift = fields.find("lift");
  if (!lift) return;
  out << "\n  lift " << rounded(lift->real()) << ": ";
  if (auto edges = fields.find("edges"); edges && edges->tag() == Tag::number)
    out << counted(edges->whole(), "edge") << ", and ";
  out << rounded(fields["expected"].real()) << " expected by chance";
}

}  // namespace

Renderer::Renderer(const Wording& wording, const Vocabulary& vocabulary, const Graph& source, bool display,
                   Format format, std::vector<std::string> columns)
    : graph(source),
      wording_(wording),
      vocabulary_(vocabulary),
      format_(format),
      columns_(std::move(columns)),
      names_(graph, display),
      words_(all_escaped(vocabulary.words, format)) {
  if (wording.names_vertices) vertices_ = all_escaped(vertex_names(graph, display || format == Format::text), format);
}

void Renderer::render(std::string_view record, Pen& out) const {
  const Part part = part_of(record);
  if (part == Part::text && wording_.write_old_line != nullptr)
    return wording_.write_old_line(record, format_, graph, out);
  if (part == Part::text || part == Part::summary) return void(out << (part == Part::text ? record : ""));
  if (part == Part::more) return write_more({record.substr(1), vocabulary_}, out);
  const std::string_view closing = format_ == Format::jsonl ? "]}\n" : format_ == Format::csv ? "]\"\n" : "\n";
  if (part == Part::end) return void(out << closing);
  const Fields fields(record, vocabulary_);
  if (format_ == Format::jsonl) write_json_line(fields, out);
  if (format_ == Format::csv) write_row(fields, part == Part::head, out);
  if (format_ == Format::lg) wording_.write_lg(fields, *this, out);
  if (format_ == Format::text) wording_.write_text(fields, *this, out), write_lift(fields, out);
  (out << '\n').drop(part == Part::head ? closing.size() : 0);
}

std::string Renderer::text_of(std::string_view record) const {
  Pen out;
  return render(record, out), std::string(out.view());
}

Strings Renderer::all_escaped(const Strings& names, Format format) {
  StringList all;
  std::string escaped;
  for (std::size_t i = 0; i < names.size(); ++i, escaped.clear())
    append_escaped(escaped, names[i], format), all.push_back(escaped);
  all.values.resize(all.values.size() + kShortName);
  return std::move(all).freeze();
}

void Renderer::write_spelled(std::string_view name, Pen& out) const {
  thread_local std::string escaped;
  escaped.clear(), append_escaped(escaped, name, format_);
  out << escaped;
}

void Renderer::write_vertices(Values& list, Pen& out) const {
  const std::size_t size = list.list();
  for (std::size_t i = 0; i < size; ++i) write_vertex(read_vertex(list), out), out << ", ";
  out.drop(size > 0 ? 2 : 0);
}

/// One loop, which keeps its place in registers, as this is most of the cost of writing.
void Renderer::write_json(Values values, Pen& out) const {
  constexpr std::size_t kRoom = 4096;
  constexpr std::size_t kRoomAToken = kMostDepth + 2 * Pen::kMostDigits;
  // Twice the values that a list or a map still has, plus one for a map.
  std::uint64_t left = UINT64_MAX - 1;
  std::array<std::uint64_t, kMostDepth> outer;
  std::size_t depth = 0;
  char* at = out.room(kRoom);
  const char* limit = at + kRoom - kRoomAToken;
  const auto make_room = [&](std::size_t more) {
    out.advance_to(at), limit = (at = out.room(kRoom + more)) + kRoom - kRoomAToken;
  };
  while (!values.empty()) {
    if (at > limit) make_room(0);
    const auto [tag, value] = values.next();
    left -= 2;
    if (tag >= Tag::list) {
      *at++ = tag == Tag::list ? '[' : '{';
      outer[depth++] = std::exchange(left, tag == Tag::list ? 2 * value : 4 * value + 1);
      if (value > 0 && !values.empty()) continue;
    } else if (tag == Tag::number) {
      at = Pen::put(at, value);
    } else if (tag <= Tag::vertex) {
      const std::string_view name = tag == Tag::word ? words_[value] : vertices_[value];
      if (name.size() > Pen::kMostDigits) make_room(name.size());
      at = put(at, name);
    } else {
      out.advance_to(at);
      tag == Tag::text ? write_spelled(values.take_bytes(value), out) : void(out << values.take_bytes(value));
      at = out.room(0), make_room(0);
    }
    // The list of a head ends early.
    for (; depth > 0 && (left < 2 || values.empty()); left = outer[--depth]) *at++ = left % 2 == 0 ? ']' : '}';
    *at++ = left % 4 == 3 ? ':' : ',';
  }
  out.advance_to(at);
}

void Renderer::write_json_line(const Fields& fields, Pen& out) const {
  out << '{';
  fields.visit_until([&](FieldName field, Values value) {
    if (field.is_derived) return false;
    // Only a file, which has no words, can have fields of a user's.
    vocabulary_.words.empty() ? write_spelled(field.name, out) : void(out << '"' << field.name << '"');
    return write_json(value, out << ':'), false;
  });
  out.drop(1);
  out << '}';
}

void Renderer::write_row(const Fields& fields, bool is_head, Pen& out) const {
  thread_local Pen json;
  std::string row;
  append_joined(row, columns_, ",", [&](const std::string& title) {
    json.clear();
    const auto field = std::ranges::find(vocabulary_.fields, title, &FieldName::name);
    if (field != vocabulary_.fields.end() && field->is_derived) {
      wording_.write_column(title, fields, *this, json);
    } else if (std::optional<Values> value = cell_of(fields, title)) {
      if (value->tag() >= Tag::word && value->tag() <= Tag::text) return append_csv(row, value->text());
      write_json(*value, json), json.drop(1);
    }
    const bool goes_on = is_head && &title == &columns_.back();
    goes_on ? void(row += '"' + with_quotes_doubled(json.view()) + '"') : append_csv(row, json.view());
  });
  out << row;
}

void Renderer::write_more(Values members, Pen& out) const {
  if (format_ == Format::text) return wording_.write_more_text(members, *this, out);
  Pen cell;
  Pen& json = format_ == Format::csv ? cell : out;
  write_json(members, json << ','), json.drop(1);
  out << with_quotes_doubled(cell.view());
}

}  // namespace adit
