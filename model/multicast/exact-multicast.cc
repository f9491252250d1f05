// SPDX-License-Identifier: GPL-2.0-only

#include "exact-multicast.h"

#include "subset-program.h"

namespace ns3::powerassign
{

namespace
{

/// reach[j][site] is the cheapest path from the source in at most j hops. The last row also holds
/// for any number of hops up to the limit.
std::vector<std::vector<double>>
FindReach(const MulticastInstance& instance, const std::vector<Site>& sites, Budget& budget)
{
    std::vector<std::vector<double>> reach{std::vector<double>(sites.size(), INFINITE)};
    reach[0][0] = 0;
    std::vector<uint32_t> changed{0};
    while (reach.size() < instance.hops && !changed.empty())
    {
        const std::vector<double>& last = reach.back();
        std::vector<double> next = last;
        for (const uint32_t from : changed)
        {
            for (size_t to = 0; to < sites.size(); ++to)
            {
                next[to] = std::min(
                    next[to],
                    last[from] + instance.cost.OfSquared(
                                     SquaredDistance(sites[from].box.low, sites[to].box.low)));
            }
            budget.Spend(4.0 * static_cast<double>(sites.size()));
            if (budget.IsExhausted())
            {
                return {};
            }
        }
        changed.clear();
        for (uint32_t site = 0; site < sites.size(); ++site)
        {
            if (next[site] < last[site])
            {
                changed.push_back(site);
            }
        }
        reach.push_back(std::move(next));
    }
    return reach;
}

} // namespace

double
GetTableBytes(const MulticastInstance& instance, size_t stations)
{
    return std::ldexp(sizeof(SubsetState),
                      static_cast<int>(std::min<size_t>(instance.receivers.size(), 200))) *
           static_cast<double>(stations) * std::min(instance.hops - 1, 30U);
}

void
SolveMulticastExactly(const MulticastInstance& instance,
                      Budget& budget,
                      MulticastSolution& solution)
{
    std::vector<Site> sites = SubsetProgram::ListTerminals(instance);
    for (uint32_t station = 0; station < instance.stations.size(); ++station)
    {
        if (station != instance.source &&
            !std::binary_search(instance.receivers.begin(), instance.receivers.end(), station))
        {
            sites.push_back({{instance.stations[station], instance.stations[station]}, station});
        }
    }
    const auto reach = FindReach(instance, sites, budget);
    if (reach.empty())
    {
        return;
    }
    SubsetProgram program(instance, sites, budget);
    std::vector<Layer> layers{program.GetLastLayer()};
    double bytes = 0;
    for (uint32_t depth = instance.hops; depth-- > 0;)
    {
        // Once a further hop changes nothing, only the source's own step is left.
        if (layers.size() > 1 && layers.back() == layers[layers.size() - 2])
        {
            depth = 0;
        }
        const std::vector<double>& spent = reach[std::min<size_t>(depth, reach.size() - 1)];
        layers.push_back(
            program.Extend(layers.back(), [&](uint32_t site, std::vector<double>& caps) {
                std::fill(caps.begin(), caps.end(), solution.tree.cost - spent[site]);
                return spent[site] < solution.tree.cost;
            }));
        for (const auto& states : layers.back())
        {
            bytes += static_cast<double>(states.size() * sizeof(SubsetState));
        }
        if (layers.back().empty() || bytes > MAX_TABLE_BYTES)
        {
            return;
        }
    }
    const auto& top = layers.back()[0];
    double optimum = solution.tree.cost;
    if (!top.empty() && top.back().subset == program.GetEveryone())
    {
        optimum = top.back().value;
        solution.Offer(instance, program.GetRanges(program.Trace(layers)));
    }
    solution.RaiseBound(optimum);
}

} // namespace ns3::powerassign
