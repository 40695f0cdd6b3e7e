#pragma once

#include <portique/calculators/families.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/io/yaml/concrete.hpp>

// The parts of concrete_calculators().
namespace portique::calculators {

std::vector<Calculator> section_calculators();
std::vector<Calculator> member_calculators();
std::vector<Calculator> detailing_calculators();
std::vector<Calculator> foundation_calculators();
std::vector<Calculator> substructure_calculators();

/// The keys rpa, zone and walls.
design::rpa::Seismicity read_seismicity(const io::yaml::Fields& in, bool required = false);
double read_steel(const io::yaml::Entry& entry, double gross_area);

/// Their steps, values and choices, and the highest `ratio`. A symbol that comes again is prefixed with its rule.
io::Calculation from_checks(const std::vector<design::Check>& checks);

/// Harmful cracking limits the stress in service, so without that load, named by `key`, the result is not a pass.
io::Calculation needing_service(io::Calculation out, const io::yaml::Fields& in, std::string_view key);

namespace keys {
inline constexpr Calculator::Key accidental{"accidental", "", "false", "true for the accidental safety factors"},
    b{"b", "m", "", "width"}, h{"h", "m", "", "depth"},
    cracking{"cracking", "", "FPP", "FPP (not harmful), FP (harmful) or FTP (very harmful)"},
    code{"code", "", "bael99", "bael99, bael91 or cba93"}, cover{"cover", "m", "3cm", "to the outermost steel"},
    rpa{"rpa", "", "rpa99-2003", "or rpa2024"},
    zone{"zone", "", "none", "seismic zone; the loads are then those of an earthquake"};
}

}  // namespace portique::calculators
