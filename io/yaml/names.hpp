#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace portique::io::yaml {

/// The names of one kind of item, numbered as they are added. Their text must outlive this.
class Names {
 public:
  explicit Names(std::string_view kind = {}) : kind_(kind) {}

  std::string_view kind() const { return kind_; }
  const std::vector<std::string_view>& list() const { return list_; }
  /// The number of the first item of this name.
  std::optional<std::size_t> find(std::string_view name) const;
  bool contains(std::string_view name) const { return find(name).has_value(); }
  /// Returns whether the name is new.
  bool add(std::string_view name);
  void add_unnamed() { list_.emplace_back(); }
  void reserve(std::size_t count);

 private:
  struct Slot {
    std::uint32_t hash = 0, count = 0;  // The item's number plus one; 0 in a free slot.
  };

  /// The name's slot, or the free one where it would go.
  std::size_t slot_of(std::string_view name, std::uint32_t hash) const;

  std::string_view kind_;
  std::vector<std::string_view> list_;
  // One flat table, at most half full: std::unordered_map would take a quarter of the time of reading a large model.
  std::vector<Slot> slots_ = std::vector<Slot>(8);
};

}  // namespace portique::io::yaml
