// SPDX-License-Identifier: GPL-2.0-only

// The bound of Held and Karp ("The traveling-salesman problem and minimum spanning trees", 1970). A
// 1-tree is a spanning tree of all stations but one, with two edges at that one; every tour is one.
// So for any penalties p, no tour costs less than
//
//     w(p) = min over 1-trees T of cost(T) + sum over stations v of p(v) (degree of v in T - 2).
//
// The excess, degree - 2, is a subgradient of w. The steps follow it, averaged with the direction
// before, at lengths that fall geometrically.
//
// Invariant: the solution's bound rises only to a w(p) taken over all pairs. The sparse graph may
// lack an edge of the least 1-tree, so its values only choose which p to prove.

#include "held-karp.h"

#include <algorithm>
#include <cassert>
#include <cfloat>
#include <numeric>

namespace ns3::powerassign
{

namespace
{

/// How many edges the steps may look at in all.
constexpr double EDGE_VISITS = 6e7;
/// The share of a time limit after which the search for tours gets the rest.
constexpr double TIME_SHARE = 0.4;
/// Limits on the steps that EDGE_VISITS pays for.
constexpr double FEWEST_STEPS = 20;
constexpr double MOST_STEPS = 800;
constexpr double MOST_STEPS_PER_STATION = 50;
/// A 1-tree over all pairs is dear, so it is found only after so many steps, and so many times.
constexpr double STEPS_PER_PROOF = 25;
constexpr double MOST_PROOFS = 25;
/// Of a step, in units of each cluster's width.
constexpr double FIRST_LENGTH = 0.3;
/// The last step is 2 / steps times as long as the first, but at most this share of it.
constexpr double MOST_LAST_SHARE = 0.2;
/// A cluster of several stations steps by only this share of its width.
constexpr double CLUSTER_DAMPING = 0.3;
/// The most that a cluster's summed direction counts for.
constexpr double MAX_PULL = 2;
/// A station's width gains these shares of the tree's median edge and of the tour's mean edge.
constexpr double MEDIAN_SHARE = 0.3;
constexpr double MEAN_SHARE = 1e-3;
/// About how many pairs the search for a leaf's second edge may look at.
constexpr uint32_t LEAF_PAIRS = 1'000'000;
/// The share of the penalties' magnitude that the bound gives up for rounding.
constexpr double ROUNDING = 16 * DBL_EPSILON;

/**
 * The clusters that the spanning tree's edges join, shortest first. A far cluster needs the same
 * large penalty at all of its stations, which steps for single stations would take ages to build.
 * So each cluster also steps as a whole, in proportion to how far it lies from the rest.
 */
class Clusters
{
  public:
    Clusters(const TourInstance& instance, const Tour& tour)
        : m_parent(2 * instance.GetSize() - 1, NONE),
          m_width(m_parent.size()),
          m_sum(m_parent.size())
    {
        std::vector<std::pair<double, Edge>> edges;
        edges.reserve(instance.spanningTree.size());
        for (const Edge& edge : instance.spanningTree)
        {
            edges.emplace_back(instance.Weigh(edge.first, edge.second), edge);
        }
        std::sort(edges.begin(), edges.end());
        std::vector<uint32_t> top(m_parent.size());
        std::iota(top.begin(), top.end(), 0);
        uint32_t cluster = instance.GetSize();
        for (const auto& [weight, edge] : edges)
        {
            for (uint32_t part : {edge.first, edge.second})
            {
                for (; top[part] != part; part = top[part])
                {
                    top[part] = top[top[part]];
                }
                top[part] = m_parent[part] = cluster;
                m_width[part] += weight;
            }
            m_width[cluster++] = -weight;
        }
        m_width.back() = 0;
        for (size_t c = instance.GetSize(); c < m_width.size(); ++c)
        {
            m_width[c] *= CLUSTER_DAMPING;
        }
        // Stations that share a position must be able to move too.
        const double floor = MEDIAN_SHARE * edges[edges.size() / 2].first +
                             MEAN_SHARE * instance.Weigh(tour) / instance.GetSize();
        for (uint32_t rank = 0; rank < instance.GetSize(); ++rank)
        {
            m_width[rank] += floor;
        }
    }

    /// Moves each penalty by the width times the summed direction of every cluster that holds it.
    void Step(const std::vector<double>& direction, double length, std::vector<double>& penalties)
    {
        std::fill(std::copy(direction.begin(), direction.end(), m_sum.begin()), m_sum.end(), 0);
        for (size_t cluster = 0; cluster + 1 < m_parent.size(); ++cluster)
        {
            m_sum[m_parent[cluster]] += m_sum[cluster];
        }
        m_sum.back() = 0;
        for (size_t cluster = m_parent.size() - 1; cluster-- > 0;)
        {
            m_sum[cluster] = m_sum[m_parent[cluster]] +
                             m_width[cluster] * std::clamp(m_sum[cluster], -MAX_PULL, MAX_PULL);
        }
        for (size_t rank = 0; rank < penalties.size(); ++rank)
        {
            penalties[rank] += length * m_sum[rank];
        }
    }

  private:
    /// The stations come first, and each cluster before the one that it joins.
    std::vector<uint32_t> m_parent;
    /// From the gap between the edge that formed a cluster and the one that joins it to another.
    std::vector<double> m_width;
    std::vector<double> m_sum;
};

/// The least 1-tree over all pairs: a spanning tree, and the second cheapest edge at one leaf.
std::vector<Edge>
FindTrueOneTree(const TourInstance& instance,
                const std::vector<double>& penalties,
                uint32_t threads)
{
    std::vector<Edge> edges = MinimumSpanningTree(instance.tree, threads, instance.cost, penalties);
    const uint32_t size = instance.GetSize();
    std::vector<uint32_t> degree(size);
    for (const auto& [a, b] : edges)
    {
        ++degree[a];
        ++degree[b];
    }
    std::vector<std::pair<double, Edge>> leaves;
    for (const auto& [a, b] : edges)
    {
        if (degree[a] == 1 || degree[b] == 1)
        {
            leaves.emplace_back(instance.Weigh(a, b) + penalties[a] + penalties[b],
                                degree[a] == 1 ? Edge{a, b} : Edge{b, a});
        }
    }
    std::sort(leaves.rbegin(), leaves.rend());
    leaves.resize(std::min<size_t>(leaves.size(), 2 + LEAF_PAIRS / size));
    std::pair dearest{-INFINITE, Edge{}};
    for (const auto& entry : leaves)
    {
        const auto [leaf, stem] = entry.second;
        std::pair second{INFINITE, Edge{}};
        for (uint32_t other = 0; other < size; ++other)
        {
            const double weight =
                instance.Weigh(leaf, other) + (penalties[leaf] + penalties[other]);
            if (weight < second.first && other != leaf && other != stem)
            {
                second = {weight, {leaf, other}};
            }
        }
        dearest = std::max(dearest, second);
    }
    edges.push_back(dearest.second);
    return edges;
}

/// Returns the 1-tree's bound, less what rounding may have added, and each degree less 2.
double
Evaluate(const TourInstance& instance,
         const std::vector<Edge>& edges,
         const std::vector<double>& penalties,
         std::vector<int>& excess)
{
    assert(edges.size() == instance.GetSize());
    excess.assign(instance.GetSize(), -2);
    long double bound = 0;
    for (const auto& [a, b] : edges)
    {
        bound += instance.Weigh(a, b);
        ++excess[a];
        ++excess[b];
    }
    double magnitude = 0;
    for (size_t rank = 0; rank < excess.size(); ++rank)
    {
        bound += excess[rank] * penalties[rank];
        magnitude += std::abs(penalties[rank]) * (excess[rank] + 4);
    }
    return static_cast<double>(bound) - ROUNDING * magnitude;
}

} // namespace

std::vector<double>
AscendHeldKarp(const TourInstance& instance,
               SparseGraph& graph,
               Budget& budget,
               TourSolution& solution)
{
    const uint32_t size = instance.GetSize();
    const double steps = std::clamp(EDGE_VISITS / static_cast<double>(graph.GetEdgeCount()),
                                    FEWEST_STEPS,
                                    std::min(MOST_STEPS, MOST_STEPS_PER_STATION * size));
    const double proofs = std::clamp(std::floor(steps / STEPS_PER_PROOF), 1.0, MOST_PROOFS);
    const double lastLength = FIRST_LENGTH * std::min(MOST_LAST_SHARE, 2 / steps);

    Clusters clusters(instance, solution.tour);
    std::vector<double> penalties(size);
    std::vector<double> best = penalties;
    std::vector<double> trial = penalties;
    double trialBound = -INFINITE;
    std::vector<double> direction(size);
    std::vector<int> excess;
    double nextProof = 1 / proofs;

    for (double step = 1; !budget.IsInterrupted() && !solution.IsOptimal(); ++step)
    {
        const double progress = std::max(step / steps, budget.GetTimeShare() / TIME_SHARE);
        const double bound = Evaluate(instance, graph.FindOneTree(penalties), penalties, excess);
        if (bound > trialBound)
        {
            trialBound = bound;
            trial = penalties;
        }
        for (uint32_t rank = 0; rank < size; ++rank)
        {
            direction[rank] = (direction[rank] + excess[rank]) / 2;
        }
        clusters.Step(direction,
                      FIRST_LENGTH * std::pow(lastLength / FIRST_LENGTH, progress),
                      penalties);

        if (progress >= std::min(nextProof, 1.0))
        {
            std::vector<Edge> edges = FindTrueOneTree(instance, trial, budget.GetThreads());
            const double proven = Evaluate(instance, edges, trial, excess);
            if (proven > solution.lowerBound)
            {
                solution.lowerBound = proven;
                best = trial;
                budget.Report(solution.cost, solution.lowerBound);
            }
            graph.Add(std::move(edges));
            trialBound = -INFINITE;
            nextProof = progress + 1 / proofs;
        }
        if (progress >= 1)
        {
            break;
        }
    }
    return best;
}

} // namespace ns3::powerassign
