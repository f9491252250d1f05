// SPDX-License-Identifier: GPL-2.0-only

#include "../common/check-certificate.h"

#include "ns3/powerassign-cover.h"

#include <algorithm>
#include <set>

namespace ns3::powerassign
{

namespace
{

void
CheckDisks(const Stations& stations, const CoverPlan& plan, std::vector<std::string>& faults)
{
    if (plan.disks.size() > plan.problem.k)
    {
        faults.push_back(Message(plan.disks.size(), " senders are more than k = ", plan.problem.k));
    }
    std::set<uint32_t> senders;
    for (const Disk& disk : plan.disks)
    {
        if (!(disk.radius >= 0))
        {
            faults.push_back(Message("a disk has radius ", disk.radius));
        }
        if (!disk.node)
        {
            if (plan.problem.centers == Centers::STATIONS)
            {
                faults.emplace_back("a disk stands on no station");
            }
        }
        else if (*disk.node >= stations.size())
        {
            faults.push_back(Message("sender ", *disk.node, " is no station"));
        }
        else if (CheckedDistance(stations[*disk.node], disk.center) != 0)
        {
            faults.push_back(Message("the disk of station ", *disk.node, " is centred elsewhere"));
        }
        else if (!senders.insert(*disk.node).second)
        {
            faults.push_back(Message("station ", *disk.node, " has two disks"));
        }
    }
}

void
CheckCoverage(const Stations& stations, const CoverPlan& plan, std::vector<std::string>& faults)
{
    if (plan.outliers.size() > plan.problem.outliers)
    {
        faults.push_back(Message(plan.outliers.size(),
                                 " outliers are more than the ",
                                 plan.problem.outliers,
                                 " allowed"));
    }
    std::vector<bool> settled(stations.size());
    for (uint32_t outlier : plan.outliers)
    {
        if (outlier >= stations.size())
        {
            faults.push_back(Message("outlier ", outlier, " is no station"));
        }
        else
        {
            settled[outlier] = true;
        }
    }
    // Sorting by x keeps the check quick when the disks are many.
    std::vector<std::pair<double, size_t>> byX;
    byX.reserve(stations.size());
    for (size_t i = 0; i < stations.size(); ++i)
    {
        byX.emplace_back(stations[i].x, i);
    }
    std::sort(byX.begin(), byX.end());
    for (const Disk& disk : plan.disks)
    {
        const double reach = disk.radius * 1.001;
        auto entry =
            std::lower_bound(byX.begin(), byX.end(), std::pair{disk.center.x - reach, size_t{0}});
        for (; entry != byX.end() && entry->first <= disk.center.x + reach; ++entry)
        {
            if (!settled[entry->second] &&
                IsInRange(disk.center, disk.radius, stations[entry->second]))
            {
                settled[entry->second] = true;
            }
        }
    }
    if (const auto missed = std::count(settled.begin(), settled.end(), false); missed > 0)
    {
        faults.push_back(Message("station ",
                                 std::find(settled.begin(), settled.end(), false) - settled.begin(),
                                 " is in no disk (",
                                 missed,
                                 " in all)"));
    }
}

} // namespace

std::vector<std::string>
CheckPlan(const Stations& stations, const CoverPlan& plan)
{
    std::vector<std::string> faults;
    CheckDisks(stations, plan, faults);
    CheckCoverage(stations, plan, faults);
    std::vector<double> radii;
    radii.reserve(plan.disks.size());
    for (const Disk& disk : plan.disks)
    {
        radii.push_back(disk.radius);
    }
    CheckCertificate(plan.certificate, radii, faults);
    return faults;
}

} // namespace ns3::powerassign
