#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <portique/model/model.hpp>

// The tables of a .s2k file, and the conventions that its reader and writer share. Letter case never counts.
namespace portique::io::s2k {

using Six = std::array<std::string_view, 6>;
inline constexpr Six freedom_fields{"U1", "U2", "U3", "R1", "R2", "R3"},
    load_fields{"F1", "F2", "F3", "M1", "M2", "M3"}, global_fields{"UX", "UY", "UZ", "RX", "RY", "RZ"};
/// For ux to rz. A frame's axes 1, 2 and 3 are a member's x, z and -y.
inline constexpr std::array<Six, 2> release_fields{
    {{"PI", "V3I", "V2I", "TI", "M3I", "M2I"}, {"PJ", "V3J", "V2J", "TJ", "M3J", "M2J"}}};
/// For A, Iy, Iz, J, Avy and Avz.
inline constexpr Six property_fields{"Area", "I33", "I22", "TorsConst", "AS3", "AS2"},
    modifier_fields{"AMod", "I33Mod", "I22Mod", "JMod", "AS3Mod", "AS2Mod"};
inline constexpr std::array properties{&model::Properties::A, &model::Properties::Iy,  &model::Properties::Iz,
                                       &model::Properties::J, &model::Properties::Avy, &model::Properties::Avz};
/// By model::Nature.
inline constexpr std::array<std::string_view, 7> design_types{"Other", "Dead",        "Live", "Snow",
                                                              "Wind",  "Temperature", "Quake"};

/// Axis 2 of a frame along x, before any turn: upward, or along global X if the frame is vertical.
model::Vec3 default_axis_2(model::Vec3 x);

/// Every fault throws Error, with the row's line and its first field.
struct Row {
  const std::string* file = nullptr;
  int line = 0;
  std::vector<std::pair<std::string_view, std::string_view>> fields{};

  bool has(std::string_view key) const { return !text(key, "").empty(); }
  std::string_view text(std::string_view key) const;
  std::string_view text(std::string_view key, std::string_view fallback) const;
  /// An absent field counts as the word.
  bool is(std::string_view key, std::string_view word) const;
  double number(std::string_view key) const;
  double number(std::string_view key, double fallback) const { return has(key) ? number(key) : fallback; }
  /// Zero or more.
  double amount(std::string_view key, double fallback = 0) const;
  model::Vec6 numbers(const Six& keys) const;
  bool yes(std::string_view key, bool fallback = false) const;

  model::Diagnostic remark(std::string cause) const;
  [[noreturn]] void refuse(std::string cause) const;
  [[noreturn]] void unsupported(std::string_view what) const;
  /// Refuses any other word.
  void require(std::string_view key, std::string_view word) const;
};

/// The names of one kind of item.
class Index {
 public:
  explicit Index(std::string_view kind) : kind_(kind) {}

  void add(const Row& row, std::string_view key);
  std::size_t operator()(const Row& row, std::string_view key) const;

 private:
  std::string_view kind_;
  std::unordered_map<std::string, std::size_t> positions_;
};

class Tables {
 public:
  /// Throws one Error that names each table which is neither read nor harmless. Both must outlive this.
  Tables(std::string_view text, const std::string& file);

  /// Empty if the file has no such table.
  const std::vector<Row>& operator[](std::string_view name) const;
  /// The rows about one case, combination, material, function or constraint.
  const std::vector<const Row*>& about(std::string_view table, std::string_view name) const;
  bool has_hinges() const { return hinges_; }

 private:
  std::map<std::string, std::vector<Row>, std::less<>> tables_;
  std::map<std::pair<std::string, std::string>, std::vector<const Row*>> by_name_;
  bool hinges_ = false;
};

}  // namespace portique::io::s2k
