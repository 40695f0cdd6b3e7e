#include <portique/io/yaml/reading.hpp>

namespace portique::io::yaml {

void read_foundations(Reading& /*reading*/, const Entry& entry) {
  if (entry) entry.fail("foundations are designed by portique calc");
}

}  // namespace portique::io::yaml
