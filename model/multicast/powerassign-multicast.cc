// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-multicast.h"

#include "../common/message.h"
#include "../geometry/validate-stations.h"
#include "exact-multicast.h"

namespace ns3::powerassign
{

namespace
{

constexpr double WORK_LIMIT = 6e10;

MulticastProblem
Normalize(MulticastProblem problem, size_t stations)
{
    if (problem.hops == 0)
    {
        Refuse("hops must be at least 1");
    }
    if (problem.source >= stations)
    {
        Refuse("the source, ", problem.source, ", is not one of the ", stations, " stations");
    }
    auto& receivers = problem.receivers;
    std::sort(receivers.begin(), receivers.end());
    receivers.erase(std::unique(receivers.begin(), receivers.end()), receivers.end());
    if (!receivers.empty() && receivers.back() >= stations)
    {
        Refuse("receiver ", receivers.back(), " is not one of the ", stations, " stations");
    }
    return problem;
}

} // namespace

MulticastPlan
SolveMulticast(const Stations& stations,
               const MulticastProblem& problem,
               const RangeCost& cost,
               const SolveOptions& options)
{
    Budget budget(options, WORK_LIMIT);
    ValidateStations(stations, cost);
    if (options.algorithm != "auto" && options.algorithm != "dp")
    {
        Refuse("unknown multicast algorithm '", options.algorithm, "'; choose auto or dp");
    }
    MulticastPlan plan;
    plan.problem = Normalize(problem, stations.size());
    MulticastInstance instance{stations,
                               problem.source,
                               plan.problem.receivers,
                               std::min<uint32_t>(problem.hops, stations.size() - 1),
                               cost};
    instance.receivers.erase(
        std::remove(instance.receivers.begin(), instance.receivers.end(), problem.source),
        instance.receivers.end());
    if (instance.receivers.empty())
    {
        plan.certificate = budget.Certify(cost, 0, 0);
        return plan;
    }
    MulticastSolution solution(instance);
    if (instance.hops > 1)
    {
        if (instance.receivers.size() > MAX_EXACT_RECEIVERS ||
            GetTableBytes(instance, stations.size()) > MAX_TABLE_BYTES)
        {
            Refuse("the dynamic program has no room for ",
                   instance.receivers.size(),
                   " receivers among ",
                   stations.size(),
                   " stations");
        }
        budget.Report(solution.tree.cost, solution.lowerBound);
        SolveMulticastExactly(instance, budget, solution);
    }
    for (const Sender& sender : solution.tree.senders)
    {
        plan.ranges.push_back({sender.station, std::sqrt(sender.squared)});
    }
    plan.tree = solution.tree.links;
    plan.certificate = budget.Certify(cost, solution.tree.cost, solution.lowerBound);
    return plan;
}

} // namespace ns3::powerassign
