// SPDX-License-Identifier: GPL-2.0-only

// Branch and bound on the Lagrangian bound, least bound first. Give each sender a threshold: in any
// cover, either some sender pays its threshold or more, or none does. The thresholds here are what
// it costs to hold two given witnesses, or to hold one and pay at least a given sum. So they take
// in all the disks that are much alike, and neither side is evaded by a disk a hair away.
//
// Invariant: every cover lies in an open or a closed branch, and costs at least that one's bound.

#include "ascent-tree.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ns3::powerassign
{

namespace
{

/// Limits the memory: each open branch keeps its stations, and as much again as BRANCH_OVERHEAD
/// stations for its core.
constexpr size_t MAX_OPEN_SIZE = 3'000'000;
constexpr size_t BRANCH_OVERHEAD = 5000;
/// A side gets from LEAST_ROUNDS to MOST_ROUNDS, each of this many steps.
constexpr int STEPS = 100;
constexpr int LEAST_ROUNDS = 3;
constexpr int MOST_ROUNDS = 8;
/// It stops early at a round that gains less than this share of the way to the target.
constexpr double LEAST_GAIN = 0.15;
/// The fractional cover must be this far from both sides of a split.
constexpr double LEAST_FRACTION = 0.1;
/// Thresholds are sought among all pairs of this many witnesses and sums.
constexpr size_t SAMPLED_WITNESSES = 50;
constexpr int SUMS = 12;
/// The sums fall by this factor each, from the dearest share's cost.
constexpr double SUM_RATIO = 0.8;

/// One of the two things that a threshold asks of a disk: to hold a station, or to cost a sum.
struct Term
{
    uint32_t station;
    double sum;                ///< 0 if it asks for the station.
    std::vector<double> costs; ///< For each share's sender.
};

/// The product of what the shares would have to shrink for one side, and to grow for the other.
double
RateSplit(const std::vector<CostShare>& shares, const Term& first, const Term& second)
{
    double met = 0;
    double shrinkage = 0;
    std::vector<std::pair<double, double>> unmet;
    for (size_t j = 0; j < shares.size(); ++j)
    {
        const double excess = shares[j].disk.cost - std::max(first.costs[j], second.costs[j]);
        met += excess >= 0 ? shares[j].weight : 0;
        shrinkage += std::max(excess, 0.0) * shares[j].weight;
    }
    if (met < LEAST_FRACTION || met > 1 - LEAST_FRACTION)
    {
        return 0;
    }
    for (size_t j = 0; j < shares.size(); ++j)
    {
        const double lack = std::max(first.costs[j], second.costs[j]) - shares[j].disk.cost;
        if (lack > 0)
        {
            unmet.emplace_back(lack, shares[j].weight);
        }
    }
    std::sort(unmet.begin(), unmet.end());
    double growth = 0;
    for (size_t j = 0; j < unmet.size() && met < 1; ++j)
    {
        growth += unmet[j].first * std::min(unmet[j].second, 1 - met);
        met += unmet[j].second;
    }
    return shrinkage * growth;
}

} // namespace

AscentTree::AscentTree(const SenderCosts& costs, const CoverAscent& root, Budget& budget)
    : m_costs(costs),
      m_budget(budget),
      m_closedBound(HUGE_VAL)
{
    m_open.emplace(root.GetBound(), root);
}

bool
AscentTree::CanGrow(double target) const
{
    return !m_open.empty() && m_open.begin()->first < std::min(target, m_closedBound) &&
           m_open.size() * (m_costs.senders + BRANCH_OVERHEAD) < MAX_OPEN_SIZE;
}

double
AscentTree::GetBound() const
{
    return m_open.empty() ? m_closedBound : std::min(m_closedBound, m_open.begin()->first);
}

void
AscentTree::Grow(double target, double ceiling)
{
    assert(CanGrow(target));
    const CoverAscent branch = std::move(m_open.begin()->second);
    m_open.erase(m_open.begin());
    const std::vector<double> thresholds = ChooseThresholds(branch);
    if (thresholds.empty())
    {
        m_closedBound = std::min(m_closedBound, branch.GetBound());
        return;
    }
    for (const bool met : {true, false})
    {
        CoverAscent side = branch;
        side.Restrict(thresholds, met);
        for (int round = 0;
             round < MOST_ROUNDS && side.GetBound() < target && !m_budget.IsExhausted();
             ++round)
        {
            const double before = side.GetEstimate();
            side.RunRound(STEPS, ceiling);
            if (round + 1 >= LEAST_ROUNDS &&
                std::abs(side.GetValue() - before) < LEAST_GAIN * (target - side.GetBound()))
            {
                break;
            }
        }
        if (side.GetBound() >= target)
        {
            m_closedBound = std::min(m_closedBound, side.GetBound());
        }
        else
        {
            m_open.emplace(side.GetBound(), std::move(side));
        }
    }
}

std::vector<double>
AscentTree::ChooseThresholds(const CoverAscent& branch) const
{
    const std::vector<CostShare>& shares = branch.GetShares();
    const auto priced = branch.GetPricedWitnesses();
    std::vector<Term> terms;
    std::vector<uint32_t> stations;
    const size_t count = std::min<size_t>(priced.size(), SAMPLED_WITNESSES);
    for (size_t i = 0; i < count; ++i)
    {
        stations.push_back(priced[i * priced.size() / count].second);
        terms.push_back({stations.back(), 0, {}});
    }
    const SenderCosts::Meter meter = m_costs.makeMeter(stations);
    std::vector<double> row;
    double dearest = 0;
    for (const CostShare& share : shares)
    {
        meter(share.disk.sender, row);
        for (size_t i = 0; i < count; ++i)
        {
            terms[i].costs.push_back(row[i]);
        }
        dearest = std::max(dearest, share.disk.cost);
    }
    for (int i = 0; i < SUMS && dearest > 0; ++i)
    {
        dearest *= SUM_RATIO;
        terms.push_back({0, dearest, std::vector<double>(shares.size(), dearest)});
    }
    double bestRate = 0;
    std::pair<const Term*, const Term*> best{};
    for (size_t a = 0; a < terms.size(); ++a)
    {
        for (size_t b = a; b < terms.size(); ++b)
        {
            if (const double rate = RateSplit(shares, terms[a], terms[b]); rate > bestRate)
            {
                bestRate = rate;
                best = {&terms[a], &terms[b]};
            }
        }
    }
    m_budget.Spend(5.0 * static_cast<double>(terms.size() * terms.size() * shares.size()));
    if (bestRate == 0)
    {
        return {};
    }
    const SenderCosts::Meter pair = m_costs.makeMeter({best.first->station, best.second->station});
    std::vector<double> thresholds(m_costs.senders);
    for (uint32_t sender = 0; sender < m_costs.senders; ++sender)
    {
        pair(sender, row);
        thresholds[sender] = std::max(best.first->sum > 0 ? best.first->sum : row[0],
                                      best.second->sum > 0 ? best.second->sum : row[1]);
    }
    return thresholds;
}

} // namespace ns3::powerassign
