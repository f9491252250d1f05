// SPDX-License-Identifier: GPL-2.0-only

// Each receiver has a price. A range's load is the sum of the prices in it, its sender's aside. If
// no load is above its range's cost, the prices add up to a bound. A round multiplies each price by
// the least ratio of cost to load among the ranges that hold its receiver.
//
// Invariant: after a round no load is above its cost, whatever the prices were before.

#include "entry-prices.h"

#include <algorithm>
#include <numeric>

namespace ns3::powerassign
{

namespace
{

/// More rounds add little.
constexpr int ROUNDS = 8;
/// The share of the bound that is given up for the rounding of a few thousand terms.
constexpr double MARGIN = 1e-10;

} // namespace

double
BoundByEntryPrices(const MulticastInstance& instance, const RangeTable& table, Budget& budget)
{
    std::vector<double> prices(table.size);
    for (const uint32_t receiver : instance.receivers)
    {
        prices[receiver] = 1;
    }
    std::vector<double> loads(table.size);
    for (int round = 0; round == 0 || (round < ROUNDS && !budget.IsInterrupted()); ++round)
    {
        std::vector<double> factors(table.size, INFINITE);
        for (size_t from = 0; from < table.size; ++from)
        {
            const uint16_t* near = &table.near[from * table.size];
            double load = 0;
            for (size_t place = 0; place < table.size; ++place)
            {
                load += near[place] == from ? 0 : prices[near[place]];
                loads[place] = load;
            }
            double least = INFINITE;
            for (size_t place = table.size; place-- > 0 && loads[place] > 0;)
            {
                least = std::min(least, table.costs[from * table.size + place] / loads[place]);
                if (near[place] != from)
                {
                    factors[near[place]] = std::min(factors[near[place]], least);
                }
            }
        }
        for (const uint32_t receiver : instance.receivers)
        {
            // The factor is infinite for a price of 0, or by overflow.
            prices[receiver] *= factors[receiver] < INFINITE ? factors[receiver] : 0;
        }
    }
    return std::accumulate(prices.begin(), prices.end(), 0.0) * (1 - MARGIN);
}

} // namespace ns3::powerassign
