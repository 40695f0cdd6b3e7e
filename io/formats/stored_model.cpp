#include <portique/io/formats/stored_model.hpp>

#include <algorithm>

#include <portique/io/hdf5/checksum.hpp>
#include <portique/io/hdf5/copies.hpp>
#include <portique/io/hdf5/state.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/reader.hpp>

namespace portique::io::exchange {
namespace {

constexpr const char *text_name = "model/text", *version_name = ".@program_version",
                     *stations_name = "model/members/stations", *numbers_name = "state/numbers",
                     *texts_name = "state/texts", *checksum_name = "state@checksum";

void take_what_is_read_back(hdf5::Source& source) {
  for (const char* name : {text_name, version_name, numbers_name, texts_name, checksum_name}) source.take(name);
  source.take_shape(stations_name);
  if (!source.has(checksum_name)) hdf5::take_copies(source);
}

model::Model parse_stored(const StoredModel& stored, const std::filesystem::path& path,
                          model::Warnings& tolerated) try {
  model::Warnings given_by_the_run;
  return yaml::parse_stored_model(stored.text, path, given_by_the_run, tolerated);
} catch (const model::Error& error) {
  if (stored.checked) throw;
  std::vector<model::Diagnostic> faults = error.diagnostics();
  faults.insert(faults.begin(), {path.string(), 0, "", "the file is damaged, or this version refuses its model"});
  throw model::Error(model::Failure::input, faults);
}

}  // namespace

StoredModel read_stored_model(const std::filesystem::path& path) {
  hdf5::Contents contents = hdf5::read_contents(path, take_what_is_read_back);
  if (!contents.contains(text_name) && !contents.contains(version_name)) hdf5::refuse_foreign(path);
  std::vector<std::string>&text = contents[text_name].texts, &version = contents[version_name].texts;
  const std::vector<std::size_t>& shape = contents[stations_name].shape;
  constexpr std::size_t most_stations = 10001;
  if (text.size() != 1 || version.size() != 1 || version[0].empty() || shape.size() != 2 || shape[1] < 2 ||
      shape[1] > most_stations || contents[numbers_name].numbers.empty())
    hdf5::refuse_damaged(path, "a part of it is missing");
  const bool checked = contents.contains(checksum_name);
  if (checked) {
    const std::int64_t sum =
        hdf5::checksum(version[0], shape[1], text[0], contents[numbers_name].numbers, contents[texts_name].texts);
    if (contents[checksum_name].numbers != std::vector{static_cast<double>(sum)})
      hdf5::refuse_damaged(path, "its model or its state does not match its checksum");
  }
  contents.try_emplace(texts_name);
  return {std::move(text[0]), version[0], shape[1], checked, std::move(contents)};
}

Study stored_study(const StoredModel& stored, const std::filesystem::path& path, model::Warnings& warnings) {
  model::Warnings tolerated;
  Study study{
      .model = parse_stored(stored, path, tolerated), .stations = stored.stations, .threads = model::available_cores()};
  const std::vector<double>& numbers = stored.contents.at(numbers_name).numbers;
  // No quantity in SI comes near this, and a product of several larger ones would overflow.
  constexpr double wildest = 1e60;
  if (!stored.checked && !std::ranges::all_of(numbers, [](double number) { return std::abs(number) < wildest; }))
    hdf5::refuse_damaged(path, "its state holds a number that no analysis gives");
  try {
    hdf5::read_state(numbers, stored.contents.at(texts_name).texts, study);
    if (!stored.checked) hdf5::compare_with_copies(study, stored.contents);
  } catch (const model::Error& error) {
    stored.checked ? refuse_file(path, 0, error.what()) : hdf5::refuse_damaged(path, error.what());
  }
  for (model::Warnings* list : {&warnings, &study.warnings})
    list->insert(list->end(), tolerated.begin(), tolerated.end());
  return study;
}

}  // namespace portique::io::exchange
