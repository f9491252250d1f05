// SPDX-License-Identifier: GPL-2.0-only

// Partition crossover, after Whitley, Hains and Howe ("Tunneling between optima: partition
// crossover for the traveling salesman problem", 2009). The edges that only one of the tours has
// fall into connected regions. Trading a whole region leaves every station with two edges, but may
// split the cycle, so each trade is checked by a walk.
//
// Invariant: between regions, `own` is one cycle through all stations.

#include "merge-tours.h"

#include <cassert>
#include <utility>

namespace ns3::powerassign
{

namespace
{

using Neighbors = std::vector<std::array<uint32_t, 2>>;

Neighbors
ListNeighbors(const Tour& tour)
{
    Neighbors neighbors(tour.size());
    for (size_t i = 0; i < tour.size(); ++i)
    {
        neighbors[tour[i]] = {tour[(i + 1) % tour.size()],
                              tour[(i + tour.size() - 1) % tour.size()]};
    }
    return neighbors;
}

/// The cycle through station 0.
Tour
Walk(const Neighbors& neighbors)
{
    Tour tour{0};
    for (uint32_t rank = neighbors[0][0]; rank != 0;)
    {
        const uint32_t next = neighbors[rank][0] ^ neighbors[rank][1] ^ tour.back();
        tour.push_back(std::exchange(rank, next));
    }
    return tour;
}

} // namespace

Tour
MergeTours(const TourInstance& instance, const Tour& first, const Tour& second)
{
    Neighbors own = ListNeighbors(first);
    Neighbors other = ListNeighbors(second);
    std::vector<bool> seen(own.size());
    for (uint32_t start = 0; start < own.size(); ++start)
    {
        if (seen[start])
        {
            continue;
        }
        // A region is what the edges of only one of the tours connect.
        std::vector<uint32_t> region{start};
        seen[start] = true;
        double gain = 0;
        const auto follow =
            [&](uint32_t rank, const Neighbors& in, const Neighbors& notIn, double sign) {
                for (const uint32_t next : in[rank])
                {
                    if (next == notIn[rank][0] || next == notIn[rank][1])
                    {
                        continue;
                    }
                    gain += sign * instance.Weigh(rank, next);
                    if (!seen[next])
                    {
                        seen[next] = true;
                        region.push_back(next);
                    }
                }
            };
        for (size_t done = 0; done < region.size();)
        {
            const uint32_t rank = region[done++];
            follow(rank, own, other, 1);
            follow(rank, other, own, -1);
        }
        const auto trade = [&] {
            for (const uint32_t rank : region)
            {
                std::swap(own[rank], other[rank]);
            }
        };
        if (gain > 0)
        {
            trade();
            if (Walk(own).size() < own.size())
            {
                trade();
            }
        }
    }
    assert(Walk(own).size() == first.size());
    return Walk(own);
}

} // namespace ns3::powerassign
