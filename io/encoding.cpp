#include <portique/io/encoding.hpp>

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>

#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

namespace portique::io {
namespace {

/// As much of the text as is valid in that encoding.
struct Decoded {
  std::string text{};
  bool whole = false;
};

Decoded recode(std::string_view bytes, const char* from, const char* to = "UTF-8") {
  iconv_t opened = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return {};
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text(bytes.size() * 3, '\0');
  // iconv does not write to its input.
  char *in = const_cast<char*>(bytes.data()), *out = text.data();
  std::size_t in_left = bytes.size(), out_left = text.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  // Some code pages hold the last letter back, for an accent that may follow.
  iconv(converter.get(), nullptr, nullptr, &out, &out_left);
  text.resize(text.size() - out_left);
  return {std::move(text), in_left == 0};
}

struct CodePage {
  const char* iconv_name;
  std::string_view name;
};

/// Of two that make as much sense, the earlier is taken. The last is taken only if no other makes sense.
constexpr std::array<CodePage, 4> code_pages{{{"WINDOWS-1252", "Windows-1252"},
                                              {"WINDOWS-1256", "Windows-1256 (Arabic)"},
                                              {"CP850", "code page 850 (DOS)"},
                                              {"MACINTOSH", "Mac Roman"}}};

/// How far a character beyond ASCII is from what French or Arabic text holds between these neighbours.
enum Oddness : std::size_t { usual = 0, rare = 1, foreign = 2, odd = 4, impossible = 1'000'000 };

bool one_of(char16_t c, std::u16string_view set) { return set.find(c) != std::u16string_view::npos; }
bool plain_small(char16_t c) { return c >= u'a' && c <= u'z'; }
bool plain_letter(char16_t c) { return plain_small(c) || (c >= u'A' && c <= u'Z'); }
bool accented(char16_t c) { return (c >= u'À' && c <= u'ÿ' && !one_of(c, u"×÷")) || one_of(c, u"œŒ"); }
bool latin(char16_t c) { return plain_letter(c) || accented(c); }
bool arabic(char16_t c) { return c >= 0x621 && c <= 0x652; }

Oddness oddness_of_letter(char16_t before, char16_t c, char16_t after) {
  const bool capital = c < u'ß' || c == u'Œ', alone = !latin(before) && !latin(after);
  if (arabic(before) || arabic(after)) return odd;
  if (one_of(c, u"Øø") && !latin(before) && !latin(after)) return usual;
  if (capital && (plain_small(before) || (latin(before) && plain_small(after)))) return odd;
  if (!plain_letter(before) && !plain_letter(after) && !(alone && one_of(c, u"àÀéÉ")) && c != u'é') return odd;
  return one_of(c, u"àâçéèêëîïôùûüœÀÂÇÉÈÊËÎÏÔÙÛÜŒ") ? usual : foreign;
}

Oddness oddness_of(char16_t before, char16_t c, char16_t after) {
  if (c == 0) return impossible;
  if (accented(c)) return oddness_of_letter(before, c, after);
  if (arabic(c)) return latin(before) || latin(after) ? odd : arabic(before) || arabic(after) ? usual : rare;
  if (one_of(c, u"،؛؟")) return latin(before) ? odd : usual;
  if (one_of(c, u"\u00a0\u200e\u200f’×·–—")) return usual;
  if (c == u'…') return latin(after) || before == u' ' ? foreign : usual;
  if (one_of(c, u"«“‘")) return latin(before) ? odd : usual;
  if (one_of(c, u"°ºµ")) return latin(before) && plain_small(after) ? odd : usual;
  if (one_of(c, u"½¼¾")) return latin(before) || latin(after) ? odd : usual;
  if (one_of(c, u"»”²³€§±•©®™‰÷")) return latin(after) || arabic(after) ? odd : usual;
  return odd;
}

struct Score {
  std::size_t oddness = 0, characters = 0;
  std::size_t oddest = 0;  ///< The place of the first character that is not usual; or else of the first beyond ASCII.
  std::u16string read{};   ///< Those characters.
};

Score score_of(std::string_view bytes, const CodePage& page) {
  std::array<char16_t, 256> letters{};
  for (std::size_t byte = 0; byte < letters.size(); ++byte) {
    const std::string wide = recode(std::string(1, static_cast<char>(byte)), page.iconv_name, "UTF-16BE").text;
    if (wide.size() == 2)
      letters[byte] = static_cast<char16_t>(256 * static_cast<unsigned char>(wide[0]) + (wide[1] & 0xff));
  }
  const auto at = [&](std::size_t i) {
    return i < bytes.size() ? letters[static_cast<unsigned char>(bytes[i])] : u' ';
  };
  Score score;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (static_cast<unsigned char>(bytes[i]) < 0x80) continue;
    const Oddness found = oddness_of(i == 0 ? u' ' : at(i - 1), at(i), at(i + 1));
    if (score.characters++ == 0 || (score.oddness == 0 && found != usual)) score.oddest = i;
    score.oddness += found;
    score.read += at(i);
  }
  return score;
}

bool byte_within(std::string_view bytes, std::size_t i, int least, int most) {
  return i < bytes.size() && static_cast<unsigned char>(bytes[i]) >= least &&
         static_cast<unsigned char>(bytes[i]) <= most;
}

/// The first Latin or Arabic letter in UTF-8.
std::size_t first_in_utf8(std::string_view bytes) {
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const bool lead = byte_within(bytes, i, 0xc2, 0xc5) || byte_within(bytes, i, 0xd8, 0xd9);
    if ((lead && byte_within(bytes, i + 1, 0x81, 0x9f)) ||
        (byte_within(bytes, i, 0xc2, 0xc3) && byte_within(bytes, i + 1, 0xa0, 0xbf)))
      return i;
  }
  return std::string_view::npos;
}

/// Western words have few accented letters in a row.
bool could_be_western(std::string_view bytes) {
  const auto letter = [&](std::size_t i) { return byte_within(bytes, i, 0xc1, 0xff); };
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (letter(i) && letter(i + 1) && letter(i + 2)) return false;
  }
  return true;
}

/// A few words around this byte, on its line.
std::string_view words_around(std::string_view bytes, std::size_t at) {
  constexpr std::size_t reach = 25;
  const std::size_t start = std::max(bytes.find_last_of("\r\n", at) + 1, at - std::min(at, reach));
  return model::trim(bytes.substr(start, std::min(bytes.find_first_of("\r\n", at), at + reach) - start));
}

std::string from_likeliest_page(std::string_view bytes, const std::filesystem::path& file, model::Warnings& warnings) {
  std::array<Score, code_pages.size()> scores;
  std::ranges::transform(code_pages, scores.begin(), [&](const CodePage& page) { return score_of(bytes, page); });
  const Score &western = scores[0], &in_arabic = scores[1], &dos = scores[2];
  if (const std::size_t at = first_in_utf8(bytes); at != std::string_view::npos && in_arabic.oddness > 0)
    refuse_file(file, line_at(bytes, at), "the file mixes UTF-8 with another encoding; save it as UTF-8");
  const auto senseless = [](const Score& score) { return score.oddness > rare * score.characters; };
  const auto last = scores.end() - 1;
  auto best =
      static_cast<std::size_t>(std::ranges::min_element(scores.begin(), last, {}, &Score::oddness) - scores.begin());
  if (senseless(scores[best])) best = scores.size() - 1;
  if (senseless(scores[best])) {
    if (western.oddness >= impossible || !could_be_western(bytes)) {
      refuse_file(
          file, line_at(bytes, western.oddest),
          "this line is not text in UTF-8, UTF-16, Windows-1252, Windows-1256, code page 850 or Mac Roman; save "
          "it as UTF-8");
    }
    best = 0;
  }
  const auto rivals = [&](const Score& other) { return other.oddness == 0 && other.read != western.read; };
  const CodePage& page = code_pages[best];
  if (western.oddness > 0 || rivals(in_arabic) || rivals(dos)) {
    warnings.push_back({file.string(), line_at(bytes, western.oddest), "",
                        fmt::format("the file is not in UTF-8, and is read as {}, which gives '{}'; if that is wrong, "
                                    "save it as UTF-8",
                                    page.name, recode(words_around(bytes, western.oddest), page.iconv_name).text)});
  }
  return recode(bytes, page.iconv_name).text;
}

/// The iconv name of a drawing's $DWGCODEPAGE, such as ANSI_1256 or DOS850; empty if it states none.
std::string stated_code_page(std::string_view drawing) {
  constexpr std::size_t three_lines = 80;
  const std::size_t at = drawing.find("$DWGCODEPAGE");
  if (at == std::string_view::npos) return {};
  const std::string near = replaced(replaced(drawing.substr(at, three_lines), "\r\n", "\n"), "\r", "\n");
  const std::vector<std::string_view> lines = model::split(near, '\n');
  const std::string name = lines.size() > 2 ? model::lower(model::trim(lines[2])) : "";
  for (const std::string_view prefix : {"ansi_", "dos"}) {
    if (name.starts_with(prefix)) return "CP" + name.substr(prefix.size());
  }
  return name.starts_with("iso8859") || name == "macintosh" ? name : "";
}

/// Without a mark, UTF-16 shows by the zero bytes of its Latin letters and signs, which are many.
const char* wide_encoding(std::string_view bytes) {
  constexpr std::size_t sparsest = 20;
  const bool many = sparsest * static_cast<std::size_t>(std::ranges::count(bytes, '\0')) > bytes.size() + sparsest;
  const std::size_t zero = many && bytes.size() % 2 == 0 ? bytes.substr(0, 40).find('\0') : std::string_view::npos;
  return bytes.starts_with("\xFF\xFE")    ? "UTF-16LE"
         : bytes.starts_with("\xFE\xFF")  ? "UTF-16BE"
         : zero == std::string_view::npos ? nullptr
         : zero % 2 == 1                  ? "UTF-16LE"
                                          : "UTF-16BE";
}

}  // namespace

int line_at(std::string_view text, std::size_t at) {
  return 1 + static_cast<int>(std::ranges::count(text.substr(0, at), '\n'));
}

std::optional<std::string> from_encoding(std::string_view bytes, const std::string& encoding) {
  Decoded decoded = recode(bytes, encoding.c_str());
  return decoded.whole ? std::optional(std::move(decoded.text)) : std::nullopt;
}

std::string as_utf8(std::string_view bytes, const std::filesystem::path& file, model::Warnings& warnings) {
  const char* const wide = wide_encoding(bytes);
  Decoded decoded = recode(bytes, wide == nullptr ? "UTF-8" : wide);
  if (decoded.whole) return std::move(decoded.text);
  if (wide != nullptr || bytes.starts_with("\xEF\xBB\xBF")) {
    refuse_file(file, line_at(decoded.text, decoded.text.size()),
                fmt::format("the file starts in {}, but this line is not; save it as UTF-8",
                            wide == nullptr ? "UTF-8" : "UTF-16"));
  }
  if (const std::string stated = ending(file) == ".dxf" ? stated_code_page(bytes) : ""; !stated.empty()) {
    if (auto text = from_encoding(bytes, stated)) return std::move(*text);
  }
  return from_likeliest_page(bytes, file, warnings);
}

}  // namespace portique::io
