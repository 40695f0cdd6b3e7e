#include <portique/io/hdf5/contents.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <hdf5.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include <portique/io/apart.hpp>
#include <portique/io/hdf5/file.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/error.hpp>

namespace portique::io::hdf5 {
namespace {

/// The processor's time for one step, in seconds. Each is many times what a sound file takes.
constexpr double time_to_open = 0.5, time_for_number = 2e-7, time_for_text = 2e-5;

/// The memory that reading may take. The file may have been compressed since it was written.
std::size_t memory_to_read(std::size_t file_bytes) { return (std::size_t{64} << 20) + 8 * file_bytes; }

[[noreturn]] void refuse_for_now(const std::filesystem::path& path, std::string cause) {
  throw model::Error(model::Failure::resource, model::Diagnostic{path.string(), 0, "", std::move(cause)});
}

/// Holds the lock that HDF5's readers take, so that no writer starts meanwhile.
class SharedFile {
 public:
  explicit SharedFile(const std::filesystem::path& path)
      : descriptor_(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
    if (descriptor_ >= 0) return;
    if (errno == ENOENT || errno == ENOTDIR) refuse_file(path, 0, "there is no such file");
    const bool bad_name = errno == ELOOP || errno == ENAMETOOLONG;
    const std::string cause = fmt::format("cannot be read: {}", std::strerror(errno));
    bad_name ? refuse_file(path, 0, cause) : refuse_for_now(path, cause);
  }
  SharedFile(const SharedFile&) = delete;
  SharedFile& operator=(const SharedFile&) = delete;
  ~SharedFile() { close(descriptor_); }

  /// False if a writer has it. HDF5's own variable turns locks off.
  bool lock() const {
    const char* const given = std::getenv("HDF5_USE_FILE_LOCKING");
    if (const std::string_view locking = given != nullptr ? given : ""; locking == "FALSE" || locking == "0")
      return true;
    return flock(descriptor_, LOCK_SH | LOCK_NB) == 0 || errno != EWOULDBLOCK;
  }

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

void need(bool holds) {
  if (!holds) throw model::Error(model::Failure::input, "HDF5 cannot read it");
}

Handle open_to_read(const std::filesystem::path& path) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  need(H5Pset_file_locking(access.id(), false, true) >= 0);
  return Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access.id()));
}

class OpenSource final : public Source {
 public:
  OpenSource(const std::filesystem::path& path, std::size_t memory, const Apart::Child& child)
      : file_(open_to_read(path)), memory_(memory), child_(child) {}

  bool has(const std::string& name) const override {
    const std::size_t at = name.find('@');
    const std::string object = name.substr(0, at);
    const auto found = [](htri_t answer) {
      need(answer >= 0);
      return answer > 0;
    };
    child_.allow_time(time_to_open);
    for (std::size_t end = 0; object != "." && end != std::string::npos;) {
      end = object.find('/', end + 1);
      if (!found(H5Lexists(file_.id(), object.substr(0, end).c_str(), H5P_DEFAULT))) return false;
    }
    return at == std::string::npos || found(H5Aexists_by_name(file_.id(), object.c_str(), &name[at + 1], H5P_DEFAULT));
  }
  void take(const std::string& name) override { send(name, true); }
  void take_shape(const std::string& name) override { send(name, false); }

 private:
  void send(const std::string& name, bool with_values) const {
    if (!has(name)) return;
    const std::size_t at = name.find('@');
    const bool attribute = at != std::string::npos;
    const Handle item(
        attribute ? H5Aopen_by_name(file_.id(), name.substr(0, at).c_str(), &name[at + 1], H5P_DEFAULT, H5P_DEFAULT)
                  : H5Dopen2(file_.id(), name.c_str(), H5P_DEFAULT));
    const Handle extent((attribute ? H5Aget_space : H5Dget_space)(item.id())),
        type((attribute ? H5Aget_type : H5Dget_type)(item.id()));
    std::array<hsize_t, H5S_MAX_RANK> lengths{};
    const int rank = H5Sget_simple_extent_dims(extent.id(), lengths.data(), nullptr);
    const auto count = static_cast<std::size_t>(with_values ? H5Sget_simple_extent_npoints(extent.id()) : 0);
    need(rank >= 0 && count <= memory_ / sizeof(double));
    const auto read = [&](hid_t as, void* values, double time_for_each) {
      child_.allow_time(time_to_open + time_for_each * static_cast<double>(count));
      need(count == 0 || (attribute ? H5Aread(item.id(), as, values)
                                    : H5Dread(item.id(), as, H5S_ALL, H5S_ALL, H5P_DEFAULT, values)) >= 0);
    };
    const bool of_texts = H5Tis_variable_str(type.id()) > 0;
    child_.allow_time(time_to_open + time_for_number * static_cast<double>(count));
    std::vector<char*> texts(of_texts ? count : 0);
    std::vector<double> numbers(of_texts ? 0 : count);
    of_texts ? read(type.id(), texts.data(), time_for_text) : read(H5T_NATIVE_DOUBLE, numbers.data(), time_for_number);
    child_.send(name);
    child_.send(Shape(lengths.begin(), lengths.begin() + rank));
    child_.send(numbers);
    child_.send(std::array{texts.size()});
    // The process is about to end, which frees them.
    for (const char* text : texts) child_.send(std::string_view(text != nullptr ? text : ""));
  }

  Handle file_;
  std::size_t memory_;
  const Apart::Child& child_;
};

/// HDF5's mark is at the start, or after a block that a user has put there, whose size is a power of two.
bool has_signature(int descriptor, off_t size) {
  constexpr std::string_view signature = "\x89HDF\r\n\x1a\n";
  constexpr off_t least_block = 512;
  std::string found(signature.size(), '\0');
  for (off_t at = 0; at < size; at = std::max(2 * at, least_block)) {
    if (pread(descriptor, found.data(), found.size(), at) > 0 && found == signature) return true;
  }
  return false;
}

}  // namespace

void refuse_damaged(const std::filesystem::path& path, std::string_view sign) {
  refuse_file(path, 0, fmt::format("the file is damaged, or was edited: {}. Run the model again", sign));
}

void refuse_foreign(const std::filesystem::path& path) {
  refuse_file(path, 0, "this is not a results.h5 of Portique, or it is damaged");
}

Contents read_contents(const std::filesystem::path& path, const std::function<void(Source&)>& choose) {
  const SharedFile file(path);
  struct stat status {};
  fstat(file.descriptor(), &status);
  if (S_ISDIR(status.st_mode)) refuse_file(path, 0, "this is a folder; name the results.h5 that is in it");
  if (!S_ISREG(status.st_mode)) refuse_file(path, 0, "a results.h5 cannot be read from a pipe or a device");
  if (!file.lock())
    refuse_for_now(path, "another program has locked this file, as one does to write in it; close it there");
  if (!has_signature(file.descriptor(), status.st_size)) refuse_foreign(path);

  const std::size_t memory = memory_to_read(static_cast<std::size_t>(status.st_size));
  Apart reader(memory, [&](const Apart::Child& child) {
    child.allow_time(time_to_open);
    OpenSource source(path, memory, child);
    choose(source);
  });
  Contents contents;
  for (std::string name; reader.receive(name);) {
    Stored& item = contents[name];
    std::vector<std::size_t> texts;
    if (!reader.receive(item.shape) || !reader.receive(item.numbers) || !reader.receive(texts)) break;
    for (std::string text; item.texts.size() < texts.at(0) && reader.receive(text);) item.texts.push_back(text);
  }
  if (!reader.succeeded()) refuse_damaged(path, "HDF5 cannot read it");
  return contents;
}

}  // namespace portique::io::hdf5
