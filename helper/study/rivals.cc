// SPDX-License-Identifier: GPL-2.0-only

#include "rivals.h"

#include "../../model/common/message.h"
#include "../../model/geometry/kd-tree.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

const std::vector<Rival>&
GetRivals()
{
    const std::string plan = "distributing the plan";
    const std::string tour = "distributing the tour, and news of deaths";
    static const std::vector<Rival> rivals{
        {"plan", 0, "", false, plan},
        {"full-power", 0, "full-power", false, plan},
        {"k-center", 0, "k-center", false, plan},
        {"k-means", 0, "k-means", false, plan},
        {"plan", 1, "", false, plan},
        {"direct", 1, "direct", false, "nothing"},
        {"flooding",
         1,
         "flooding",
         false,
         "choosing the common range; contention, since relays have slots"},
        {"spanning-tree", 1, "spanning-tree", false, plan},
        {"bip", 1, "bip", false, plan},
        {"token", 2, "", false, tour},
        {"paper", 2, "paper", false, tour},
        {"shortest", 2, "shortest", false, tour},
        {"direct", 2, "", true, "assigning slots"},
        {"convergecast", 2, "", true, "building the tree, and news of deaths"},
        {"pegasis",
         2,
         "",
         true,
         "building the chain, the leader's start token, and news of deaths"},
        {"leach", 2, "", true, "heads' advertisements, joins and schedules"}};
    return rivals;
}

/// Keeps our lower bound, which holds for any plan.
void
Reprice(Certificate& certificate, const std::string& algorithm, double range, size_t senders)
{
    certificate.algorithm = algorithm;
    certificate.cost = certificate.rangeCost(range) * static_cast<double>(senders);
    certificate.guarantee.reset();
    certificate.status = Status::LIMIT;
}

CoverPlan
AtFullPower(CoverPlan plan, double range)
{
    for (const Disk& disk : plan.disks)
    {
        range = std::max(range, disk.radius);
    }
    for (Disk& disk : plan.disks)
    {
        disk.radius = range;
    }
    Reprice(plan.certificate, "full-power", range, plan.disks.size());
    return plan;
}

/// Everyone who hears the message before its last hop repeats it. Says whether all receivers hear
/// it.
bool
Flood(const Stations& stations, const KdTree& tree, double range, MulticastPlan& plan)
{
    std::vector<uint32_t> depth(stations.size(), NONE);
    depth[plan.problem.source] = 0;
    plan.ranges = {{plan.problem.source, range}};
    plan.tree.clear();
    for (size_t done = 0; done < plan.ranges.size();)
    {
        const uint32_t sender = plan.ranges[done++].node;
        tree.ForEachWithin(stations[sender], range * range, [&](uint32_t rank) {
            if (const uint32_t node = tree.GetStation(rank); depth[node] == NONE)
            {
                depth[node] = depth[sender] + 1;
                plan.tree.push_back({node, sender, depth[node]});
                if (depth[node] < plan.problem.hops)
                {
                    plan.ranges.push_back({node, range});
                }
            }
        });
    }
    return std::all_of(plan.problem.receivers.begin(),
                       plan.problem.receivers.end(),
                       [&](uint32_t node) { return depth[node] != NONE; });
}

/// At the least common range that keeps the hop limit.
MulticastPlan
PlanFlooding(const Stations& stations, MulticastPlan plan)
{
    const KdTree tree(stations);
    double low = 0;
    double high = 1.01 * std::sqrt(tree.GetNode(0).box.GetSquaredDiagonal());
    for (int step = 0; step < 30; ++step)
    {
        const double middle = (low + high) / 2;
        (Flood(stations, tree, middle, plan) ? high : low) = middle;
    }
    Flood(stations, tree, high, plan);
    Reprice(plan.certificate, "flooding", high, plan.ranges.size());
    return plan;
}

} // namespace

std::vector<Rival>
ListRivals(const Plan& plan, const std::vector<std::string>& names)
{
    std::vector<Rival> rivals;
    std::string known;
    for (const Rival& rival : GetRivals())
    {
        if (rival.problem == plan.index())
        {
            known += (known.empty() ? "" : ", ") + rival.name;
            if (names.empty() || std::count(names.begin(), names.end(), rival.name) > 0)
            {
                rivals.push_back(rival);
            }
        }
    }
    for (const std::string& name : names)
    {
        if (std::none_of(rivals.begin(), rivals.end(), [&](const Rival& rival) {
                return rival.name == name;
            }))
        {
            Refuse("unknown protocol '", name, "'; choose from ", known);
        }
    }
    return rivals;
}

Plan
PlanRival(const Rival& rival,
          const Stations& stations,
          const Plan& ours,
          SolveOptions options,
          double fullRange)
{
    if (rival.algorithm.empty())
    {
        return ours;
    }
    const RangeCost& cost = GetCertificate(ours).rangeCost;
    options.algorithm = rival.algorithm;
    if (const auto* cover = std::get_if<CoverPlan>(&ours))
    {
        return rival.algorithm == "full-power"
                   ? AtFullPower(*cover, fullRange)
                   : SolveCover(stations, cover->problem, cost, options);
    }
    if (const auto* multicast = std::get_if<MulticastPlan>(&ours))
    {
        return rival.algorithm == "flooding"
                   ? PlanFlooding(stations, *multicast)
                   : SolveMulticast(stations, multicast->problem, cost, options);
    }
    return SolveTour(stations, std::get<TourPlan>(ours).problem, cost, options);
}

std::optional<Plan>
PlanForLiving(const Rival& rival,
              const Plan& first,
              const Stations& stations,
              const std::vector<uint32_t>& living,
              SolveOptions options,
              double fullRange)
{
    const RangeCost& cost = GetCertificate(first).rangeCost;
    const auto find = [&](uint32_t station) {
        const auto place = std::lower_bound(living.begin(), living.end(), station);
        return place != living.end() && *place == station
                   ? static_cast<uint32_t>(place - living.begin())
                   : NONE;
    };
    if (const auto* cover = std::get_if<CoverPlan>(&first))
    {
        if (living.size() <= cover->problem.outliers)
        {
            return std::nullopt;
        }
        const bool fromOurs = rival.algorithm.empty() || rival.algorithm == "full-power";
        return PlanRival(rival,
                         stations,
                         fromOurs ? SolveCover(stations, cover->problem, cost, options) : *cover,
                         options,
                         fullRange);
    }
    const MulticastProblem& whole = std::get<MulticastPlan>(first).problem;
    MulticastProblem problem{find(whole.source), {}, whole.hops};
    for (const uint32_t receiver : whole.receivers)
    {
        if (find(receiver) != NONE && receiver != whole.source)
        {
            problem.receivers.push_back(find(receiver));
        }
    }
    if (problem.source == NONE || problem.receivers.empty())
    {
        return std::nullopt;
    }
    options.algorithm = rival.algorithm.empty() ? options.algorithm : "direct";
    return PlanRival(rival,
                     stations,
                     SolveMulticast(stations, problem, cost, options),
                     options,
                     fullRange);
}

} // namespace ns3::powerassign
