// SPDX-License-Identifier: GPL-2.0-only

#include "finding.h"

#include "../../model/common/message.h"
#include "../../model/common/si-text.h"
#include "summary-parts.h"

#include <iomanip>

namespace ns3::powerassign
{

namespace
{

/// To three digits, and never with an exponent.
std::string
Round(double value)
{
    const int decimals =
        value > 0 ? std::max(0, 2 - static_cast<int>(std::floor(std::log10(value)))) : 0;
    return Message(std::fixed, std::setprecision(decimals), value);
}

std::string
DescribeLife(double seconds)
{
    constexpr double DAY = 86400;
    constexpr double YEAR = 365.25 * DAY;
    if (seconds < DAY)
    {
        return seconds < 3600 ? Round(seconds) + " s" : Round(seconds / 3600) + " hours";
    }
    return Round(seconds / DAY) + " days" +
           (seconds > 2 * YEAR ? " (" + Round(seconds / YEAR) + " years)" : "");
}

std::string
DescribeShares(const Simulation& simulation)
{
    const auto get = [&](RadioState state) {
        return simulation.stateShares[static_cast<size_t>(state)];
    };
    std::vector<std::pair<double, const char*>> parts{
        {get(RadioState::TX), "sending"},
        {get(RadioState::RX), "receiving"},
        {get(RadioState::IDLE) + get(RadioState::BUSY), "listening"},
        {get(RadioState::SWITCHING), "waking and switching"},
        {get(RadioState::SLEEP), "sleep"}};
    std::stable_sort(parts.begin(), parts.end(), [](const auto& a, const auto& b) {
        return a.first > b.first;
    });
    std::string text;
    for (const auto& [share, name] : parts)
    {
        if (share > 0)
        {
            text += Message(text.empty() ? "Energy goes to " : ", ",
                            name,
                            ' ',
                            share < 0.005 ? "<1" : Message(std::lround(100 * share)),
                            '%');
        }
    }
    return text.empty() ? text : text + '.';
}

std::string
DescribeBattery(const Simulation& simulation)
{
    if (!std::isfinite(simulation.batteryLifeSeconds))
    {
        return "";
    }
    return Message("The first battery runs down after ",
                   DescribeLife(simulation.batteryLifeSeconds),
                   std::isfinite(simulation.fullPowerLifeSeconds)
                       ? Message(", against ",
                                 DescribeLife(simulation.fullPowerLifeSeconds),
                                 " at full power, ",
                                 std::setprecision(3),
                                 simulation.fullPowerDbm,
                                 " dBm")
                       : "",
                   '.');
}

std::string
DescribeQuality(const Plan& plan)
{
    switch (GetProof(plan))
    {
    case Proof::FOR_OTHER_LIMIT:
        return "The plan BREAKS the hop limit";
    case Proof::UNVERIFIED:
        return "The plan is valid, but a file cannot prove how near optimal it is";
    case Proof::OPTIMAL:
        return "The plan is proven optimal";
    case Proof::NONE:
        return "The plan is valid, but nothing is proven of how near optimal it is";
    case Proof::GAP:
        break;
    }
    return Message("The plan costs at most ",
                   GetGapPercent(GetCertificate(plan)),
                   "% more than the best");
}

/// A rival that delivers less, or breaks the limit, does another job.
std::string
DescribeBestRival(const std::vector<ProtocolResult>& protocols)
{
    if (protocols.size() < 2 || !protocols[0].ran)
    {
        return "";
    }
    const ProtocolResult& first = protocols[0];
    const bool byLife = first.GetRoundsUntilDead(1).has_value();
    const auto getMerit = [&](const ProtocolResult& result) -> double {
        const std::optional<uint32_t> rounds = result.GetRoundsUntilDead(1);
        return !byLife ? -result.batteryJPerRound : rounds ? *rounds : INFINITE;
    };
    const ProtocolResult* best = nullptr;
    for (auto rival = protocols.begin() + 1; rival != protocols.end(); ++rival)
    {
        if (rival->ran && rival->refusal.empty() && rival->keepsHopLimit &&
            rival->delivery >= first.delivery - 0.01 &&
            (!best || getMerit(*rival) > getMerit(*best)))
        {
            best = &*rival;
        }
    }
    if (!best)
    {
        return Message("No rival did the same job as ", first.name, '.');
    }
    if (!byLife)
    {
        return Message("A round takes ",
                       InJoules(first.batteryJPerRound, 4),
                       " with ",
                       first.name,
                       ", and ",
                       InJoules(best->batteryJPerRound, 4),
                       " with the thriftiest rival, ",
                       best->name,
                       '.');
    }
    const std::optional<uint32_t> rounds = best->GetRoundsUntilDead(1);
    return Message(first.stations <= 100 ? "The first station dies after "
                                         : "1% of the stations are dead after ",
                   first.GetRoundsUntilDead(1).value_or(0),
                   " rounds with ",
                   first.name,
                   ", and ",
                   rounds ? Message("after ", *rounds) : "not within the run",
                   " with the best rival, ",
                   best->name,
                   '.');
}

} // namespace

std::vector<std::string>
ListFindings(const Study& study)
{
    const std::string quality = DescribeQuality(study.plan);
    std::vector<std::string> findings{quality + '.'};
    if (const std::optional<Simulation>& run = study.simulation)
    {
        const bool passed = run->audit.passed;
        findings = {
            passed ? ""
                   : "The audit FAILED, so the figures below are not those of a plan that works.",
            DescribeBattery(*run),
            run->setting,
            passed ? quality + ", and the audit passed." : "",
            DescribeShares(*run),
            run->advice};
    }
    findings.push_back(DescribeBestRival(study.protocols));
    findings.erase(std::remove(findings.begin(), findings.end(), ""), findings.end());
    return findings;
}

} // namespace ns3::powerassign
