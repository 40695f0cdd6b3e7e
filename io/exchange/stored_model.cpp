#include <portique/io/exchange/stored_model.hpp>

#include <hdf5.h>

#include <array>

#include <portique/io/hdf5/file.hpp>
#include <portique/io/text_file.hpp>

namespace portique::io::exchange {

StoredModel read_stored_model(const std::filesystem::path& path) {
  using hdf5::Handle;
  const auto check = [&](std::int64_t status) {
    if (status < 0)
      refuse_file(path, 0,
                  std::filesystem::exists(path) ? "this is not a results.h5 of Portique" : "there is no such file");
    return status;
  };
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle file(check(H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT))),
      model(check(H5Dopen2(file.id(), "model/text", H5P_DEFAULT))),
      version(check(H5Aopen(file.id(), "program_version", H5P_DEFAULT))),
      stations(check(H5Dopen2(file.id(), "model/members/stations", H5P_DEFAULT)));
  const Handle type(check(H5Dget_type(model.id()))), shape(check(H5Dget_space(stations.id())));
  for (const hid_t space : {H5Dget_space(model.id()), H5Aget_space(version.id())})
    check(H5Sget_simple_extent_npoints(Handle(check(space)).id()) == 1 ? 0 : -1);
  check(H5Tis_variable_str(type.id()) > 0 && H5Sget_simple_extent_ndims(shape.id()) == 2 ? 0 : -1);
  std::array<hsize_t, 2> sizes{};
  check(H5Sget_simple_extent_dims(shape.id(), sizes.data(), nullptr));
  check(sizes[1] >= 2 && sizes[1] <= 10001 ? 0 : -1);
  char* raw = nullptr;
  const auto take = [&](herr_t status) {
    check(status);
    std::string text(raw != nullptr ? raw : "");
    H5free_memory(raw);
    raw = nullptr;
    return text;
  };
  return {take(H5Dread(model.id(), type.id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, &raw)),
          take(H5Aread(version.id(), type.id(), &raw)), sizes[1]};
}

}  // namespace portique::io::exchange
