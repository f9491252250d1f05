// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-radio-profile.h"

#include "../common/message.h"
#include "attributes.h"

#include <algorithm>
#include <strings.h>

namespace ns3::powerassign
{

RadioProfile
RadioProfile::Cc2420()
{
    return {{{-25, 8.5e-3},
             {-15, 9.9e-3},
             {-10, 11.2e-3},
             {-7, 12.5e-3},
             {-5, 13.9e-3},
             {-3, 15.2e-3},
             {-1, 16.5e-3},
             {0, 17.4e-3}},
            18.8e-3,
            18.8e-3,
            8.5e-3,
            0.426e-3};
}

RadioProfile
RadioProfile::At86rf231()
{
    // The data sheet has 16 levels, but currents for only three.
    const RadioProfile measured{{{-17, 7.4e-3}, {0, 11.6e-3}, {3, 14e-3}},
                                12.3e-3,
                                12.3e-3,
                                5.6e-3,
                                0.4e-3};
    RadioProfile profile = measured;
    profile.levels.clear();
    for (const double dbm :
         {-17., -12., -9., -7., -5., -4., -3., -2., -1., 0., 0.7, 1.3, 1.8, 2.3, 2.8, 3.})
    {
        profile.levels.push_back({dbm, measured.GetTxCurrentA(dbm)});
    }
    return profile;
}

void
RadioProfile::Validate() const
{
    if (levels.empty())
    {
        Refuse("a radio profile needs at least one power level");
    }
    std::vector<double> currents{rxA, listenA, switchingA, sleepA};
    for (size_t i = 0; i < levels.size(); ++i)
    {
        currents.push_back(levels[i].currentA);
        if (!(std::abs(levels[i].dbm) <= 300) ||
            (i > 0 &&
             (levels[i].dbm <= levels[i - 1].dbm || levels[i].currentA < levels[i - 1].currentA)))
        {
            Refuse("a radio profile's levels must ascend in power and never fall in current, but "
                   "the level at ",
                   levels[i].dbm,
                   " dBm does not");
        }
    }
    for (const double current : currents)
    {
        if (!(current > 0 && current < 1000))
        {
            Refuse("a radio profile's currents must be positive amperes, not ", current);
        }
    }
}

double
RadioProfile::GetTxCurrentA(double dbm) const
{
    if (levels.size() == 1 || dbm <= levels[0].dbm)
    {
        return levels[0].currentA;
    }
    const auto above = std::find_if(levels.begin() + 1,
                                    levels.end() - 1,
                                    [&](const PowerLevel& level) { return level.dbm >= dbm; });
    const PowerLevel& below = above[-1];
    return below.currentA + (above->currentA - below.currentA) *
                                (ToWatts(dbm) - ToWatts(below.dbm)) /
                                (ToWatts(above->dbm) - ToWatts(below.dbm));
}

std::optional<RadioProfile>
RadioProfile::Find(const std::string& name)
{
    for (const auto& [known, make] : {std::pair{"cc2420", &Cc2420}, {"at86rf231", &At86rf231}})
    {
        if (strcasecmp(name.c_str(), known) == 0)
        {
            return make();
        }
    }
    return std::nullopt;
}

} // namespace ns3::powerassign
