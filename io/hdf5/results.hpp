#pragma once

#include <portique/io/staged_file.hpp>
#include <portique/io/study.hpp>

namespace portique::io::hdf5 {

inline constexpr int format_version = 1;
inline constexpr std::size_t usual_member_bytes = 100'000'000;

/// Writes results.h5, whose layout is in docs/results.md. Combinations that are plain sums of cases are left to the
/// reader when the member results would otherwise pass `member_bytes`. With `visit` it is a MemberPass, and reads each
/// member's envelope only after visiting it.
void write_results(const Study& study, StagedFile& file, std::size_t member_bytes = usual_member_bytes,
                   const MemberVisit& visit = {});

}  // namespace portique::io::hdf5
