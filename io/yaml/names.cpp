#include <portique/io/yaml/names.hpp>

#include <bit>
#include <functional>
#include <utility>

namespace portique::io::yaml {
namespace {

/// Names that differ only in their last character, and so tend to be used in turn, lie side by side.
std::uint32_t hash_of(std::string_view name) {
  if (name.empty()) return 0;
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name.substr(0, name.size() - 1)) +
                                    static_cast<unsigned char>(name.back()));
}

}  // namespace

std::size_t Names::slot_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  // Odd, so that every slot is reached, and long enough to pass ten such names.
  constexpr std::size_t step = 11;
  std::size_t at = hash & mask;
  while (slots_[at].count != 0 && (slots_[at].hash != hash || list_[slots_[at].count - 1] != name))
    at = (at + step) & mask;
  return at;
}

std::optional<std::size_t> Names::find(std::string_view name) const {
  const Slot& slot = slots_[slot_of(name, hash_of(name))];
  return slot.count == 0 ? std::nullopt : std::optional<std::size_t>(slot.count - 1);
}

bool Names::add(std::string_view name) {
  reserve(list_.size() + 1);
  list_.push_back(name);
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[slot_of(name, hash)];
  if (slot.count != 0) return false;
  slot = {hash, static_cast<std::uint32_t>(list_.size())};
  return true;
}

void Names::reserve(std::size_t count) {
  if (2 * count <= slots_.size()) return;
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(std::bit_ceil(2 * count)))) {
    if (slot.count != 0) slots_[slot_of(list_[slot.count - 1], slot.hash)] = slot;
  }
}

}  // namespace portique::io::yaml
