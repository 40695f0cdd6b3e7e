#include <portique/io/hdf5/file.hpp>

#include <hdf5.h>

#include <algorithm>
#include <cassert>
#include <cerrno>
#include <cstring>
#include <numeric>
#include <utility>

#include <portique/model/error.hpp>

namespace portique::io::hdf5 {
namespace {

void check(std::int64_t status) {
  if (status < 0)
    throw model::Error(model::Failure::resource,
                       std::string("cannot be written: ") + (errno != 0 ? std::strerror(errno) : "HDF5 failed"));
}

std::vector<hsize_t> sizes(const Shape& shape) { return {shape.begin(), shape.end()}; }
std::size_t volume(const Shape& shape) {
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies());
}

Handle space(const Shape& shape) {
  return Handle(shape.empty() ? H5Screate(H5S_SCALAR)
                              : H5Screate_simple(static_cast<int>(shape.size()), sizes(shape).data(), nullptr));
}

Handle text_type() {
  Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type.id(), H5T_VARIABLE));
  check(H5Tset_cset(type.id(), H5T_CSET_UTF8));
  return type;
}

/// A dataset that has its place in the file at once.
Handle placed_dataset(const Handle& group, const char* name, std::int64_t type, const Shape& shape) {
  const Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  check(H5Pset_alloc_time(creation.id(), H5D_ALLOC_TIME_EARLY));
  check(H5Pset_fill_time(creation.id(), H5D_FILL_TIME_NEVER));
  return Handle(H5Dcreate2(group.id(), name, type, space(shape).id(), H5P_DEFAULT, creation.id(), H5P_DEFAULT));
}

}  // namespace

Handle::Handle(std::int64_t id) : id_(id) { check(id); }

Handle::~Handle() {
  if (id_ >= 0) H5Idec_ref(id_);
}

Handle Handle::create_file(const std::filesystem::path& path) {
  // After a failed write, the library's own clean-up at exit would try the file again and crash.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  // The file is private until it is renamed, and some network file systems have no locks.
  check(H5Pset_file_locking(access.id(), false, true));
  errno = 0;
  return Handle(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access.id()));
}

void Handle::close() { check(H5Idec_ref(std::exchange(id_, -1))); }

void Handle::attribute(const char* name, std::int64_t type, const void* value) const {
  const Handle created(H5Acreate2(id_, name, type, space({}).id(), H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(created.id(), type, value));
}

const Handle& Handle::note(const char* name, std::string_view text) const {
  const std::string terminated(text);
  const char* pointer = terminated.c_str();
  attribute(name, text_type().id(), &pointer);
  return *this;
}

const Handle& Handle::note(const char* name, std::int64_t value) const {
  attribute(name, H5T_NATIVE_INT64, &value);
  return *this;
}

const Handle& Handle::describe(std::string_view axes, std::string_view unit) const {
  if (!axes.empty()) note("axes", axes);
  return unit.empty() ? *this : note("unit", unit);
}

Handle Handle::group(const std::string& name) const {
  return Handle(H5Gcreate2(id_, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
}

Handle Handle::dataset(const char* name, std::int64_t type, const Shape& shape, const void* values) const {
  Handle created(H5Dcreate2(id_, name, type, space(shape).id(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  if (volume(shape) > 0) {
    // Texts are converted in buffers of a megabyte by default, and clearing those is most of a small model's run.
    const Handle transfer(H5Pcreate(H5P_DATASET_XFER));
    check(H5Pset_buffer(transfer.id(), std::min<std::size_t>(64 * volume(shape), 1 << 20), nullptr, nullptr));
    check(H5Dwrite(created.id(), type, H5S_ALL, H5S_ALL, transfer.id(), values));
    check(H5Dflush(created.id()));
  }
  return created;
}

Handle Handle::numbers(const char* name, const Shape& shape, std::span<const double> values) const {
  assert(values.size() == volume(shape));
  return dataset(name, H5T_NATIVE_DOUBLE, shape, values.data());
}

Handle Handle::integers(const char* name, const Shape& shape, std::span<const std::int64_t> values) const {
  assert(values.size() == volume(shape));
  return dataset(name, H5T_NATIVE_INT64, shape, values.data());
}

Handle Handle::texts(const char* name, const std::vector<std::string>& values) const {
  std::vector<const char*> pointers;
  pointers.reserve(values.size());
  for (const std::string& value : values) pointers.push_back(value.c_str());
  return dataset(name, text_type().id(), {values.size()}, pointers.data());
}

Handle Handle::text(const char* name, const std::string& value) const {
  const char* pointer = value.c_str();
  return dataset(name, text_type().id(), {}, &pointer);
}

template <class T>
Array<T>::Array(const Handle& group, const char* name, const Shape& shape, StagedFile& file)
    : dataset_(placed_dataset(group, name, std::is_integral_v<T> ? H5T_NATIVE_INT64 : H5T_NATIVE_DOUBLE, shape)),
      file_(&file),
      count_(volume(shape)) {
  if (count_ == 0) return;
  offset_ = H5Dget_offset(dataset_.id());
  check(offset_ == HADDR_UNDEF ? -1 : 0);
  file.reserve(offset_, count_ * sizeof(T));
}

template <class T>
void Array<T>::write(std::size_t first, std::span<const T> values) const {
  assert(first + values.size() <= count_);
  file_->write_at(offset_ + first * sizeof(T), {reinterpret_cast<const char*>(values.data()), values.size_bytes()});
}

template class Array<double>;
template class Array<std::int64_t>;

}  // namespace portique::io::hdf5
