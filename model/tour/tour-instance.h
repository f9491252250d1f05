// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_TOUR_INSTANCE_H
#define POWERASSIGN_TOUR_INSTANCE_H

#include "../common/budget.h"
#include "../geometry/spanning-tree.h"

#include <cassert>

namespace ns3::powerassign
{

/// Ranks of the k-d tree, in the order of a tour.
using Tour = std::vector<uint32_t>;

/// A tour problem as the searches see it. Stations go by their rank in the tree.
struct TourInstance
{
    const KdTree& tree;
    RangeCost cost;
    std::vector<Edge> spanningTree; ///< Minimal for every cost, since costs never fall.

    uint32_t GetSize() const
    {
        return tree.GetSize();
    }

    double Weigh(uint32_t a, uint32_t b) const
    {
        return cost.OfSquared(SquaredDistance(tree.GetPoint(a), tree.GetPoint(b)));
    }

    /// A lone station sends nothing.
    double Weigh(const Tour& tour) const
    {
        long double total = 0;
        for (size_t i = 0; i < tour.size() && tour.size() > 1; ++i)
        {
            total += Weigh(tour[i], tour[i + 1 < tour.size() ? i + 1 : 0]);
        }
        return static_cast<double>(total);
    }

    double WeighSpanningTree() const
    {
        long double total = 0;
        for (const auto& [a, b] : spanningTree)
        {
            total += Weigh(a, b);
        }
        return static_cast<double>(total);
    }
};

/// The best tour so far, with a bound on every other.
struct TourSolution
{
    Tour tour;
    double cost;
    double lowerBound;

    void Offer(const TourInstance& instance, Tour other)
    {
        assert(other.size() == instance.GetSize());
        if (const double otherCost = instance.Weigh(other); otherCost < cost)
        {
            tour = std::move(other);
            cost = otherCost;
        }
    }

    bool IsOptimal() const
    {
        return lowerBound >= cost * (1 - CLOSED_GAP / 2);
    }
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_TOUR_INSTANCE_H
