#include <portique/design/basis/listing.hpp>

#include <cassert>

namespace portique::design {

void Listing::add(std::initializer_list<Cell> row) {
  assert(row.size() == columns_.size());
  ++rows_;
  auto column = columns_.begin();
  for (const Cell& cell : row) {
    if (const double* number = std::get_if<double>(&cell))
      column->numbers.push_back(*number);
    else
      column->texts.push_back(std::get<std::string>(cell));
    assert(column->numbers.empty() || column->texts.empty());
    ++column;
  }
}

}  // namespace portique::design
