#include "adit/patterns/renderer.hpp"

#include <fmt/format.h>

namespace adit {
namespace {

/// Copying this much of any name costs less than a branch on its size.
constexpr std::size_t kShortName = 16;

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

Strings all_escaped(const Strings& names, Format format) {
  std::vector<std::uint64_t> offsets{0};
  std::string bytes;
  for (std::size_t i = 0; i < names.size(); ++i)
    append_escaped(bytes, names[i], format), offsets.push_back(bytes.size());
  bytes.append(kShortName, '\0');
  return {{std::move(offsets), std::vector(bytes.begin(), bytes.end())}};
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

void Renderer::write_escaped(const Strings& names, std::size_t place, Pen& out) {
  const std::string_view name = names[place];
  char* const at = out.room(name.size() + kShortName);
  std::memcpy(at, name.data(), kShortName);
  if (name.size() > kShortName) std::memcpy(at, name.data(), name.size());
  out.advance_to(at + name.size());
}

void Renderer::write_name(Values::Token token, Values& in, Pen& out) const {
  if (token.tag != Tag::text) return write_escaped(token.tag == Tag::word ? words_ : vertices_, token.value, out);
  std::string name;
  append_escaped(name, in.take_bytes(token.value), format_);
  out << name;
}

void Renderer::write_names(Values& list, std::string_view separator, Pen& out) const {
  for (std::size_t left = list.list(); left > 0; --left) {
    write_name(list, out);
    if (left > 1) out << separator;
  }
}

VertexId Renderer::read_vertex(Values& in) const {
  return in.tag() == Tag::vertex ? static_cast<VertexId>(in.next().value) : names_.vertex(in.text());
}

void Renderer::write_vertices(Values& list, Pen& out) const {
  for (std::size_t left = list.list(); left > 0; --left) {
    write_vertex(read_vertex(list), out);
    (out << ", ").drop(left == 1 ? 2 : 0);
  }
}

void Renderer::write_json(Values& values, std::uint64_t count, bool is_map, Pen& out) const {
  for (; count > 0 && !values.empty(); --count) {
    const Values::Token token = values.next();
    if (token.tag == Tag::number) {
      out << token.value;
    } else if (token.tag < Tag::literal) {
      write_name(token, values, out);
    } else if (token.tag == Tag::literal) {
      out << values.take_bytes(token.value);
    } else {
      const bool opens_map = token.tag == Tag::map;
      const std::size_t start = (out << (opens_map ? '{' : '[')).size();
      write_json(values, opens_map ? 2 * token.value : token.value, opens_map, out);
      out.drop(out.size() > start ? 1 : 0);
      out << (opens_map ? '}' : ']');
    }
    out << (is_map && count % 2 == 0 ? ':' : ',');
  }
}

void Renderer::write_json_line(const Fields& fields, Pen& out) const {
  out << '{';
  fields.visit_until([&](FieldName field, Values value) {
    if (field.is_derived) return false;
    // Only a file, which has no words, can have fields of a user's.
    vocabulary_.words.empty() ? out << json_string(field.name) : out << '"' << field.name << '"';
    return write_json(value, 1, false, out << ':'), false;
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
    } else if (std::optional<Values> value = fields.find(title)) {
      write_json(*value, 1, false, json), json.drop(1);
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
  write_json(members, UINT64_MAX, false, json << ','), json.drop(1);
  out << with_quotes_doubled(cell.view());
}

}  // namespace adit
