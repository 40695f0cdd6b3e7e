#pragma once

#include <map>

#include <portique/io/study.hpp>

namespace portique::calculators {

/// The figures of one calculation by name, with the claims on them. It knows no calculator: a step's inputs say which
/// steps it rests on, and its formula is replayed with the author's values if it gives back the step's own result.
class Ledger {
 public:
  struct Figure {
    std::string name{};
    model::Dimension dimension{};
    validation::Tracked value{};
    std::optional<model::Safer> safer{};  ///< Set on those that are outputs.
    std::optional<model::Step> step{};
    /// Without a step, it may rest on any of this many figures before it.
    std::size_t after = 0;
    std::vector<model::Claim> claims{};
  };

  /// `followed` is the calculation with the author's inputs, if it could be made. `cause` is the wrong claim among
  /// them.
  Ledger(const io::Calculation& correct, const std::optional<io::Calculation>& followed, const std::string& cause);

  /// A step or an output by its symbol, "reactions.3", or a table's cell as "mu_A1_B1"; or all of a list. Throws Error.
  std::vector<std::size_t> find(std::string_view name) const;
  bool is_list(std::string_view name) const { return names_.contains(std::string(name) + ".1"); }
  Figure& operator[](std::size_t figure) { return figures_[figure]; }
  const Figure& operator[](std::size_t figure) const { return figures_[figure]; }

  /// Judges the claims in the order of the calculation. The author's values then go on from them.
  std::vector<validation::Verdict> settle();

 private:
  explicit Ledger(const io::Calculation& calculation);
  void add(Figure figure);
  void add_output(const io::Calculation::Output& output);
  /// The author's value of a figure, given those before it.
  validation::Tracked replay(std::size_t figure, const std::vector<validation::Tracked>& before) const;
  /// Which way an error in a step moves the outputs.
  validation::Verdict::Side effect(std::size_t figure, double claimed) const;

  std::vector<Figure> figures_;
  std::map<std::string, std::vector<std::size_t>, std::less<>> names_;
};

}  // namespace portique::calculators
