#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include <portique/io/study.hpp>
#include <portique/io/yaml/claims.hpp>
#include <portique/io/yaml/drafts.hpp>
#include <portique/model/text.hpp>

// Single results that a model picks out: to follow in time or under a moving load, or to hold a claim against.
namespace portique::io::yaml {

model::Probe read_probe(Reading& reading, const Entry& entry, std::span<const std::string_view> more, bool anywhere) {
  using Kind = model::Probe::Kind;
  model::Probe probe{std::string(entry.name())};
  if (entry.has("member")) {
    const Fields fields = entry.fields(keys_of({"member", "force", "at"}, more));
    const auto member = fields["member"].lookup(reading.members);
    probe.kind = Kind::force;
    probe.index = member.value_or(0);
    probe.component = fields.require("force").choice(std::span(elements::quantity_names).first(elements::force_count));
    if (member && !anywhere) probe.x = read_position(reading, fields.require("at"), *member, 0);
    return probe;
  }
  const bool reaction = entry.has("reaction");
  const std::string_view key = reaction ? "reaction" : "displacement";
  const Fields fields = entry.fields(keys_of({"node", key}, more));
  const auto node = fields.require("node").lookup(reading.nodes);
  probe.kind = reaction ? Kind::reaction : Kind::displacement;
  probe.index = node.value_or(0);
  probe.component = fields.require(key).choice(reaction ? model::load_names : model::freedom_names);
  if (reaction && node && reading.sound_supports && !std::ranges::binary_search(grounded_nodes(reading.model), *node))
    fields["node"].fail("this node has no support or spring, so no reaction");
  return probe;
}

std::vector<model::Probe> read_probes(Reading& reading, const Entry& probes) {
  std::vector<model::Probe> found;
  for (const Entry& entry : probes.named("probe")) found.push_back(read_probe(reading, entry));
  return found;
}

double read_tolerance(const Entry& entry, double fallback) {
  if (!entry) return fallback;
  std::string_view text = entry.text();
  if (!text.ends_with('%')) entry.fail("write it in percent, as in 0.5 %");
  if (!text.ends_with('%')) return fallback;
  text.remove_suffix(1);
  entry.attempt([&] { fallback = model::parse_quantity(model::trim(text), model::dim::none, {}) / 100; });
  if (fallback < 0 || fallback > 0.25) entry.fail("a tolerance is from 0 to 25 %");
  return fallback;
}

model::Claim read_claim(const Entry& entry, std::string name, double tolerance) {
  model::Claim claim{.name = std::move(name), .line = entry.line(), .digits = "0", .tolerance = tolerance};
  Entry value = entry;
  if (entry.is_map()) {
    const Fields fields = entry.fields({"value", "tolerance", "safer"});
    value = fields.require("value");
    claim.tolerance = read_tolerance(fields["tolerance"], tolerance);
    if (fields["safer"])
      claim.safer = static_cast<model::Safer>(
          1 + fields["safer"].choice(std::array<std::string_view, 3>{"larger", "smaller", "neither"}));
  }
  const Watch watch(entry.log());
  std::string text(model::trim(value.text()));
  if (!value || !watch.clean()) return claim;
  constexpr std::string_view typeset_minus = "−";
  if (text.starts_with(typeset_minus)) text.replace(0, typeset_minus.size(), "-");
  if (text.starts_with('+')) text.erase(0, 1);
  double number = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (status != std::errc() || !std::isfinite(number)) {
    value.fail(fmt::format("'{}' is not a number; a claim is the figure as it was written", text));
    return claim;
  }
  if (*end == ',') value.fail(fmt::format("'{}' has a comma: write decimals with a point, not a decimal comma", text));
  claim.digits = text.substr(0, static_cast<std::size_t>(end - text.data()));
  claim.unit = model::trim(std::string_view(text).substr(claim.digits.size()));
  return claim;
}

void read_claims(Reading& reading, const Entry& claims) {
  using Kind = model::ResultClaim::Kind;
  constexpr std::array<std::string_view, 2> common{"result", "claimed"};
  for (const Entry& entry : claims.named("claim")) {
    const Watch watch(reading.log);
    const Fields fields =
        entry.has("mode") ? entry.fields({"mode", "claimed"})
        : entry.has("rule")
            ? entry.fields({"member", "rule", "value", "claimed"})
            : entry.fields(keys_of({"member", "force", "at", "node", "reaction", "displacement"}, common));
    model::ResultClaim made{read_claim(fields.require("claimed"), std::string(entry.name()), model::Claim().tolerance)};
    if (!watch.clean()) continue;
    if (entry.has("mode")) {
      made.kind = Kind::period;
      made.index = fields["mode"].count(10000, 1) - 1;
    } else if (entry.has("rule")) {
      made.kind = Kind::check;
      made.probe.index = fields.require("member").lookup(reading.members).value_or(0);
      made.rule = fields["rule"].text();
      made.symbol = fields.require("value").text();
    } else {
      made.kind = fields["at"].is("min") ? Kind::least : fields["at"].is("max") ? Kind::greatest : Kind::probe;
      made.probe = read_probe(reading, entry, common, made.kind != Kind::probe);
      made.index = fields.require("result").lookup(reading.results).value_or(0);
    }
    // A check's values are not known until it has run.
    if (watch.clean() && made.kind != Kind::check) {
      fields["claimed"].attempt([&] {
        model::Claim(made.claim)
            .resolve(made.kind == Kind::period ? model::dim::time : probe_dimension(made.probe), reading.model.units);
      });
    }
    reading.model.claims.push_back(std::move(made));
  }
}

}  // namespace portique::io::yaml
