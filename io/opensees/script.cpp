#include <portique/io/opensees/script.hpp>
#include <portique/io/text_file.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace portique::io::opensees {
namespace {

constexpr std::string_view tcl_analysis = R"(
if {[info exists env(OPENSEES_SYSTEM)]} {eval system $env(OPENSEES_SYSTEM)} else {system UmfPack}
integrator LoadControl 1.0
algorithm Linear -factorOnce
analysis Static
set out [open $file w]
set solved {}
foreach name $cases {
    if {[analyze 1] != 0} {error "case $name failed"}
    set rows {}
    foreach node $nodes {
        lappend rows [nodeDisp [expr {[llength $rows] + 1}]]
        puts $out "displacement\t$name\t$node\t[join [lindex $rows end] \t]"
    }
    lappend solved $rows
}
foreach name $combinations weights $factors {
    set n 0
    foreach node $nodes {
        set sum {0 0 0 0 0 0}
        foreach weight $weights rows $solved {
            set next {}
            foreach a $sum b [lindex $rows $n] {lappend next [expr {$a + $weight * $b}]}
            set sum $next
        }
        puts $out "displacement\t$name\t$node\t[join $sum \t]"
        incr n
    }
}
if {$modes > 0} {
    set k 0
    foreach value [eigen $eigensolver $modes] {
        puts $out "period\t[incr k]\t[expr {2 * acos(-1) / sqrt($value)}]"
    }
}
close $out
wipe
)";

constexpr std::string_view python_analysis = R"(
ops.system(*[int(word) if word.isdigit() else word for word in os.environ.get("OPENSEES_SYSTEM", "UmfPack").split()])
ops.integrator("LoadControl", 1.0)
ops.algorithm("Linear", "-factorOnce")
ops.analysis("Static")
solved = []
for name in cases:
    if ops.analyze(1) != 0:
        raise SystemExit(f"case {name} failed")
    solved.append([ops.nodeDisp(n + 1) for n in range(len(nodes))])
summed = [[[sum(w * rows[n][k] for w, rows in zip(weights, solved)) for k in range(6)] for n in range(len(nodes))]
          for weights in factors]
with open(file, "w", encoding="utf-8") as out:
    for name, rows in zip(cases + combinations, solved + summed):
        for node, row in zip(nodes, rows):
            print("displacement", name, node, *row, sep="\t", file=out)
    for k, value in enumerate(ops.eigen(eigensolver, modes) if modes > 0 else []):
        print("period", k + 1, 2 * math.pi / math.sqrt(value), sep="\t", file=out)
ops.wipe()
)";

}  // namespace

Script::Argument::Argument(std::span<const double> values, bool list) : grouped(list) {
  for (const double value : values) {
    // OpenSeesPy tells a number from a tag by its type.
    words.push_back(fmt::format("{:.15g}", value == 0 ? 0 : value));
    if (words.back().find_first_of(".e") == std::string::npos) words.back() += ".0";
  }
}

Script::Script(bool python, std::string_view title) : python_(python) {
  text_ = fmt::format("# {}, written by Portique for OpenSees 3.8.\n", quoted(title));
  if (python) text_ += "import math\nimport os\n\nimport openseespy.opensees as ops\n\n";
  call("wipe", {});
  call("model", {"basic", "-ndm", 3, "-ndf", 6});
}

std::string Script::quoted(std::string_view text) const {
  std::string result = "\"";
  for (const char c : printable(text)) {
    if (std::string_view(python_ ? "\"\\" : "\"\\$[]{}").find(c) != std::string_view::npos) result += '\\';
    result += c;
  }
  return result + '"';
}

std::string Script::list(const std::vector<std::string>& items, bool spread) const {
  const std::string_view gap = python_ ? (spread ? ",\n    " : ", ") : (spread ? " \\\n    " : " ");
  return fmt::format("[{}{}]", python_ ? "" : "list ", fmt::join(items, gap));
}

void Script::call(std::string_view command, const std::vector<Argument>& arguments) {
  const std::string_view gap = python_ ? ", " : " ";
  std::vector<std::string> words;
  words.reserve(arguments.size());
  for (const Argument& argument : arguments) {
    const std::string joined = fmt::format("{}", fmt::join(argument.words, gap));
    words.push_back(python_ && argument.keyword    ? quoted(joined)
                    : !python_ && argument.grouped ? fmt::format("{{{}}}", joined)
                                                   : joined);
  }
  text_ += python_ ? fmt::format("ops.{}({})\n", command, fmt::join(words, gap))
                   : fmt::format("{} {}\n", command, fmt::join(words, gap));
}

void Script::comment(std::string_view text) { text_ += fmt::format("\n# {}\n", text); }

std::string Script::finish(const Job& job) && {
  const auto set = [&](std::string_view name, const std::string& value) {
    text_ += python_ ? fmt::format("{} = {}\n", name, value) : fmt::format("set {} {}\n", name, value);
  };
  const auto names = [&](std::vector<std::string> all) {
    for (std::string& name : all) name = quoted(name);
    return list(all, true);
  };
  std::vector<std::string> combinations, factors;
  for (const auto& [name, weights] : job.combinations) {
    combinations.push_back(name);
    factors.push_back(list(Argument(weights).words, false));
  }
  comment("The analysis. The environment variable OPENSEES_SYSTEM may name another solver.");
  set("file", quoted(job.file));
  set("nodes", names(job.nodes));
  set("cases", names(job.cases));
  set("combinations", names(combinations));
  set("factors", list(factors, true));
  set("modes", std::to_string(job.modes));
  // The default solver needs many more masses than modes.
  set("eigensolver", quoted(job.nodes.size() <= 100 ? "-fullGenLapack" : "-genBandArpack"));
  call("constraints", {job.tied ? "Transformation" : "Plain"});
  call("numberer", {"RCM"});
  return std::move(text_.append(python_ ? python_analysis : tcl_analysis));
}

}  // namespace portique::io::opensees
