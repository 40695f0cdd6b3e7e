#pragma once

#include <string>
#include <string_view>

namespace portique::io {

/// The text with a space for each control character, and U+FFFD for whatever else an XML file cannot hold, such as the
/// bytes of a file's name that are not UTF-8. It escapes no markup.
std::string xml_text(std::string_view text);

}  // namespace portique::io
