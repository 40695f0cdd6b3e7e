#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/io/hdf5/parts.hpp>

// The arrays that grow with the members, which are most of the file. Threads take them a batch at a time.
namespace portique::io::hdf5 {
namespace {

class EnvelopeArrays {
 public:
  EnvelopeArrays(const Handle& group, StagedFile& file, const Study& study, std::size_t count, bool of_members)
      : over_(study.results.enveloped()),
        units_(study.model.units, Sixes::Kind::force),
        length_(study.model.units.length),
        values_(group, "values", {count, 6, 2}, file),
        forces_(group, "forces", {count, 6, 2, 6}, file),
        governing_(group, "governing", {count, 6, 2}, file) {
    const std::string_view components = of_members ? force_axis : load_axis;
    const std::string axes = fmt::format("{}, {}, min max", of_members ? "member" : "support", components);
    values_.dataset().describe(axes, units_.unit());
    forces_.dataset().describe(fmt::format("{}, {}", axes, components), units_.unit());
    governing_.dataset().describe(axes).note("indexes", "/envelopes/names");
    if (of_members)
      x_.emplace(group, "x", Shape{count, 6, 2}, file).dataset().describe(axes, study.model.units.length_name);
  }

  void write(std::size_t first, std::span<const solver::Envelope> envelopes, std::vector<double>& buffer) const {
    const std::size_t count = 12 * envelopes.size();
    buffer.resize(std::max(buffer.size(), 8 * count));
    const std::span values(buffer.data(), count), x(buffer.data() + count, count),
        forces(buffer.data() + 2 * count, 6 * count);
    std::vector<std::int64_t> governing(count);
    for (std::size_t i = 0; i < count; ++i) {
      const solver::Governing& found = envelopes[i / 12][i / 2 % 6][i % 2];
      for (std::size_t k = 0; k < 6; ++k) forces[6 * i + k] = units_.scaled(found.forces[k], k);
      values[i] = forces[6 * i + i / 2 % 6];
      x[i] = found.x / length_;
      governing[i] = std::ranges::lower_bound(over_, found.result) - over_.begin();
    }
    values_.write(12 * first, values);
    forces_.write(72 * first, forces);
    governing_.write(12 * first, governing);
    if (x_) x_->write(12 * first, x);
  }

 private:
  std::vector<std::size_t> over_;
  Sixes units_;
  double length_;
  Array<double> values_, forces_;
  Array<std::int64_t> governing_;
  std::optional<Array<double>> x_;
};

class MemberArrays {
 public:
  MemberArrays(const Handle& group, StagedFile& file, const Study& study, std::span<const std::size_t> stored)
      : study_(study), stored_(stored) {
    const model::Model& model = study.model;
    for (std::size_t q = 0; q < unit_.size(); ++q) unit_[q] = model.units.scale(quantity_dimension(q));
    const auto add = [&](const char* name, std::optional<std::size_t> first, std::size_t rows, std::size_t width,
                         std::string_view axes, const std::string& unit) {
      sets_.push_back(
          {{group, name, {stored.size(), model.members.size(), rows, width}, file}, first, width, rows * width});
      sets_.back().array.dataset().describe(fmt::format("result, member, {}{}", first ? "station, " : "", axes), unit);
      values_ += stored.size() * rows * width;
    };
    const std::string force_unit = Sixes(model.units, Sixes::Kind::force).unit();
    add("member_forces", elements::N, study.stations, 6, force_axis, force_unit);
    add("member_displacements", elements::Ux, study.stations, 6, freedom_axis,
        Sixes(model.units, Sixes::Kind::displacement).unit());
    if (std::ranges::any_of(model.members, &model::Member::on_bed))
      add("bed_reactions", elements::Px, study.stations, 3, "px py pz", model.units.name(model::dim::line_load));
    add("member_extremes", std::nullopt, 6, 4, fmt::format("{}, min x_min max x_max", force_axis),
        force_unit + "; x in " + model.units.length_name);
  }

  std::size_t batch() const {
    constexpr std::size_t most_values = 1'000'000, most_members = 512;
    // The disk is quicker with long runs, but a smaller model still needs enough batches to share out.
    const std::size_t share = std::clamp<std::size_t>(study_.model.members.size() / 64, 64, most_members);
    return std::clamp<std::size_t>(most_values / (values_ + 1), 1, share);
  }

  void write(std::size_t first, std::size_t count, const MemberVisit& visit, std::vector<double>& buffer) const {
    buffer.resize(std::max(buffer.size(), count * values_));
    for (std::size_t m = 0; m < count; ++m) {
      solver::MemberResults member(study_.model, study_.results, first + m);
      double* run = buffer.data();
      for (const std::size_t result : stored_) {
        const solver::Response& response = member.response(result);
        for (const Set& set : sets_) {
          fill(set, response, {run + m * set.size, set.size});
          run += count * set.size;
        }
      }
      if (visit) visit(member, first + m);
    }
    const double* run = buffer.data();
    for (std::size_t r = 0; r < stored_.size(); ++r) {
      for (const Set& set : sets_) {
        set.array.write((r * study_.model.members.size() + first) * set.size, {run, count * set.size});
        run += count * set.size;
      }
    }
  }

 private:
  /// `width` quantities from `first` at each station; without `first`, the extremes.
  struct Set {
    Array<double> array;
    std::optional<std::size_t> first;
    std::size_t width, size;  // Values in a row, and for one member in one result.
  };

  void fill(const Set& set, const solver::Response& response, std::span<double> values) const {
    if (set.first) return response.sample(*set.first, std::span(unit_).subspan(*set.first, set.width), values);
    const double length = study_.model.units.length;
    for (std::size_t q = 0; q < elements::force_count; ++q) {
      const auto [min, max] = response.extremes(q);
      std::ranges::copy(std::array{min.value / unit_[q], min.x / length, max.value / unit_[q], max.x / length},
                        &values[4 * q]);
    }
  }

  const Study& study_;
  std::span<const std::size_t> stored_;
  std::array<double, elements::quantity_count> unit_{};
  std::vector<Set> sets_;
  std::size_t values_ = 0;  // Of one member, in all the sets and results.
};

}  // namespace

void write_member_arrays(const Handle& results, const Handle& envelopes, StagedFile& file, const Study& study,
                         std::span<const std::size_t> stored, const MemberVisit& visit,
                         const std::function<void()>& meanwhile) {
  const MemberArrays arrays(results, file, study, stored);
  const std::span enveloped(study.member_envelopes);
  const EnvelopeArrays extremes(envelopes.group("members"), file, study, enveloped.size(), true);
  const std::size_t members = study.model.members.size(), batch = arrays.batch();
  std::vector<std::vector<double>> buffers(study.threads);
  const std::size_t batches = (members + batch - 1) / batch;
  // The rest of the file takes long for its size, so the disk is given some batches to work on first.
  bool rest_written = false;
  model::parallel_tasks(batches, study.threads, [&](std::size_t task, std::size_t thread) {
    if (thread == 0 && task >= batches / 3 && !std::exchange(rest_written, true)) meanwhile();
    const std::size_t first = task * batch, count = std::min(batch, members - first);
    arrays.write(first, count, visit, buffers[thread]);
    if (!enveloped.empty()) extremes.write(first, enveloped.subspan(first, count), buffers[thread]);
  });
  if (!rest_written) meanwhile();
}

void write_reaction_envelopes(const Handle& group, StagedFile& file, const Study& study) {
  std::vector<double> buffer;
  EnvelopeArrays(group, file, study, study.reaction_envelopes.size(), false).write(0, study.reaction_envelopes, buffer);
}

}  // namespace portique::io::hdf5
