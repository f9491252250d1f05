// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-multicast.h"

#include "../common/choose-algorithm.h"
#include "auto-multicast.h"
#include "baseline-multicast.h"
#include "exact-multicast.h"
#include "paper-multicast.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

/// Ends a solve that has no time limit.
constexpr double WORK_LIMIT = 1e11;
/// Each limit is a solve of its own.
constexpr uint32_t MAX_CURVE_HOPS = 1000;
/// A baseline takes up to four units of work for each pair of stations that it looks at.
constexpr double MAX_BASELINE_PAIRS = WORK_LIMIT / 4;
/// The program's estimate leaves out pruning, so it may pass the limit by far and still finish.
constexpr double MAX_PROGRAM_WORK = 20 * WORK_LIMIT;

/// The tree of a baseline, which may break the hop limit.
MulticastTree
RunBaseline(const MulticastInstance& instance, const std::string& algorithm, Budget& budget)
{
    if (algorithm == "spanning-tree")
    {
        return {instance, MulticastBySpanningTree(instance, budget)};
    }
    const auto size = static_cast<double>(instance.stations.size());
    const double passes =
        algorithm == "shortest-paths" ? std::min<double>(instance.hops, std::sqrt(size)) : 2;
    if (passes * size * size > MAX_BASELINE_PAIRS)
    {
        RefuseAsTooSlow(algorithm,
                        "it looks at every pair of the ",
                        instance.stations.size(),
                        " stations, many times");
    }
    if (algorithm == "shortest-paths")
    {
        const std::vector<uint32_t> stations = ListTerminalsFirst(instance);
        return {instance, HopPaths(instance, stations, instance.hops, budget).GetRanges()};
    }
    return {instance, MulticastByIncrementalPower(instance, budget)};
}

/// Returns the size of the coreset, if the algorithm has one.
std::optional<uint32_t>
Run(const MulticastInstance& instance,
    const std::string& algorithm,
    AutoMulticast& automatic,
    Budget& budget,
    MulticastSolution& solution)
{
    budget.Report(solution.tree.cost, solution.lowerBound);
    if (algorithm == "exhaustive" || algorithm == "geometric")
    {
        RequirePowerLaw(instance.cost);
        return SearchCoreset(instance, algorithm, budget, solution);
    }
    if (algorithm == "shortest-paths" || algorithm == "spanning-tree" || algorithm == "bip" ||
        algorithm == "mip")
    {
        solution.tree = RunBaseline(instance, algorithm, budget);
    }
    else if (algorithm == "direct" || instance.hops == 1 || solution.tree.cost == 0)
    {
        return std::nullopt;
    }
    else if (algorithm == "auto")
    {
        automatic.Solve(instance, budget, solution);
    }
    else if (algorithm == "local-search")
    {
        automatic.SearchLocally(instance, budget, solution);
    }
    else if (HasRoomForTables(instance, instance.stations.size()) &&
             EstimateExactWork(instance, instance.stations.size()) < MAX_PROGRAM_WORK)
    {
        solution.RaiseBound(
            SolveMulticastExactly(instance, ListTerminalsFirst(instance), budget, solution));
    }
    else
    {
        RefuseAsTooSlow(algorithm,
                        "its tables, for every subset of ",
                        instance.receivers.size(),
                        " receivers at each of ",
                        instance.stations.size(),
                        " stations, need too much memory or time");
    }
    return std::nullopt;
}

/// `carried` holds a valid plan to start from, if any, and receives the new one.
MulticastPlan
Solve(const Stations& stations,
      const MulticastProblem& problem,
      const RangeCost& cost,
      const SolveOptions& options,
      AutoMulticast& automatic,
      std::vector<Sender>& carried)
{
    Budget budget(options, WORK_LIMIT);
    MulticastInstance instance = MakeInstance(stations, problem, cost);
    RequireAlgorithm("multicast",
                     options.algorithm,
                     {"auto",
                      "dp",
                      "local-search",
                      "exhaustive",
                      "geometric",
                      "direct",
                      "shortest-paths",
                      "spanning-tree",
                      "bip",
                      "mip"});
    MulticastPlan plan;
    plan.problem = problem;
    auto& receivers = plan.problem.receivers;
    std::sort(receivers.begin(), receivers.end());
    receivers.erase(std::unique(receivers.begin(), receivers.end()), receivers.end());
    if (instance.receivers.empty())
    {
        plan.certificate = budget.Certify(cost, 0, 0);
        return plan;
    }
    MulticastSolution solution(instance);
    solution.Offer(instance, carried);
    automatic.SetTimeLimit(options.timeLimit.value_or(0));
    const auto coresetSize = Run(instance, options.algorithm, automatic, budget, solution);
    carried = solution.tree.senders;
    for (const Sender& sender : solution.tree.senders)
    {
        plan.ranges.push_back({sender.station, std::sqrt(sender.squared)});
    }
    plan.tree = solution.tree.links;
    if (!plan.KeepsHopLimit())
    {
        // The bound must hold for this plan too.
        instance.hops = solution.tree.GetDepth();
        solution.lowerBound = instance.GetPathBound();
    }
    solution.RoundBound(instance);
    plan.certificate = budget.Certify(cost, solution.tree.cost, solution.lowerBound);
    plan.certificate.coresetSize = coresetSize;
    if (!plan.KeepsHopLimit())
    {
        plan.certificate.status = Status::LIMIT;
        plan.certificate.guarantee.reset();
    }
    return plan;
}

} // namespace

MulticastPlan
SolveMulticast(const Stations& stations,
               const MulticastProblem& problem,
               const RangeCost& cost,
               const SolveOptions& options)
{
    AutoMulticast automatic;
    std::vector<Sender> none;
    return Solve(stations, problem, cost, options, automatic, none);
}

std::vector<MulticastPlan>
SolveMulticastCurve(const Stations& stations,
                    const MulticastProblem& problem,
                    const RangeCost& cost,
                    const SolveOptions& options)
{
    const uint32_t most = std::max(MakeInstance(stations, problem, cost).hops, 1U);
    if (most > MAX_CURVE_HOPS)
    {
        Refuse("a curve has at most ", MAX_CURVE_HOPS, " hop limits, not ", most);
    }
    // Once the callback has said stop, the remaining limits get the last plan.
    bool stopped = false;
    SolveOptions each = options;
    if (options.progress)
    {
        each.progress = [&](const Progress& progress) {
            return !(stopped = stopped || !options.progress(progress));
        };
    }
    AutoMulticast automatic;
    std::vector<Sender> carried;
    std::vector<MulticastPlan> curve;
    double seconds = 0;
    for (MulticastProblem limited{problem.source, problem.receivers, 1}; limited.hops <= most;
         ++limited.hops)
    {
        if (options.timeLimit && limited.hops > 1)
        {
            each.timeLimit =
                std::max(0.0, *options.timeLimit - seconds) / (most - limited.hops + 1);
        }
        curve.push_back(Solve(stations, limited, cost, each, automatic, carried));
        seconds += curve.back().certificate.solveSeconds;
    }
    return curve;
}

} // namespace ns3::powerassign
