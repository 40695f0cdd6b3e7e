#pragma once

#include <portique/io/report/page.hpp>
#include <portique/io/report/ratings.hpp>
#include <portique/io/report/slices.hpp>

// The drawings of a note.
namespace portique::io::report {

/// The whole of a 2D model. In 3D, the frame line with the worst member along each axis, or else the whole.
std::vector<Slice> chosen_frames(const Study& study, const std::vector<Rating>& ratings);
/// "Frame line B", or nothing for the whole.
std::string title_of(const Slice& slice, const Wording& words);

/// Coloured by ratio, with its legend.
std::string rated_structure(const Study& study, const std::vector<Rating>& ratings, const Wording& words);
/// The floors that differ, and the frames, with their names.
void add_structure(Page& page, const Study& study, const std::vector<Slice>& frames);
void add_loads(Page& page, const Study& study, const std::vector<Slice>& frames);
/// N, V and M under the static combination that bends each frame most, and the envelope of M.
void add_diagrams(Page& page, const Study& study, const std::vector<Slice>& frames);

/// Elevations and sections of the heaviest beams, columns and walls.
void add_reinforcement(Page& page, const Study& study, const std::vector<Rating>& ratings);
void add_footings(Page& page, const Study& study);

}  // namespace portique::io::report
