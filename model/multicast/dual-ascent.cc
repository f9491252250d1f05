// SPDX-License-Identifier: GPL-2.0-only

// Dual ascent, after Wong ("A dual ascent approach for Steiner tree problems on a directed graph",
// 1984). Each range of each sender has some of its cost left, at first all. One step, for one
// receiver:
//
//  1. Find d(v), the cheapest path from each station v to the receiver, priced at what is left.
//  2. The gain is d(source), or the step's size if that is less. Cap every d at the gain.
//  3. Charge each range of v with d(v) - the least d(u) that it reaches, if that is positive.
//
// Along any plan's path to the receiver, the charges add up to at least the gain. So the sum of the
// gains bounds every plan. To heed the hop limit, each depth has its own d and its own table of
// what is left: a plan's sender has one depth, so it is charged from one table.
//
// Invariant: no range is charged beyond its cost, and none has more left than a wider one.

#include "dual-ascent.h"

#include "../common/parallel.h"

#include <algorithm>
#include <cassert>

namespace ns3::powerassign
{

namespace
{

/// Limits the memory for the tables of what is left.
constexpr double MAX_ENTRIES = 3.2e7;
/// Up to this many hops, the limit matters so much that the ascent without it is skipped.
constexpr uint32_t TIGHT_HOPS = 5;
/// Fewer stations do not repay a thread.
constexpr size_t PARALLEL_SIZE = 400;
/// With layers, only about as many receivers take part as can each afford this many steps.
constexpr double STEPS_PER_RECEIVER = 8;
/// The fineness is the steps that a receiver can afford, divided by one of these two.
constexpr double LAYERED_STEPS = 3;
constexpr double PLAIN_STEPS = 4;
/// Limits the steps on a small field, which could afford very many.
constexpr double MAX_FINENESS = 30;
/// The first step is a receiver's share of the plan's cost, divided by this and by the fineness.
constexpr double FIRST_STEP_DIVISOR = 3;
/// Each round widens the step by this share, divided by the fineness.
constexpr double STEP_GROWTH = 0.6;
/// A path that costs no more than this share of the step counts as free.
constexpr double FREE_SHARE = 1e-9;
/// Rounding may leave a range a few last digits overdrawn, so the bound gives up this share.
constexpr double OVERDRAFT = 1e-10;
/// The steps for a cheaper plan could underflow.
constexpr double LEAST_COST = 1e-280;

/// How many table entries each of the two ascents may visit.
constexpr double MAX_VISITS = 3e9;

/// Beyond this many hops, the ascent that ignores the limit proves more for the same work.
constexpr uint32_t MAX_LAYERS = 24;

static_assert(MAX_ENTRIES <= 65536.0 * 65536.0, "stations are numbered in 16 bits");

class Ascent
{
  public:
    Ascent(const MulticastInstance& instance, Budget& budget)
        : m_instance(instance),
          m_budget(budget),
          m_size(instance.stations.size()),
          m_near(m_size * m_size),
          m_place(m_size * m_size),
          m_costs(m_size * m_size)
    {
        ParallelFor(m_size, GetThreads(), [&](size_t from) {
            std::vector<std::pair<double, uint16_t>> list;
            for (uint32_t to = 0; to < m_size; ++to)
            {
                list.emplace_back(instance.GetLink(from, to).squared, to);
            }
            std::sort(list.begin(), list.end());
            for (size_t place = 0; place < m_size; ++place)
            {
                m_near[from * m_size + place] = list[place].second;
                m_place[list[place].second * m_size + from] = place;
                m_costs[from * m_size + place] = instance.cost.OfSquared(list[place].first);
            }
        });
    }

    /// With 0 layers, one table serves for any number of hops. Otherwise table i is for senders at
    /// depth i + 1, and the source has a row of its own.
    double Run(std::vector<uint32_t> active, uint32_t layers, double upperBound)
    {
        m_left.assign(std::max(layers, 1U), m_costs);
        const auto first = m_costs.begin() + m_instance.source * m_size;
        m_sourceLeft.assign(first, first + m_size);
        const auto pass = static_cast<double>(m_left.size() * m_size * m_size);
        if (layers > 0)
        {
            active.resize(
                std::min(active.size(),
                         static_cast<size_t>(MAX_VISITS / pass / STEPS_PER_RECEIVER) + 2));
        }
        std::vector<bool> isActive(m_size);
        for (const uint32_t receiver : active)
        {
            isActive[receiver] = true;
        }
        double bound = 0;
        double visits = 0;
        // Small steps share the ranges out evenly, and large ones save time.
        const double affordable = MAX_VISITS / pass / static_cast<double>(active.size());
        const double fineness =
            std::clamp(layers > 0 ? affordable / LAYERED_STEPS : affordable / PLAIN_STEPS,
                       1.0,
                       MAX_FINENESS);
        for (double step =
                 upperBound / static_cast<double>(active.size()) / (FIRST_STEP_DIVISOR * fineness);
             !active.empty();
             step *= 1 + STEP_GROWTH / fineness)
        {
            for (const uint32_t receiver : active)
            {
                if (visits > MAX_VISITS || m_budget.IsExhausted())
                {
                    return bound;
                }
                isActive[receiver] = false;
                const double gain =
                    layers > 0 ? RaiseInLayers(receiver, step) : Raise(receiver, step, isActive);
                isActive[receiver] = gain == step;
                bound += gain;
                visits += gain > 0 ? pass : pass / 16;
                m_budget.Spend(gain > 0 ? 2 * pass : pass / 8);
            }
            active.erase(std::remove_if(active.begin(),
                                        active.end(),
                                        [&](uint32_t receiver) { return !isActive[receiver]; }),
                         active.end());
        }
        return bound;
    }

    /// The least that any range has left, or 0. A sender's narrowest range has the least.
    double GetLeastLeft() const
    {
        double least = std::min(m_sourceLeft[0], 0.0);
        for (const std::vector<double>& table : m_left)
        {
            for (size_t from = 0; from < m_size; ++from)
            {
                least = std::min(least, table[from * m_size]);
            }
        }
        return least;
    }

  private:
    uint32_t GetThreads() const
    {
        return m_size > PARALLEL_SIZE ? m_budget.GetThreads() : 1;
    }

    /// What is left of the cheapest range of `from` that reaches `to`.
    double GetLeft(const std::vector<double>& table, size_t from, size_t to) const
    {
        return table[from * m_size + m_place[to * m_size + from]];
    }

    double GetSourceDistance(const std::vector<double>& distances, double step) const
    {
        for (size_t to = 0; to < m_size; ++to)
        {
            step = std::min(step,
                            distances[to] + m_sourceLeft[m_place[to * m_size + m_instance.source]]);
        }
        return step;
    }

    /// Charges each range of a sender for how much nearer to the receiver it brings the message.
    void Charge(double* left, size_t from, double own, const std::vector<double>& next) const
    {
        const uint16_t* near = &m_near[from * m_size];
        double nearest = own;
        size_t place = 0;
        for (; place < m_size && nearest > 0; ++place)
        {
            nearest = std::min(nearest, next[near[place]]);
            left[place] -= own - nearest;
        }
        for (size_t i = place; i < m_size; ++i)
        {
            left[i] -= own;
        }
        // A wider range reaches the same stations, so a narrower one never has more left.
        for (size_t i = std::min(place, m_size - 1); i-- > 0;)
        {
            left[i] = std::min(left[i], left[i + 1]);
        }
    }

    void ChargeAll(std::vector<double>& table,
                   const std::vector<double>& own,
                   const std::vector<double>& next,
                   double cap) const
    {
        ParallelFor(2, GetThreads(), [&](size_t half) {
            for (size_t from = half * m_size / 2; from < (half + 1) * m_size / 2; ++from)
            {
                Charge(&table[from * m_size], from, std::min(own[from], cap), next);
            }
        });
    }

    /// Dijkstra's search, backwards from the receiver and no farther than one step.
    double Raise(uint32_t receiver, double step, const std::vector<bool>& isActive)
    {
        std::vector<double> distances(m_size, step);
        std::vector<char> done(m_size);
        distances[receiver] = 0;
        for (size_t to = receiver; to != NONE && to != m_instance.source;)
        {
            // Whoever reaches this receiver for free has the narrower cut, which proves more.
            if (distances[to] <= FREE_SHARE * step && isActive[to])
            {
                return 0;
            }
            done[to] = 1;
            size_t next = NONE;
            double least = step;
            for (size_t from = 0; from < m_size; ++from)
            {
                if (done[from] == 0)
                {
                    distances[from] =
                        std::min(distances[from],
                                 distances[to] + std::max(GetLeft(m_left[0], from, to), 0.0));
                    next = distances[from] < least ? from : next;
                    least = std::min(least, distances[from]);
                }
            }
            to = next;
        }
        const double gain = distances[m_instance.source];
        if (gain > 0)
        {
            ChargeAll(m_left[0], distances, distances, gain);
        }
        return gain;
    }

    /// The same step under the hop limit, from the deepest layer up to the source.
    double RaiseInLayers(uint32_t receiver, double step)
    {
        std::vector<std::vector<double>> distances(m_left.size() + 1,
                                                   std::vector<double>(m_size, step));
        distances.back()[receiver] = 0;
        for (size_t layer = m_left.size(); layer-- > 0;)
        {
            const std::vector<double>& next = distances[layer + 1];
            ParallelFor(2, GetThreads(), [&](size_t half) {
                for (size_t from = half * m_size / 2; from < (half + 1) * m_size / 2; ++from)
                {
                    const double* left = &m_left[layer][from * m_size];
                    double least = from == receiver ? 0 : step;
                    for (size_t place = 0; place < m_size && least > 0 && left[place] < least;
                         ++place)
                    {
                        least = std::min(least,
                                         std::max(left[place], 0.0) +
                                             next[m_near[from * m_size + place]]);
                    }
                    distances[layer][from] = least;
                }
            });
        }
        const double gain = GetSourceDistance(distances[0], step);
        if (gain <= 0)
        {
            return 0;
        }
        Charge(m_sourceLeft.data(), m_instance.source, gain, distances[0]);
        for (size_t layer = 0; layer < m_left.size(); ++layer)
        {
            ChargeAll(m_left[layer], distances[layer], distances[layer + 1], gain);
        }
        return gain;
    }

    const MulticastInstance& m_instance;
    Budget& m_budget;
    size_t m_size;
    std::vector<uint16_t> m_near;            ///< By sender: the stations, nearest first.
    std::vector<uint16_t> m_place;           ///< By listener, then by sender: its place in m_near.
    std::vector<double> m_costs;             ///< Of the range that reaches each entry of m_near.
    std::vector<std::vector<double>> m_left; ///< The part of each range's cost not yet shared out.
    std::vector<double> m_sourceLeft;
};

} // namespace

void
AscendDuals(const MulticastInstance& instance,
            const std::vector<uint32_t>& spread,
            Budget& budget,
            MulticastSolution& solution)
{
    const double entries = std::pow(instance.stations.size(), 2);
    if (2 * entries > MAX_ENTRIES || solution.tree.cost < LEAST_COST)
    {
        return;
    }
    Ascent ascent(instance, budget);
    const auto raise = [&](uint32_t layers) {
        solution.RaiseBound(ascent.Run(spread, layers, solution.tree.cost) * (1 - OVERDRAFT));
        assert(ascent.GetLeastLeft() >= -OVERDRAFT * solution.tree.cost);
        budget.Report(solution.tree.cost, solution.lowerBound);
    };
    const bool layered = instance.hops <= MAX_LAYERS && instance.hops * entries <= MAX_ENTRIES;
    if (layered)
    {
        raise(instance.hops - 1);
    }
    if (!layered || instance.hops > TIGHT_HOPS)
    {
        raise(0);
    }
}

} // namespace ns3::powerassign
