#include "adit/run/findings.hpp"

#include <fmt/format.h>

#include <deque>
#include <mutex>

#include "adit/miners/common/counted_lines.hpp"
#include "adit/miners/match/public.hpp"
#include "adit/miners/parts/checker.hpp"
#include "adit/miners/parts/drawing.hpp"
#include "adit/miners/parts/measure.hpp"
#include "adit/run/miners.hpp"

namespace adit::run {
namespace {

constexpr FieldName kFindingFields[] = {{"miner"}, {"pattern"}};

std::string claim_in(const Fields& line) {
  if (!line.find("null")) return {};
  const std::string out =
      fmt::format(R"(,"null":{},"observed":{},"expected":{},"adjusted":{})", shown(line["null"].text()),
                  line["observed"].real(), line["expected"].real(), line["adjusted_p"].real());
  return out + histogram_field(read_histogram(line));
}

AnyPattern read_finding(const Fields& line) {
  FindingLine finding{std::string(line["miner"].text())};
  const Codebooks books = file_codebooks();
  const auto book = std::ranges::find(books, finding.miner, [](const auto& each) { return each->codec.miner; });
  if (book == books.end()) throw Malformed(excerpt(finding.miner) + " is not a miner");
  // Its test is not one that its miner could make again.
  const std::string untested = line.with("expected", Packer());
  finding.pattern = (*book)->codec.read({untested, Vocabulary{kFindingFields}});
  if (std::optional<Values> options = line.find("options")) {
    for (options->map(); !options->empty();) {
      std::string name(options->text());
      finding.options.emplace_back(std::move(name),
                                   options->tag() == Tag::text ? options->text() : (options->flag(), ""));
    }
  }
  finding.stands_out = line["stands_out"].flag();
  finding.sentence = line["sentence"].text(), finding.reason = line["reason"].text(),
  finding.command = line["command"].text();
  if (auto text = line.find("text")) finding.text = text->text();
  if (auto matches = line.find("matches")) finding.matches = matches->spelling();
  return finding.claim = claim_in(line), finding;
}

constexpr Codec kFindingCodec{
    {.write_text = [](const Fields& line, const Renderer&, Pen& out) { out << printable(line["sentence"].text()); },
     .names_vertices = false},
    FindingLine::kMiner,
    kFindingFields,
    [](const Fields& line) { return line.find("stands_out") && line.find("miner"); },
    read_finding};

/// One part for each miner and set of options that findings have. Safe across threads.
template <class Part>
class Parts {
 public:
  using Make = std::unique_ptr<Part> (MinerDefinition::*)(const Graph&, const MinedWith&) const;

  Parts(const Graph& graph, Make make) : graph_(graph), make_(make) {}

  [[nodiscard]] std::uint32_t number_for(const std::string& miner, const Settings& options) const {
    const std::lock_guard lock(mutex_);
    const auto known = std::ranges::find(entries_, std::tie(miner, options),
                                         [](const Entry& each) { return std::tie(each.miner, each.options); });
    if (known != entries_.end()) return static_cast<std::uint32_t>(known - entries_.begin());
    entries_.push_back(entry_for(miner, options));
    return static_cast<std::uint32_t>(entries_.size() - 1);
  }
  Part& operator[](std::uint32_t number) const {
    const std::lock_guard lock(mutex_);
    return *entries_[number].part;
  }
  [[nodiscard]] Part& of(const FindingLine& finding) const {
    return (*this)[number_for(finding.miner, finding.options)];
  }

 private:
  struct Entry {
    std::string miner;
    Settings options;
    std::unique_ptr<MinerDefinition> definition;
    std::unique_ptr<Part> part;
  };

  [[nodiscard]] Entry entry_for(const std::string& miner, const Settings& options) const {
    Entry entry{miner, options, miner_named(miner)};
    MinedWith run{.has_thresholds = !options.empty()};
    std::vector<Option> table = entry.definition->options();
    table.insert(table.begin(),
                 {option::globs("only", run.filter.only, ""), option::globs("exclude", run.filter.exclude, "")});
    for (const auto& [name, value] : options) {
      const auto option = std::ranges::find(table, name, &Option::name);
      if (option == table.end() || !option->store)
        throw Untrue(fmt::format("adit {} has no option {}", miner, excerpt(name)));
      try {
        option->store({option->is_flag() ? "true" : value});
      } catch (const BadValue& fault) {
        throw Untrue(fmt::format("its option {} {}", name, fault.cause));
      }
    }
    entry.definition->require_kind(graph_);
    if (run.has_thresholds) entry.definition->fit(graph_);
    return entry.part = (*entry.definition.*make_)(graph_, run), std::move(entry);
  }

  const Graph& graph_;
  Make make_;
  mutable std::mutex mutex_;
  mutable std::deque<Entry> entries_;
};

/// A recipe ends with the number of the part that made it.
class FindingMeasure : public Measure {
 public:
  using Measure::Measure;

  [[nodiscard]] Prepared prepare(const AnyPattern& parsed) const override {
    const auto& finding = as<FindingLine>(parsed);
    const std::uint32_t number = parts_.number_for(finding.miner, finding.options);
    Prepared prepared = parts_[number].prepare(finding.pattern);
    return prepared.recipe.push_back(number), prepared;
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& parsed,
                                          const occurrences::Request& request) const override {
    const auto& finding = as<FindingLine>(parsed);
    // A lack may be a finding.
    return finding.matches == "0" ? occurrences::Found() : parts_.of(finding).locate(finding.pattern, request);
  }

  [[nodiscard]] std::unique_ptr<Counters> make_counters(const Graph& /*variant*/, std::size_t memory) const override {
    return std::make_unique<Finders>(*this, memory);
  }

 private:
  class Finders : public Counters {
   public:
    Finders(const FindingMeasure& measure, std::size_t memory) : measure_(measure), memory_(memory) {}

    [[nodiscard]] std::unique_ptr<Counter> make_counter() override { return std::make_unique<Finder>(*this); }

   private:
    class Finder : public Counter {
     public:
      explicit Finder(Finders& all) : all_(all) {}

      Location find(const Prepared& prepared, std::size_t examples, const Context& context) override {
        if (prepared.recipe.empty()) return {};
        Prepared own = prepared;
        own.recipe.pop_back();
        return all_.of(prepared.recipe.back()).make_counter()->find(own, examples, context);
      }

     private:
      Finders& all_;
    };

    Counters& of(std::uint32_t number) {
      const std::lock_guard lock(mutex_);
      std::unique_ptr<Counters>& own = by_part_[number];
      return *(own ? own : own = measure_.parts_[number].make_counters(measure_.graph_, memory_));
    }

    const FindingMeasure& measure_;
    std::size_t memory_;
    std::mutex mutex_;
    std::map<std::uint32_t, std::unique_ptr<Counters>> by_part_;
  };

  Parts<Measure> parts_{graph_, &MinerDefinition::measure};
};

class FindingChecker : public Checker {
 public:
  using Checker::Checker;

  [[nodiscard]] std::uint64_t check(const AnyPattern& parsed) const override {
    const auto& finding = as<FindingLine>(parsed);
    static_cast<void>(parts_.of(finding).check(finding.pattern));
    if (finding.miner == "subgraphs" && !finding.matches.empty())
      static_cast<void>(parts_[parts_.number_for("match", {})].check(Match{{1, finding.text, finding.matches}}));
    return checksum(finding.sentence);
  }

  [[nodiscard]] bool are_equal(const AnyPattern& a, const AnyPattern& b) const override {
    return as<FindingLine>(a).sentence == as<FindingLine>(b).sentence;
  }

 private:
  Parts<Checker> parts_{graph_, &MinerDefinition::checker};
};

class FindingDrawing : public Drawing {
 public:
  using Drawing::Drawing;

  std::string fields(const AnyPattern& parsed, PageNames& names) const override {
    const auto& finding = as<FindingLine>(parsed);
    // A miner's drawings share their attributes, and only sequences differ by their options.
    Settings options = finding.options;
    std::erase_if(options, [](const auto& option) { return option.first != "within"; });
    const Drawing& own = *(by_miner_[finding.miner] = &parts_[parts_.number_for(finding.miner, options)]);
    return own.fields(finding.pattern, names) + fmt::format(R"(,"miner":"{}","sentence":{},"reason":{}{})",
                                                            finding.miner, shown(finding.sentence),
                                                            shown(finding.reason), finding.claim);
  }

  std::string shared(PageNames& names) const override {
    std::string all;
    append_joined(all, by_miner_, ",",
                  [&](const auto& each) { all += fmt::format(R"("{}":{})", each.first, each.second->shared(names)); });
    return '{' + all + '}';
  }

 private:
  Parts<Drawing> parts_{graph_, &MinerDefinition::drawing};
  mutable std::map<std::string, const Drawing*> by_miner_;
};

struct FindingsDefinition final : MinerDefinition {
  [[nodiscard]] About about() const override { return {.name = FindingLine::kMiner, .needs = GraphKind::any}; }
  std::vector<Option> options() override { return {}; }
  [[nodiscard]] MiningPlan plan(bool /*is_top*/) const override { return {}; }
  void fit(const Graph& /*graph*/) override {}
  [[nodiscard]] std::unique_ptr<PatternSearch> search(const Graph& /*graph*/,
                                                      const MinerSetup& /*setup*/) const override {
    throw std::logic_error("findings come from several searches");
  }
  [[nodiscard]] const Codec& codec() const override { return kFindingCodec; }
  [[nodiscard]] std::unique_ptr<Measure> measure(const Graph& graph, const MinedWith& run) const override {
    return std::make_unique<FindingMeasure>(graph, run);
  }
  [[nodiscard]] std::unique_ptr<Checker> checker(const Graph& graph, const MinedWith& run) const override {
    return std::make_unique<FindingChecker>(graph, run);
  }
  [[nodiscard]] std::unique_ptr<Drawing> drawing(const Graph& graph, const MinedWith& run) const override {
    return std::make_unique<FindingDrawing>(graph, run);
  }
};

}  // namespace

std::unique_ptr<MinerDefinition> result_kind_named(std::string_view name) {
  return name == FindingLine::kMiner ? std::make_unique<FindingsDefinition>() : miner_named(name);
}

Codebooks result_codebooks() {
  static const auto all = [] {
    std::vector books(file_codebooks().begin(), file_codebooks().end());
    return books.push_back(std::make_shared<const Codebook>(Codebook{{kFindingFields}, kFindingCodec})), books;
  }();
  return all;
}

}  // namespace adit::run
