// SPDX-License-Identifier: GPL-2.0-only

// Depth-first branch and bound on 1-trees (Held and Karp, "The traveling-salesman problem and
// minimum spanning trees: part II", 1971), with branching and the banning of edges after Volgenant
// and Jonker ("A branch and bound algorithm for the symmetric traveling salesman problem based on
// the 1-tree relaxation", 1982).
//
// A branch requires some edges and bans others. Its bound is that of held-karp.cc, over the 1-trees
// that obey it. If the least such tree is a tour, it is the branch's best. Otherwise some station
// has more than two edges, and the children part the tours by the first of those that they lack.
//
// Invariant: every tour cheaper than the best, by more than rounding, lies in an open branch. No
// station has more than two required edges.

#include "exact-tour.h"

#include "../common/cost-steps.h"

#include <algorithm>
#include <cassert>
#include <cfloat>
#include <numeric>

namespace ns3::powerassign
{

namespace
{

/// A branch within this share of the best cost is dropped. It is well inside CLOSED_GAP.
constexpr double HOPELESS_GAP = 4e-10;
/// Subgradient steps at the root.
constexpr size_t ROOT_STEPS_PER_STATION = 20;
/// A child starts from its parent's penalties, and takes this many and one for every two stations.
constexpr size_t BRANCH_STEPS = 20;
/// A step's length is a factor times the gap, over the squared norm of the excess. The factor
/// starts at this, and falls geometrically to LAST_SHARE of it.
constexpr double FIRST_LENGTH = 2;
constexpr double LAST_SHARE = 0.05;
/// A direction mixes the last one with the new excess, which damps zigzags.
constexpr double OLD_WEIGHT = 0.4;
constexpr double NEW_WEIGHT = 0.6;
/// The share of each penalty that the bound gives up for rounding.
constexpr double ROUNDING = 64 * DBL_EPSILON;

enum class Use : uint8_t
{
    FREE,
    REQUIRED,
    BANNED
};

/// The tours that use some edges and avoid others.
struct Branch
{
    std::vector<Use> use; ///< For each ordered pair.
    std::vector<double> penalties;
    double bound;
};

/// A spanning tree of stations 1 to n - 1, and two edges at station 0.
struct OneTree
{
    std::vector<Edge> edges; ///< Each (child, parent) in Prim's order, and then those at 0.
    std::vector<int> excess; ///< Degree less 2.
    double bound = INFINITE;
};

class Search
{
  public:
    Search(const TourInstance& instance, Budget& budget, TourSolution& solution)
        : m_instance(instance),
          m_budget(budget),
          m_solution(solution),
          m_size(instance.GetSize()),
          m_costs(m_size * m_size),
          m_steps(&instance.tree.GetPoints(), instance.cost, solution.cost)
    {
        for (size_t pair = 0; pair < m_costs.size(); ++pair)
        {
            m_costs[pair] = instance.Weigh(pair / m_size, pair % m_size);
        }
    }

    void Run(const std::vector<double>& penalties)
    {
        std::vector<Branch> open{
            {std::vector<Use>(m_costs.size(), Use::FREE), penalties, m_solution.lowerBound}};
        for (uint32_t station = 0; station < m_size; ++station)
        {
            Set(open[0], {station, station}, Use::BANNED);
        }
        for (size_t steps = ROOT_STEPS_PER_STATION * m_size;
             !open.empty() && !m_budget.IsExhausted();
             steps = BRANCH_STEPS + m_size / 2)
        {
            Branch branch = std::move(open.back());
            open.pop_back();
            if (!IsHopeless(branch.bound))
            {
                Explore(branch, steps, open);
            }
        }
        double bound = m_solution.cost;
        for (const Branch& branch : open)
        {
            bound = std::min(bound, branch.bound);
        }
        m_solution.lowerBound = std::max(m_solution.lowerBound, bound);
    }

  private:
    bool IsHopeless(double bound) const
    {
        return m_steps.RoundUp(bound) >= m_solution.cost * (1 - HOPELESS_GAP);
    }

    Use Get(const Branch& branch, const Edge& edge) const
    {
        return branch.use[edge.first * m_size + edge.second];
    }

    void Set(Branch& branch, const Edge& edge, Use use) const
    {
        branch.use[edge.first * m_size + edge.second] =
            branch.use[edge.second * m_size + edge.first] = use;
    }

    /// A station with two required edges has no use for its others.
    void Require(Branch& branch, const Edge& edge) const
    {
        Set(branch, edge, Use::REQUIRED);
        for (const uint32_t end : {edge.first, edge.second})
        {
            const auto row = branch.use.begin() + end * m_size;
            assert(std::count(row, row + m_size, Use::REQUIRED) <= 2);
            for (uint32_t other = std::count(row, row + m_size, Use::REQUIRED) == 2 ? 0 : m_size;
                 other < m_size;
                 ++other)
            {
                if (Get(branch, {end, other}) == Use::FREE)
                {
                    Set(branch, {end, other}, Use::BANNED);
                }
            }
        }
    }

    /// Required edges weigh less than all others, and banned ones more.
    double Weigh(const Branch& branch,
                 const std::vector<double>& penalties,
                 uint32_t a,
                 uint32_t b) const
    {
        const Use use = Get(branch, {a, b});
        return use == Use::FREE       ? m_costs[a * m_size + b] + (penalties[a] + penalties[b])
               : use == Use::REQUIRED ? -INFINITE
                                      : INFINITE;
    }

    /// Prim's method. The bound is infinite if the bans leave no 1-tree. Only a 1-tree's own edges
    /// become required, so one that holds them all exists.
    OneTree FindOneTree(const Branch& branch, const std::vector<double>& penalties)
    {
        m_budget.Spend(2.0 * m_size * m_size);
        OneTree tree;

        struct Outside
        {
            double weight;
            Edge edge;
        };

        std::vector<Outside> outside;
        for (uint32_t station = 2; station < m_size; ++station)
        {
            outside.push_back({INFINITE, {station, NONE}});
        }
        for (uint32_t last = 1; !outside.empty();)
        {
            Outside* nearest = outside.data();
            for (Outside& entry : outside)
            {
                if (const double weight = Weigh(branch, penalties, last, entry.edge.first);
                    weight < entry.weight)
                {
                    entry = {weight, {entry.edge.first, last}};
                }
                nearest = entry.weight < nearest->weight ? &entry : nearest;
            }
            if (nearest->weight == INFINITE)
            {
                return tree;
            }
            tree.edges.push_back(nearest->edge);
            last = nearest->edge.first;
            *nearest = outside.back();
            outside.pop_back();
        }
        std::vector<std::pair<double, uint32_t>> atZero;
        for (uint32_t station = 1; station < m_size; ++station)
        {
            atZero.emplace_back(Weigh(branch, penalties, 0, station), station);
        }
        std::partial_sort(atZero.begin(), atZero.begin() + 2, atZero.end());
        if (atZero[1].first == INFINITE)
        {
            return tree;
        }
        tree.edges.insert(tree.edges.end(), {{0, atZero[0].second}, {0, atZero[1].second}});

        assert(tree.edges.size() == m_size);
        tree.excess.assign(m_size, -2);
        tree.bound = 0;
        for (const auto& [a, b] : tree.edges)
        {
            tree.bound += m_costs[a * m_size + b];
            ++tree.excess[a];
            ++tree.excess[b];
        }
        for (uint32_t station = 0; station < m_size; ++station)
        {
            tree.bound +=
                tree.excess[station] * penalties[station] - ROUNDING * std::abs(penalties[station]);
        }
        return tree;
    }

    /// The best 1-tree of some subgradient steps. Its bound is infinite if the branch is settled.
    OneTree Ascend(Branch& branch, size_t steps)
    {
        OneTree best;
        best.bound = -INFINITE;
        std::vector<double> penalties = branch.penalties;
        std::vector<double> direction(m_size);
        for (size_t step = 0; step < steps; ++step)
        {
            OneTree tree = FindOneTree(branch, penalties);
            if (IsHopeless(tree.bound))
            {
                return {};
            }
            const int norm =
                std::inner_product(tree.excess.begin(), tree.excess.end(), tree.excess.begin(), 0);
            if (norm == 0)
            {
                m_solution.Offer(m_instance, ToTour(tree));
                m_budget.Report(m_solution.cost, m_solution.lowerBound);
                return {};
            }
            const double length = FIRST_LENGTH * std::pow(LAST_SHARE, 1.0 * step / steps) *
                                  (m_solution.cost - tree.bound) / norm;
            if (tree.bound > best.bound)
            {
                best = tree;
                branch.penalties = penalties;
            }
            for (uint32_t station = 0; station < m_size; ++station)
            {
                direction[station] =
                    OLD_WEIGHT * direction[station] + NEW_WEIGHT * tree.excess[station];
                penalties[station] += length * direction[station];
            }
        }
        return best;
    }

    Tour ToTour(const OneTree& tree) const
    {
        // The exclusive or of a station's two neighbours gives either from the other.
        std::vector<uint32_t> both(m_size);
        for (const auto& [a, b] : tree.edges)
        {
            both[a] ^= b;
            both[b] ^= a;
        }
        Tour tour{0, tree.edges.back().second};
        while (tour.size() < m_size)
        {
            tour.push_back(both[tour.back()] ^ tour[tour.size() - 2]);
        }
        return tour;
    }

    /// Bans each edge whose swap into the tree would make the bound hopeless.
    void BanDearEdges(Branch& branch, const OneTree& tree)
    {
        m_budget.Spend(4.0 * m_size * m_size);
        const auto ban = [&](uint32_t a, uint32_t b, double replaced) {
            if (Get(branch, {a, b}) == Use::FREE &&
                IsHopeless(tree.bound + (Weigh(branch, branch.penalties, a, b) - replaced)))
            {
                Set(branch, {a, b}, Use::BANNED);
            }
        };
        // For each pair, the heaviest edge on the tree's path between them: the one that it would
        // replace.
        std::vector<double> heaviest(m_costs.size(), -INFINITE);
        std::vector<uint32_t> inside{1};
        for (size_t i = 0; i + 2 < tree.edges.size(); ++i)
        {
            const auto [child, parent] = tree.edges[i];
            const double weight = Weigh(branch, branch.penalties, child, parent);
            for (const uint32_t other : inside)
            {
                const double most = std::max(weight, heaviest[parent * m_size + other]);
                heaviest[child * m_size + other] = heaviest[other * m_size + child] = most;
                ban(child, other, most);
            }
            inside.push_back(child);
        }
        const double second = Weigh(branch, branch.penalties, 0, tree.edges.back().second);
        for (uint32_t other = 1; other < m_size; ++other)
        {
            ban(0, other, second);
        }
    }

    /// Settles the branch, or pushes its children.
    void Explore(Branch& branch, size_t steps, std::vector<Branch>& open)
    {
        const OneTree tree = Ascend(branch, steps);
        if (tree.bound == INFINITE)
        {
            return;
        }
        branch.bound = std::max(branch.bound, tree.bound);
        BanDearEdges(branch, tree);

        // A station with too many edges must lose one. Try the dearest such edge first.
        uint32_t station = NONE;
        double dearest = -1;
        for (const auto& [a, b] : tree.edges)
        {
            if (Get(branch, {a, b}) == Use::FREE && std::max(tree.excess[a], tree.excess[b]) > 0 &&
                m_costs[a * m_size + b] > dearest)
            {
                dearest = m_costs[a * m_size + b];
                station = tree.excess[a] > 0 ? a : b;
            }
        }
        assert(station != NONE);
        std::vector<std::pair<double, Edge>> edges;
        for (const auto& [a, b] : tree.edges)
        {
            if ((a == station || b == station) && Get(branch, {a, b}) == Use::FREE)
            {
                edges.emplace_back(m_costs[a * m_size + b], Edge{a, b});
            }
        }
        std::sort(edges.rbegin(), edges.rend());
        // Child i has the edges before the ith, and lacks that one. In the last child, the station
        // has its two edges.
        for (const auto& entry : edges)
        {
            if (Get(branch, entry.second) == Use::BANNED)
            {
                break;
            }
            Set(open.emplace_back(branch), entry.second, Use::BANNED);
            Require(branch, entry.second);
        }
        open.push_back(std::move(branch));
    }

    const TourInstance& m_instance;
    Budget& m_budget;
    TourSolution& m_solution;
    uint32_t m_size;
    std::vector<double> m_costs;
    CostSteps m_steps;
};

} // namespace

void
SolveTourExactly(const TourInstance& instance,
                 const std::vector<double>& penalties,
                 Budget& budget,
                 TourSolution& solution)
{
    Search(instance, budget, solution).Run(penalties);
}

} // namespace ns3::powerassign
