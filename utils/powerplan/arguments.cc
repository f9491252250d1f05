// SPDX-License-Identifier: GPL-2.0-only

#include "arguments.h"

#include "../../helper/read/text.h"
#include "../../model/common/message.h"
#include "option-table.h"
#include "quantity.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::powerassign
{

namespace
{

constexpr const char* USAGE = R"(Usage: powerplan solve    cover|multicast|tour [FILE] [options]
       powerplan simulate cover|multicast|tour [FILE] [options]
       powerplan compare  cover|multicast|tour [FILE] [options]

solve finds transmit ranges of least total range^alpha, and proves how near optimal they are.
simulate also sets the powers of ns-3 radios, sends frames, and audits the energy.
compare also runs other protocols on the same radios.

  cover      reach every station from at most k senders
  multicast  reach the receivers from the source within k hops
  tour       pass a token once round the stations

FILE holds positions: delimited text, JSON, GeoJSON, WKT, TSPLIB, mobility traces, or the XML of
Cooja, NetAnim, KML, GPX or GraphML. Without it, a seeded field is generated. An ID is the file's
own id, or else the row's index from 0.
)";

constexpr const char* CLOSING = R"(
Algorithms, and after the semicolon the baselines:
  cover      auto, exhaustive, subdivision; k-center, k-means
  multicast  auto, dp, local-search, exhaustive, geometric;
             direct, shortest-paths, spanning-tree, bip (or mip)
  tour       auto, local-search, paper; nearest-neighbor, metric-approx, shortest

Protocols:
  cover      plan, full-power, k-center, k-means
  multicast  plan, direct, flooding, spanning-tree, bip
  tour       token, paper, shortest, direct, convergecast, pegasis, leach

Exit status: 0 done; 1 the audit failed; 2 bad input or an impossible request.
)";

/// A name as people may type it: in any case, with or without its dashes.
std::string
Simplify(std::string_view name)
{
    std::string simple = ToLower(name);
    simple.erase(
        std::remove_if(simple.begin(), simple.end(), [](char c) { return c == '-' || c == '_'; }),
        simple.end());
    return simple;
}

/// The place of the word among the alternatives, or their number.
size_t
FindChoice(const std::vector<std::string>& allowed, std::string_view word)
{
    return std::find_if(
               allowed.begin(),
               allowed.end(),
               [&](const std::string& choice) { return Simplify(choice) == Simplify(word); }) -
           allowed.begin();
}

bool
ParseSwitch(std::string_view name, const std::string& value)
{
    const std::vector<std::string> words{"false", "true", "0", "1", "no", "yes", "off", "on"};
    const size_t place = std::find(words.begin(), words.end(), ToLower(value)) - words.begin();
    if (place == words.size())
    {
        Refuse("--", name, " takes no value, or true or false, not ", Quote(value));
    }
    return place % 2 == 1;
}

const Option&
FindOption(const std::string& name)
{
    // What ns-3's own programs call them.
    const std::string wanted = Simplify(name) == "rngrun"      ? "seed"
                               : Simplify(name) == "printhelp" ? "help"
                                                               : Simplify(name);
    const auto& table = GetOptionTable();
    const auto option = std::find_if(table.begin(), table.end(), [&](const Option& entry) {
        return Simplify(entry.name) == wanted;
    });
    if (option == table.end())
    {
        Refuse("unknown option ", Quote("--" + name), "; see powerplan --help");
    }
    return *option;
}

std::string
DescribeScope(std::string_view scope)
{
    std::string text;
    for (const std::string& clause : SplitList(scope, ' '))
    {
        for (const std::string& word : SplitList(clause, '|'))
        {
            text += StartsWith(clause, word) ? " " : " or ";
            text += word == "file" ? "a FILE" : word == "generated" ? "a generated field" : word;
        }
    }
    return text;
}

std::string
RequireOneOf(const std::vector<std::string>& words,
             size_t place,
             const char* what,
             std::string_view alternatives)
{
    const std::vector<std::string> allowed = SplitList(alternatives, '|');
    if (place >= words.size() || FindChoice(allowed, words[place]) == allowed.size())
    {
        Refuse(place < words.size() ? Message("unknown ", what, " ", Quote(words[place]))
                                    : Message("no ", what, " given"),
               "; choose ",
               alternatives,
               ", or see powerplan --help");
    }
    return allowed[FindChoice(allowed, words[place])];
}

} // namespace

Arguments::Arguments(const std::vector<std::string>& words)
{
    std::vector<std::string> plain;
    bool optionsEnded = false;
    for (size_t i = 0; i < words.size(); ++i)
    {
        const std::string word = words[i] == "-h" ? "--help" : words[i];
        if (optionsEnded || !StartsWith(word, "--"))
        {
            plain.push_back(word);
            continue;
        }
        if (word == "--")
        {
            optionsEnded = true;
            continue;
        }
        const size_t equals = word.find('=');
        const Option& option = FindOption(word.substr(2, equals - 2));
        const std::string name(option.name);
        if (option.value.empty() && equals != std::string::npos &&
            !ParseSwitch(name, word.substr(equals + 1)))
        {
            m_values.erase(name);
        }
        else if (option.value.empty() || equals != std::string::npos)
        {
            m_values[name] = option.value.empty() ? "" : word.substr(equals + 1);
        }
        else if (i + 1 < words.size() && !StartsWith(words[i + 1], "--"))
        {
            m_values[name] = words[++i];
        }
        else
        {
            Refuse("--", name, " needs a value, as in --", name, "=", option.value);
        }
    }
    if (Has("help") || Has("version"))
    {
        return;
    }
    command = RequireOneOf(plain, 0, "command", "solve|simulate|compare");
    problem = RequireOneOf(plain, 1, "problem", "cover|multicast|tour");
    if (plain.size() > 3)
    {
        Refuse("unexpected ", Quote(plain[3]), " after the file ", Quote(plain[2]));
    }
    if (plain.size() == 3)
    {
        file = plain[2];
    }
    for (const auto& [name, value] : m_values)
    {
        CheckScope(name);
    }
}

void
Arguments::CheckScope(const std::string& name) const
{
    const Option& option = FindOption(name);
    for (const std::string& clause : SplitList(option.scope, ' '))
    {
        const std::vector<std::string> words = SplitList(clause, '|');
        if (std::none_of(words.begin(), words.end(), [&](const std::string& word) {
                return word == command || word == problem || word == (file ? "file" : "generated");
            }))
        {
            Refuse("--", name, " applies only to", DescribeScope(option.scope));
        }
    }
}

std::string
Arguments::GetHelp()
{
    std::string help = USAGE;
    std::optional<std::string_view> scope;
    for (const Option& option : GetOptionTable())
    {
        if (scope != option.scope)
        {
            scope = option.scope;
            help += scope->empty() ? "\nOptions:\n" : "\nFor" + DescribeScope(*scope) + ":\n";
        }
        const std::string form =
            Message("--", option.name, option.value.empty() ? "" : "=", option.value);
        help += Message("  ",
                        std::left,
                        std::setw(24),
                        form,
                        form.size() > 23 ? '\n' + std::string(26, ' ') : "",
                        option.help,
                        option.fallback.empty() ? "" : Message(" [", option.fallback, "]"),
                        '\n');
    }
    return help + CLOSING;
}

std::string
Arguments::GetText(const std::string& name) const
{
    return Has(name) ? m_values.at(name) : std::string(FindOption(name).fallback);
}

double
Arguments::GetNumber(const std::string& name) const
{
    return ParseQuantity(name, FindOption(name).value, GetText(name));
}

uint32_t
Arguments::GetCount(const std::string& name, uint32_t least) const
{
    const auto value =
        FindOption(name).value == "BYTES" ? GetNumber(name) : ParseNumber(GetText(name));
    if (!value || !(*value >= least && *value <= UINT32_MAX) || *value != std::trunc(*value))
    {
        Refuse("--",
               name,
               " needs a whole number from ",
               least,
               " to ",
               UINT32_MAX,
               ", not ",
               Quote(GetText(name)));
    }
    return static_cast<uint32_t>(*value);
}

size_t
Arguments::GetChoice(const std::string& name) const
{
    const std::vector<std::string> allowed = SplitList(FindOption(name).value, '|');
    const size_t place = FindChoice(allowed, GetText(name));
    if (place == allowed.size())
    {
        Refuse("--", name, " is one of ", FindOption(name).value, ", not ", Quote(GetText(name)));
    }
    return place;
}

} // namespace ns3::powerassign
