// SPDX-License-Identifier: GPL-2.0-only

#include "dual-ascent.h"

#include "../common/parallel.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

constexpr double MAX_ENTRIES = 3.2e7;

/// How many table entries each of the two ascents may visit.
constexpr double MAX_VISITS = 3e9;

/// Beyond this many hops, the ascent that ignores the limit proves more for the same work.
constexpr uint32_t MAX_LAYERS = 24;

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
            active.resize(std::min(active.size(), static_cast<size_t>(MAX_VISITS / pass / 8) + 2));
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
        const double fineness = std::clamp(layers > 0 ? affordable / 3 : affordable / 4, 1.0, 30.0);
        for (double step = upperBound / static_cast<double>(active.size()) / (3 * fineness);
             !active.empty();
             step *= 1 + 0.6 / fineness)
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

  private:
    uint32_t GetThreads() const
    {
        return m_size > 400 ? m_budget.GetThreads() : 1;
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
            if (distances[to] <= 1e-9 * step && isActive[to])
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
    std::vector<uint16_t> m_near;  ///< By sender, then by place.
    std::vector<uint16_t> m_place; ///< By listener, then by sender.
    std::vector<double> m_costs;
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
    if (2 * entries > MAX_ENTRIES || solution.tree.cost < 1e-280)
    {
        return;
    }
    Ascent ascent(instance, budget);
    // Rounding may leave a range a few last digits overdrawn.
    const auto raise = [&](uint32_t layers) {
        solution.RaiseBound(ascent.Run(spread, layers, solution.tree.cost) * (1 - 1e-10));
        budget.Report(solution.tree.cost, solution.lowerBound);
    };
    const bool layered = instance.hops <= MAX_LAYERS && instance.hops * entries <= MAX_ENTRIES;
    if (layered)
    {
        raise(instance.hops - 1);
    }
    if (!layered || instance.hops > 5)
    {
        raise(0);
    }
}

} // namespace ns3::powerassign
