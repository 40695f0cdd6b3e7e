#include <portique/io/report/note.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/design/concrete/structure.hpp>
#include <portique/io/report/design_tables.hpp>
#include <portique/io/report/figures.hpp>
#include <portique/io/report/plots.hpp>
#include <portique/io/report/view_data.hpp>

namespace portique::io::report {
namespace {

using design::Check;
using design::Status;

constexpr std::size_t folded_rows = 1500, open_rows = 300, most_comparisons = 25;

std::string bullets(const std::vector<std::string>& items) {
  std::string html = "<ul>\n";
  for (const std::string& item : items) html += "<li>" + escaped(item) + "</li>\n";
  return html + "</ul>\n";
}

class Note {
 public:
  Note(const Study& study, const Wording& words)
      : study_(study),
        words_(words),
        page_(words, study.model.units),
        tables_{study, words, open_rows},
        long_{study, words, folded_rows},
        ratings_(rate_members(study)),
        frames_(chosen_frames(study, ratings_)),
        worst_(tables_.worst_checks()) {}

  std::string html() {
    const ViewData view = view_data(study_, ratings_, words_);
    summary();
    page_.section("view");
    page_.add(viewer(words_));
    if (view.detailed < ratings_.size())
      page_.remark(words_("page.detailed", {std::to_string(view.detailed), std::to_string(ratings_.size())}));
    if (!view.every_result) page_.remark(words_("page.some_results"));
    model();
    analysis();
    dynamics();
    hand_methods();
    design();
    annex();
    const model::Model& model = study_.model;
    return page_.html(
        model.title.empty() ? std::filesystem::path(model.file).stem().string() : model.title,
        words_("note.made_by", {std::string(program_version()), std::filesystem::path(model.file).filename().string()}),
        view.json);
  }

 private:
  void add_short(const Table& table) { table.rows.size() > 40 ? page_.fold(table) : page_.add(table); }

  void summary() {
    page_.section("summary");
    page_.add(banner(study_.failed()                         ? Status::fail
                     : study_.count(Status::not_checked) > 0 ? Status::not_checked
                                                             : Status::pass,
                     tables_.verdict()));
    page_.add(fmt::format("<div class=\"glance\">{}<div>{}</div></div>\n", rated_structure(study_, ratings_, words_),
                          as_html(worst_ratios({study_, words_, 9}), words_, "h3")));
    if (!study_.warnings.empty()) {
      std::vector<std::string> texts;
      for (std::size_t i = 0; i < std::min(study_.warnings.size(), open_rows); ++i) {
        model::Diagnostic warning = study_.warnings[i];
        warning.file = std::filesystem::path(warning.file).filename().string();
        texts.push_back(to_string(warning));
      }
      if (texts.size() < study_.warnings.size())
        texts.push_back(words_("note.omitted", {std::to_string(study_.warnings.size() - texts.size())}));
      page_.heading(words_("note.warnings"));
      page_.add(bullets(texts));
    }
    page_.add(tables_.remedies());
    page_.add(tables_.not_checked());
    if (!worst_.empty()) page_.remark(words_("note.sources"));
  }

  void model() {
    page_.section("hypotheses");
    page_.add(bullets(tables_.hypotheses()));
    page_.add(tables_.materials());
    add_short(tables_.sections());
    page_.section("structure");
    add_structure(page_, study_, frames_);
    page_.section("loads");
    page_.add(tables_.cases());
    page_.add(tables_.weights());
    add_loads(page_, study_, frames_);
    add_short(long_.combinations());
  }

  void analysis() {
    page_.section("analysis");
    page_.add(Tables{study_, words_, 24}.equilibrium());
    page_.add(Tables{study_, words_, 60}.supports());
    add_diagrams(page_, study_, frames_);
    for (const Table& table : {tables_.buckling(), tables_.moving_loads(), tables_.histories()}) page_.add(table);
    add_series(page_, study_);
  }

  void dynamics() {
    page_.section(study_.model.seismic ? "earthquake" : "modes");
    page_.add(Tables{study_, words_, 40}.modes());
    add_spectra(page_, study_);
    page_.add(tables_.seismic());
    page_.add(tables_.levels());
    for (const design::rpa::Action& action : study_.earthquake.actions) {
      page_.heading(words_("title.action", {std::string(model::axis_names[action.direction])}));
      page_.add(page_.working(action.steps));
      page_.add(tables_.storeys(action));
    }
    add_storey_plots(page_, study_);
    page_.add(tables_.regularity());
    page_.section("wind");
    page_.add(tables_.wind());
  }

  void hand_methods() {
    std::vector<const validation::Comparison*> applied;
    for (const validation::Comparison& comparison : study_.hand_methods) {
      if (!comparison.rows.empty()) applied.push_back(&comparison);
    }
    if (applied.empty()) return;
    page_.section("hand");
    page_.add(tables_.hand_methods(false));
    page_.add(tables_.causes());
    // The most loaded case of each of the two methods is written out. Cross's is one that has its tables.
    const auto largest = [&](std::string_view method) {
      return *std::ranges::max_element(applied, {}, [&](const validation::Comparison* c) {
        return std::tuple{
            c->method == method, !c->tables.empty(),
            std::abs(std::ranges::max(c->rows, {}, [](const auto& row) { return std::abs(row.hand); }).hand)};
      });
    };
    const std::array shown{largest("caquot"), largest("cross")};
    if (shown[0]->method == "caquot") {
      add_caquot(page_, study_, shown[0]->subject);
      page_.add(tables_.comparison(*shown[0]));
      page_.add(working(*shown[0]));
    }
    if (shown[1]->method == "cross") {
      if (shown[1]->rows.size() <= 40) {
        page_.add(tables_.comparison(*shown[1]));
        page_.add(working(*shown[1]));
      } else {
        page_.fold(tables_.comparison(*shown[1]), working(*shown[1]));
      }
    }
    add_short(tables_.hand_methods_not_applied());
    std::map<std::string_view, std::size_t> counts;
    std::string others;
    std::size_t omitted = 0;
    for (const validation::Comparison* comparison : applied) {
      if (++counts[comparison->method] > (others.size() > 1'500'000 ? 0 : most_comparisons) && !comparison->flagged())
        ++omitted;
      else
        others += fmt::format("<details>{}{}</details>\n", as_html(tables_.comparison(*comparison), words_, "summary"),
                              counts[comparison->method] <= 4 ? working(*comparison) : "");
    }
    if (omitted > 0) others += "<p class=\"note\">" + words_("note.omitted", {std::to_string(omitted)}) + "</p>\n";
    page_.fold(words_("title.all_comparisons"), as_html(tables_.hand_methods(true), words_, "h3") + others);
  }

  std::string working(const validation::Comparison& comparison) {
    std::string html;
    for (const Table& table : working_tables(comparison.tables, words_, study_.model.units, 8))
      html += as_html(table, words_, "h4");
    return html + page_.working(comparison.steps);
  }

  /// The worst check of each rule.
  void add_workings(bool foundations) {
    bool first = true;
    for (const Check* check : worst_) {
      if (of_foundations(*check) != foundations || (check->steps.empty() && check->values.empty())) continue;
      if (std::exchange(first, false)) page_.heading(words_("note.working"));
      // A material's constants are worked out once.
      model::Steps steps = check->steps;
      std::erase_if(steps, [&](const model::Step& step) {
        return std::ranges::count(
                   std::array<std::string_view, 5>{"bael.fbu", "bael.fsu", "bael.ft28", "bael.alpha_l", "bael.mu_l"},
                   step.key) > 0 &&
               !written_.insert(page_.maths.step(step)).second;
      });
      std::string place = tables_.subject(*check) == "-" ? "" : " — " + tables_.subject(*check);
      if (check->result) place += " — " + tables_.loads_of(*check);
      if (check->member && check->result)
        place +=
            fmt::format(", x = {} {}", tables_.quantity(check->x, model::dim::length), study_.model.units.length_name);
      page_.add(fmt::format("<div class=\"check\"><h4>{}{}</h4>\n{}{}</div>\n", escaped(tables_.rule_name(*check)),
                            escaped(place), page_.working(steps), page_.conclusion(*check)));
    }
  }

  void add_listing(std::string_view name) {
    const auto found = std::ranges::find(study_.listings, name, &design::Listing::name);
    if (found != study_.listings.end()) page_.add(tables_.listing(*found));
  }

  void design() {
    page_.section("design");
    Table rules = tables_.rules();
    rules.drop_last_column();
    rules.note = words_("page.conformity");
    page_.add(rules);
    page_.add(by_storey(tables_, ratings_));
    if (const auto found = std::ranges::find(study_.listings, "assumptions", &design::Listing::name);
        found != study_.listings.end()) {
      Table assumed = long_.listing(*found);
      assumed.note = words_("note.assumptions");
      add_short(assumed);
    }
    add_reinforcement(page_, study_, ratings_);
    for (const Table& table : by_member(tables_, ratings_)) page_.add(table);
    for (const Table& table : by_part(tables_, false)) page_.add(table);
    add_workings(false);
    if (!study_.concrete->footings.empty()) {
      page_.section("foundations");
      add_footings(page_, study_);
      add_listing("footings");
      for (const Table& table : by_part(tables_, true)) page_.add(table);
      add_workings(true);
    }
    page_.section("quantities");
    for (const design::Listing& listing : study_.listings) {
      if (listing.name() != "footings" && listing.name() != "assumptions")
        listing.name() == "quantities" ? page_.add(long_.listing(listing)) : add_short(long_.listing(listing));
    }
    for (const Check& check : study_.checks) page_.note_sources(check.steps);
    page_.list_sources();
  }

  void annex() {
    page_.section("annex");
    for (const Table& table : {long_.checks(), long_.reactions(), long_.piers(), long_.member_forces()})
      page_.fold(table);
  }

  const Study& study_;
  const Wording& words_;
  Page page_;
  Tables tables_, long_;
  std::vector<Rating> ratings_;
  std::vector<Slice> frames_;
  std::vector<const Check*> worst_;
  std::set<std::string> written_;
};

}  // namespace

void write_note(const Study& study, Language language, const Sink& sink) {
  sink(Note(study, Wording::of(language)).html());
}

}  // namespace portique::io::report
