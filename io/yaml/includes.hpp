#pragma once

#include <portique/io/yaml/entry.hpp>

namespace portique::io::yaml {

/// A model's document, with the contents of each CSV table and record file in place of its name. It is the document's
/// own root if there are none. Files are found beside log.file. Throws one Error for all that cannot be read.
const Node& include_files(Document& document, Log& log);

}  // namespace portique::io::yaml
