#pragma once

#include <portique/calculators/calculators.hpp>
#include <portique/design/codes/bael/rules.hpp>
#include <portique/model/member.hpp>

// The calculators by subject, and what they share.
namespace portique::calculators {

std::vector<Calculator> concrete_calculators();
std::vector<Calculator> steel_calculators();
std::vector<Calculator> connection_calculators();
std::vector<Calculator> thermal_calculators();

std::vector<Calculator> beam_calculators();
std::vector<Calculator> frame_calculators();
std::vector<Calculator> load_calculators();
std::vector<Calculator> action_calculators();

/// Entry::number, or one of its stricter forms.
using Reader = double (io::yaml::Entry::*)(model::Dimension, double) const;

std::vector<double> numbers(const io::yaml::Entry& list, Reader read, model::Dimension dimension);
/// `count` values, where one stands for all.
std::vector<double> one_or_each(const io::yaml::Entry& list, Reader read, model::Dimension dimension, std::size_t count,
                                double fallback = 0);

inline constexpr Calculator::Key fc28_key{"fc28", "kN/m2", "", "concrete strength, such as 25MPa"},
    fe_key{"fe", "kN/m2", "", "yield stress of the bars, such as 400MPa"};
design::bael::Materials concrete(const io::yaml::Fields& in);
model::Cracking read_cracking(const io::yaml::Fields& in);
/// One typed in centimetres without its unit would give a plausible, unsafe answer, so it must be under `largest`.
double concrete_size(const io::yaml::Entry& entry, double fallback = 0, double largest = 10);

}  // namespace portique::calculators
