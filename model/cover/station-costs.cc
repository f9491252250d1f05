// SPDX-License-Identifier: GPL-2.0-only

#include "station-costs.h"

#include "../common/parallel.h"
#include "../geometry/box.h"

#include <array>

namespace ns3::powerassign
{

namespace
{

/// The work of one cost that is not simply the squared distance.
constexpr double PRICING_WORK = 10;

using Coordinates = std::array<std::vector<double>, 3>;

/// The same bits as SquaredDistance().
POWERASSIGN_VECTORIZED void
MeasureSquared(const Coordinates& coordinates, const Point from, double* __restrict squared)
{
    const double* x = coordinates[0].data();
    const double* y = coordinates[1].data();
    const double* z = coordinates[2].data();
    const size_t count = coordinates[0].size();
    for (size_t i = 0; i < count; ++i)
    {
        squared[i] = SquaredDistance(from, {x[i], y[i], z[i]});
    }
}

} // namespace

SenderCosts
MakeStationCosts(const Stations& stations, const RangeCost& cost)
{
    const bool isSquare = cost.IsPowerLaw() && cost.GetAlpha() == 2;
    const auto makeMeter = [&stations, cost, isSquare](const std::vector<uint32_t>& chosen) {
        Coordinates coordinates;
        for (size_t axis = 0; axis < AXES.size(); ++axis)
        {
            coordinates[axis].reserve(chosen.size());
            for (const uint32_t station : chosen)
            {
                coordinates[axis].push_back(stations[station].*AXES[axis]);
            }
        }
        return [&stations, cost, isSquare, coordinates = std::move(coordinates)](
                   uint32_t sender,
                   std::vector<double>& costs) {
            costs.resize(coordinates[0].size());
            MeasureSquared(coordinates, stations[sender], costs.data());
            for (size_t i = 0; !isSquare && i < costs.size(); ++i)
            {
                costs[i] = cost.OfSquared(costs[i]);
            }
        };
    };
    return {static_cast<uint32_t>(stations.size()), makeMeter, isSquare ? 1 : PRICING_WORK};
}

} // namespace ns3::powerassign
