#pragma once

#include <map>

#include <portique/model/model.hpp>

// What the writers of other programs' models share.
namespace portique::io::exchange {

/// Gathers what a format cannot hold. Each kind is told once, by the first item that has it.
class Refusals {
 public:
  Refusals(const model::Model& model, std::string_view format) : model_(model), format_(format) {}

  void add(std::string_view kind, std::string_view name, int line, std::string_view what);
  void add(const model::Member& member, std::string_view what) { add("member", member.name, member.line, what); }
  model::Warnings list(std::string_view consequence) const;
  /// Throws Error if there are any.
  void finish() const;

 private:
  const model::Model& model_;
  std::string_view format_;
  std::map<std::string_view, std::pair<model::Diagnostic, std::size_t>> found_;
};

/// `full`: the format has spectra, second order and one-way members.
struct Format {
  std::string_view name{};
  bool full = false;
};

/// A model whose seismic block has become plain cases, and whose walls' arms have become rigid links.
struct Export {
  model::Model model{};
  std::vector<bool> kept{};  ///< For each case, then each combination.
  std::size_t modes = 0;

  /// At each node, in kg and kg.m2; with `own`, the members' own mass too.
  std::vector<model::Vec6> masses(bool own) const;
};

/// Throws Error naming each part of the structure that the format cannot hold. An analysis that it cannot hold is
/// refused too, or with `partial` left out with a warning. Solves the model if its loads or its modes depend on that.
Export prepare_export(model::Model model, const Format& format, bool partial, model::Warnings& warnings);

}  // namespace portique::io::exchange
