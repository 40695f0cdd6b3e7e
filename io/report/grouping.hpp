#pragma once

#include <algorithm>
#include <map>
#include <vector>

namespace portique::io::report {

/// Items with the same key, in the order in which the keys first appear.
template <class Item, class Key>
std::vector<std::vector<const Item*>> grouped(const std::vector<const Item*>& items, const Key& key) {
  std::map<decltype(key(*items[0])), std::size_t> index;
  std::vector<std::vector<const Item*>> groups;
  for (const Item* item : items) {
    const std::size_t i = index.try_emplace(key(*item), groups.size()).first->second;
    groups.resize(index.size());
    groups[i].push_back(item);
  }
  return groups;
}

template <class Item, class Keep>
std::vector<const Item*> those(const std::vector<Item>& items, const Keep& keep) {
  std::vector<const Item*> kept;
  for (const Item& item : items) {
    if (keep(item)) kept.push_back(&item);
  }
  return kept;
}

}  // namespace portique::io::report
