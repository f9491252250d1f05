// SPDX-License-Identifier: GPL-2.0-only

#include "subset-program.h"

#include "../common/parallel.h"

#include <tuple>

namespace ns3::powerassign
{

namespace
{

/// Sites are handed to threads in blocks, and the budget is looked at between groups of blocks.
constexpr size_t BLOCKS = 16;

uint32_t
GetOwnBit(uint32_t site, uint32_t everyone)
{
    return site > 0 && site <= 31 ? (1U << (site - 1)) & everyone : 0;
}

} // namespace

/// Grows one site's range over the sites below, keeping the cheapest split of every subset.
class SubsetProgram::Sweep
{
  public:
    Sweep(const SubsetProgram& program, const Layer& below, const std::vector<uint32_t>& active)
        : m_program(program),
          m_below(below),
          m_active(active),
          m_caps(size_t{program.m_everyone} + 1)
    {
    }

    std::vector<SubsetState> Run(uint32_t site, const CapFunction& getCaps)
    {
        std::vector<SubsetState> states;
        const uint32_t own = GetOwnBit(site, m_program.m_everyone);
        if (own != 0)
        {
            states.push_back({own, NONE, 0});
        }
        std::fill(m_caps.begin(), m_caps.end(), 0);
        if (!getCaps(site, m_caps))
        {
            return states;
        }
        Prepare(own);
        ListCandidates(site);
        m_split.assign(m_caps.size(), INFINITE);
        m_split[0] = 0;
        m_farthest.assign(m_caps.size(), NONE);
        for (const auto& [cost, other] : m_candidates)
        {
            for (const SubsetState& state : m_below[other])
            {
                if (state.value < m_split[state.subset] &&
                    cost + state.value < m_limits[state.subset])
                {
                    Admit(state, cost, other);
                }
            }
            work += 2.0 * static_cast<double>(m_below[other].size());
        }
        for (uint32_t subset = 1; subset < m_caps.size(); ++subset)
        {
            if (m_farthest[subset] != NONE)
            {
                states.push_back({subset, m_farthest[subset], m_caps[subset]});
            }
        }
        return states;
    }

    double work = 0;

  private:
    /// A part is worth having while it is under the cap of some set that holds it.
    void Prepare(uint32_t own)
    {
        m_wanted = 0;
        for (uint32_t subset = 0; subset < m_caps.size(); ++subset)
        {
            m_caps[subset] = (subset & own) != 0 || subset == 0 ? 0 : m_caps[subset];
            m_wanted |= m_caps[subset] > 0 ? subset : 0;
        }
        m_limits = m_caps;
        for (uint32_t bit = 1; bit < m_caps.size(); bit *= 2)
        {
            for (uint32_t subset = bit; subset < m_caps.size(); subset = (subset + 1) | bit)
            {
                m_limits[subset ^ bit] = std::max(m_limits[subset ^ bit], m_limits[subset]);
            }
            work += static_cast<double>(m_caps.size());
        }
    }

    void ListCandidates(uint32_t site)
    {
        const RangeCost& rangeCost = m_program.m_instance.cost;
        const Box& box = m_program.m_sites[site].box;
        const double widest = rangeCost.GetSquaredRange(m_limits[0]) * (1 + 1e-9);
        m_candidates.clear();
        for (const uint32_t other : m_active)
        {
            const double squared = box.MinSquared(m_program.m_sites[other].box);
            if (squared > widest)
            {
                continue;
            }
            const double cost = rangeCost.OfSquared(squared);
            const auto& states = m_below[other];
            if (std::any_of(states.begin(), states.end(), [&](const SubsetState& state) {
                    return cost + state.value < m_limits[state.subset];
                }))
            {
                m_candidates.emplace_back(cost, other);
            }
        }
        std::sort(m_candidates.begin(), m_candidates.end());
        work += 12.0 * static_cast<double>(m_active.size()) +
                80.0 * static_cast<double>(m_candidates.size());
    }

    /// Lets every wanted set use the state as one of its parts. m_caps sinks to the best value.
    void Admit(const SubsetState& state, double cost, uint32_t other)
    {
        const uint32_t others = m_wanted & ~state.subset;
        uint32_t rest = 0;
        size_t steps = 0;
        do
        {
            const uint32_t whole = rest | state.subset;
            const double value = state.value + m_split[rest];
            if (value < m_split[whole])
            {
                m_split[whole] = value;
                if (cost + value < m_caps[whole])
                {
                    m_caps[whole] = cost + value;
                    m_farthest[whole] = other;
                }
            }
            rest = (rest - others) & others;
            ++steps;
        } while (rest != 0);
        work += 3.0 * static_cast<double>(steps);
    }

    const SubsetProgram& m_program;
    const Layer& m_below;
    const std::vector<uint32_t>& m_active;
    std::vector<double> m_caps;
    std::vector<double> m_limits;
    std::vector<double> m_split;
    std::vector<uint32_t> m_farthest;
    std::vector<std::pair<double, uint32_t>> m_candidates;
    uint32_t m_wanted = 0;
};

SubsetProgram::SubsetProgram(const MulticastInstance& instance,
                             const std::vector<Site>& sites,
                             Budget& budget)
    : m_instance(instance),
      m_sites(sites),
      m_budget(budget),
      m_everyone((1U << instance.receivers.size()) - 1)
{
}

std::vector<Site>
SubsetProgram::ListTerminals(const MulticastInstance& instance)
{
    std::vector<Site> sites;
    const auto add = [&](uint32_t station) {
        sites.push_back({{instance.stations[station], instance.stations[station]}, station});
    };
    add(instance.source);
    std::for_each(instance.receivers.begin(), instance.receivers.end(), add);
    return sites;
}

Layer
SubsetProgram::GetLastLayer() const
{
    Layer layer(m_sites.size());
    for (uint32_t site = 1; site <= m_instance.receivers.size(); ++site)
    {
        layer[site].push_back({GetOwnBit(site, m_everyone), NONE, 0});
    }
    return layer;
}

Layer
SubsetProgram::Extend(const Layer& below, const CapFunction& getCaps)
{
    std::vector<uint32_t> active;
    double states = 0;
    for (uint32_t site = 0; site < below.size(); ++site)
    {
        if (!below[site].empty())
        {
            active.push_back(site);
        }
        states += static_cast<double>(below[site].size());
    }
    const size_t size = m_sites.size();
    const bool large = states * static_cast<double>(size) > 2e5;
    const size_t group =
        std::max<size_t>(BLOCKS, static_cast<size_t>(2e8 / (10 * states + m_everyone)));
    Layer layer(size);
    for (size_t begin = 0; begin < size; begin += group)
    {
        std::array<double, BLOCKS> work{};
        const size_t blocks = large ? BLOCKS : 1;
        ParallelFor(blocks, m_budget.GetThreads(), [&](size_t block) {
            Sweep sweep(*this, below, active);
            for (size_t site = begin + block;
                 site < std::min(size, begin + group) && !m_budget.IsInterrupted();
                 site += blocks)
            {
                layer[site] = sweep.Run(site, getCaps);
            }
            work[block] = sweep.work;
        });
        for (const double spent : work)
        {
            m_budget.Spend(spent);
        }
        if (m_budget.IsExhausted())
        {
            return {};
        }
    }
    return layer;
}

std::vector<SubsetProgram::TreeNode>
SubsetProgram::Trace(const std::vector<Layer>& layers) const
{
    std::vector<TreeNode> tree{{0, NONE}};
    std::vector<std::pair<size_t, uint32_t>> duties{{layers.size() - 1, m_everyone}};
    for (uint32_t index = 0; index < tree.size(); ++index)
    {
        const auto [hops, subset] = duties[index];
        const uint32_t site = tree[index].site;
        const auto& states = layers[hops][site];
        const auto state =
            std::find_if(states.begin(), states.end(), [wanted = subset](const SubsetState& s) {
                return s.subset == wanted;
            });
        if (state->farthest == NONE)
        {
            continue;
        }
        // Redo the split for the one range that won.
        const double squared =
            m_sites[site].box.MinSquared(m_sites[state->farthest].box) * (1 + 1e-14);
        std::vector<std::pair<double, uint32_t>> single(size_t{subset} + 1, {INFINITE, NONE});
        for (uint32_t other = 0; other < m_sites.size(); ++other)
        {
            if (m_sites[site].box.MinSquared(m_sites[other].box) > squared)
            {
                continue;
            }
            for (const SubsetState& part : layers[hops - 1][other])
            {
                if ((part.subset & ~subset) == 0)
                {
                    single[part.subset] = std::min(single[part.subset], {part.value, other});
                }
            }
        }
        std::vector<std::pair<double, uint32_t>> split(size_t{subset} + 1, {INFINITE, 0});
        split[0].first = 0;
        for (uint32_t whole = subset & -subset; whole != 0; whole = (whole - subset) & subset)
        {
            for (uint32_t part = whole; part != 0; part = (part - 1) & whole)
            {
                split[whole] =
                    std::min(split[whole], {single[part].first + split[whole ^ part].first, part});
            }
        }
        for (uint32_t left = subset; left != 0; left ^= split[left].second)
        {
            tree.push_back({single[split[left].second].second, index});
            duties.emplace_back(hops - 1, split[left].second);
        }
    }
    return tree;
}

std::vector<Sender>
SubsetProgram::GetRanges(const std::vector<TreeNode>& tree) const
{
    std::vector<Sender> ranges;
    for (size_t i = 1; i < tree.size(); ++i)
    {
        const uint32_t from = m_sites[tree[tree[i].parent].site].station;
        ranges.push_back({from,
                          SquaredDistance(m_instance.stations[from],
                                          m_instance.stations[m_sites[tree[i].site].station])});
    }
    return ranges;
}

} // namespace ns3::powerassign
