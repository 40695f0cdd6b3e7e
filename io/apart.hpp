#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

namespace portique::io {

/// Work that may spin or crash, done in a child process, which sends back arrays.
class Apart {
 public:
  /// What the work is given.
  class Child {
   public:
    explicit Child(int pipe) : pipe_(pipe) {}

    /// The work fails if it computes for longer than this from now. Waiting, for the disk or a core, does not count.
    void allow_time(double seconds) const;
    template <class Items>
    void send(const Items& items) const {
      send_bytes(std::as_bytes(std::span(items)));
    }

   private:
    void send_bytes(std::span<const std::byte> bytes) const;

    int pipe_;
  };

  /// Starts the work, which fails if it throws or takes more than `memory` bytes. Throws Error if it cannot start.
  Apart(std::size_t memory, const std::function<void(const Child&)>& work);
  Apart(const Apart&) = delete;
  Apart& operator=(const Apart&) = delete;
  ~Apart();

  /// The next array; false when there is none. Throws bad_alloc if the process's own limits stopped the work.
  template <class Items>
  bool receive(Items& items) {
    if (!next_size()) return false;
    items.resize(size_ / sizeof items[0]);
    return receive_bytes(std::as_writable_bytes(std::span(items)));
  }
  /// Whether the work came to its end, once receive() has given false.
  bool succeeded() const;

 private:
  bool next_size();
  bool receive_bytes(std::span<std::byte> bytes) const;

  std::size_t memory_;
  int pipe_ = -1, child_ = 0;
  std::uint64_t size_ = 0;
};

}  // namespace portique::io
