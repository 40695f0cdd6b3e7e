#pragma once

#include <string>

#include <portique/io/study.hpp>
#include <portique/io/wording/wording.hpp>

namespace portique::io::report {

/// What a run prints: size, equilibrium, periods, base shears, hand methods, worst ratios and the verdict.
/// `remark` comes just before the verdict, which is the last line.
std::string summary(const Study& study, Language language, const std::string& remark = {});

/// What a calculator prints: its working, then its values.
std::string summary(const Calculation& calculation, Language language);

std::string summary(const Verification& verification, Language language);

}  // namespace portique::io::report
