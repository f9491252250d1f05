// SPDX-License-Identifier: GPL-2.0-only

// The default solver for tours. It descends from the given tour, finds penalties by
// AscendHeldKarp(), chooses candidate edges under them, and anneals with ExchangeSearch. A small
// tour then goes to SolveTourExactly(). A long one is improved in stretches, side by side, and
// without heat.
//
// Invariant: the solution changes only for a cheaper tour, so the first tour's guarantee holds.

#include "auto-tour.h"

#include "../common/parallel.h"
#include "exact-tour.h"
#include "exchange-search.h"
#include "held-karp.h"
#include "line-bound.h"
#include "merge-tours.h"
#include "tree-tour.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

/// An exchange rewrites much of its array, so longer tours are searched in stretches.
constexpr uint32_t MAX_WHOLE = 20'000;
/// A stretch has from this many stations to about twice as many.
constexpr uint32_t STRETCH = 3000;
/// Edges from each station in the sparse graph: for a whole tour, for stretches, and for one
/// descent.
constexpr size_t WHOLE_NEAREST = 10;
constexpr size_t STRETCH_NEAREST = 6;
constexpr size_t DESCENT_NEAREST = 8;
/// Edges that one step exchanges. More find more, and take several times as long.
constexpr size_t QUICK_EDGES = 3;
constexpr size_t THOROUGH_EDGES = 4;
/// Annealing gets the least of these three.
constexpr double WORK_PER_STATION = 3e6;
constexpr double WORK_PER_PAIR = 2e4;
constexpr double MAX_ANNEALING_WORK = 6e9;
/// Less does not repay a thread.
constexpr double PARALLEL_WORK = 1e7;
/// The walkers are merged into the best tour, and the heat is lowered, this many times.
constexpr int PASSES = 40;
/// The first temperature, in units of the mean edge's cost.
constexpr double HEAT = 2;
/// After this share of the passes, the rest are cold and start from the best tour.
constexpr double WARM_SHARE = 0.8;
/// A proof is tried unasked, with this much work, for so few stations or so wide a gap.
constexpr uint32_t BRIEF_PROOF_SIZE = 60;
constexpr double BRIEF_PROOF_GAP = 0.03;
constexpr double BRIEF_PROOF_WORK = 1.5e9;
/// Each pass cuts the tour elsewhere, so that no edge stays at the end of a stretch.
constexpr int STRETCH_PASSES = 3;
/// For the kicks of one pass, over all stretches.
constexpr double STRETCH_WORK = 5e9;

std::vector<uint32_t>
ListPlaces(const Tour& tour)
{
    std::vector<uint32_t> places(tour.size());
    for (uint32_t place = 0; place < tour.size(); ++place)
    {
        places[tour[place]] = place;
    }
    return places;
}

class Improver
{
  public:
    Improver(const TourInstance& instance, Budget& budget, TourSolution& solution)
        : m_instance(instance),
          m_budget(budget),
          m_solution(solution),
          m_size(instance.GetSize())
    {
    }

    void Run()
    {
        TryRing();
        ChooseCandidates();
        if (m_size <= MAX_WHOLE)
        {
            SearchWhole();
        }
        else
        {
            SearchStretches();
        }
    }

    void Descend()
    {
        m_candidates = SparseGraph(m_instance, DESCENT_NEAREST, m_budget.GetThreads())
                           .ListCandidates(std::vector<double>(m_size));
        if (m_size <= MAX_WHOLE)
        {
            DescendWhole(MAX_EXCHANGE);
        }
        else
        {
            DescendStretches();
        }
    }

  private:
    bool IsOver()
    {
        m_budget.Report(m_solution.cost, m_solution.lowerBound);
        return m_solution.IsOptimal() || m_budget.IsInterrupted();
    }

    bool HasTimeToSpare()
    {
        return m_budget.HasTimeLimit() && !IsOver() &&
               m_solution.lowerBound < m_budget.GetTarget(m_solution.cost);
    }

    void ChooseCandidates()
    {
        SparseGraph graph(m_instance,
                          m_size <= MAX_WHOLE ? WHOLE_NEAREST : STRETCH_NEAREST,
                          m_budget.GetThreads());
        if (m_size <= MAX_WHOLE)
        {
            // A good tour first, in case the solve is stopped. Its edges also join the clusters.
            m_candidates = graph.ListCandidates(std::vector<double>(m_size));
            DescendWhole(QUICK_EDGES);
            std::vector<Edge> edges;
            for (uint32_t i = 0; i < m_size; ++i)
            {
                edges.emplace_back(m_solution.tour[i], m_solution.tour[(i + 1) % m_size]);
            }
            graph.Add(std::move(edges));
        }
        const std::vector<double> penalties =
            AscendHeldKarp(m_instance, graph, m_budget, m_solution);
        if (!IsOver())
        {
            m_candidates = graph.ListCandidates(penalties);
        }
    }

    /// The first tour goes out along a ring and back. No local change makes it go round instead.
    void TryRing()
    {
        Tour ring = TourAlongTrunk(m_instance.spanningTree);
        if (ring.empty() || m_instance.Weigh(ring.front(), ring.back()) > m_solution.cost)
        {
            return;
        }
        const double cost = m_instance.Weigh(ring);
        TourSolution other{std::move(ring), cost, m_solution.lowerBound};
        Budget quiet(m_budget, INFINITE, 0);
        Improver(m_instance, quiet, other).Descend();
        m_solution.Offer(m_instance, std::move(other.tour));
    }

    ExchangeSearch StartSearch(const Tour& tour) const
    {
        return {m_instance, m_candidates, tour, ListPlaces(tour), 0, m_size};
    }

    void DescendWhole(size_t stepEdges)
    {
        if (!IsOver())
        {
            ExchangeSearch search = StartSearch(m_solution.tour);
            search.Descend(stepEdges, m_budget);
            m_solution.Offer(m_instance, search.GetTour());
        }
    }

    void SearchWhole()
    {
        DescendWhole(THOROUGH_EDGES);
        const double work = std::min(
            {WORK_PER_STATION * m_size, WORK_PER_PAIR * m_size * m_size, MAX_ANNEALING_WORK});
        Anneal(work);
        const double epsilon = m_budget.GetEpsilon();
        if (epsilon == 0)
        {
            Prove(m_budget);
        }
        else if (m_size <= BRIEF_PROOF_SIZE)
        {
            ProveBriefly(BRIEF_PROOF_WORK, 0);
        }
        else if (m_solution.cost > (1 + BRIEF_PROOF_GAP) * m_solution.lowerBound)
        {
            ProveBriefly(BRIEF_PROOF_WORK, epsilon);
        }
        for (double more = work; HasTimeToSpare(); more *= 2)
        {
            ProveBriefly(more, epsilon);
            if (HasTimeToSpare())
            {
                Anneal(more);
            }
        }
    }

    void Prove(Budget& budget)
    {
        if (m_size <= MAX_EXACT_TOUR && !IsOver())
        {
            SolveTourExactly(m_instance, m_candidates, budget, m_solution);
        }
    }

    void ProveBriefly(double work, double epsilon)
    {
        Budget brief(m_budget, work, epsilon);
        Prove(brief);
    }

    /// Two walkers whatever the threads, so that the plan is the same on every machine. The best
    /// tour takes from each whatever region it does better.
    void Anneal(double work)
    {
        const double startShare = m_budget.GetTimeShare();
        std::array<Tour, 2> walkers{m_solution.tour, m_solution.tour};
        for (int pass = 0; pass < PASSES && !IsOver(); ++pass)
        {
            const double progress =
                std::max(1.0 * pass / PASSES,
                         (m_budget.GetTimeShare() - startShare) / (1 - startShare));
            const double heat =
                HEAT * std::max(0.0, 1 - progress / WARM_SHARE) * m_solution.cost / m_size;
            const uint64_t seed = m_random.Next();
            ParallelFor(2, work > PARALLEL_WORK ? m_budget.GetThreads() : 1, [&](size_t i) {
                ExchangeSearch search = StartSearch(heat > 0 ? walkers[i] : m_solution.tour);
                search.Kick(work / PASSES / 2, heat, seed + i, m_budget);
                walkers[i] = search.GetTour();
            });
            for (const Tour& walker : walkers)
            {
                Tour other = MergeTours(m_instance, walker, m_solution.tour);
                m_solution.Offer(m_instance, MergeTours(m_instance, m_solution.tour, walker));
                m_solution.Offer(m_instance, std::move(other));
            }
        }
    }

    void DescendStretches()
    {
        for (int pass = 0; pass < STRETCH_PASSES; ++pass)
        {
            ForEachStretch([&](ExchangeSearch& search, uint64_t, double) {
                search.Descend(QUICK_EDGES, m_budget);
            });
        }
    }

    void SearchStretches()
    {
        DescendStretches();
        for (int pass = 0; pass < STRETCH_PASSES || HasTimeToSpare(); ++pass)
        {
            ForEachStretch([&](ExchangeSearch& search, uint64_t seed, double share) {
                search.Kick(share * STRETCH_WORK, 0, seed, m_budget);
            });
        }
    }

    /// Each call cuts the tour elsewhere, and at another length.
    template <typename Improve>
    void ForEachStretch(const Improve& improve)
    {
        if (IsOver())
        {
            return;
        }
        Tour tour = m_solution.tour;
        std::rotate(tour.begin(), tour.begin() + m_random.Below(m_size), tour.end());
        const std::vector<uint32_t> places = ListPlaces(tour);
        const uint64_t count = m_size / (STRETCH + m_random.Below(STRETCH));
        const uint64_t seed = m_random.Next();
        Tour improved = tour;
        ParallelFor(count, m_budget.GetThreads(), [&](size_t i) {
            if (m_budget.IsInterrupted())
            {
                return;
            }
            const uint32_t begin = m_size * i / count;
            ExchangeSearch search(m_instance,
                                  m_candidates,
                                  tour,
                                  places,
                                  begin,
                                  m_size * (i + 1) / count);
            improve(search, seed + i, 1.0 / count);
            const Tour part = search.GetTour();
            std::copy(part.begin(), part.end(), improved.begin() + begin);
        });
        m_solution.Offer(m_instance, std::move(improved));
    }

    const TourInstance& m_instance;
    Budget& m_budget;
    TourSolution& m_solution;
    uint32_t m_size;
    Candidates m_candidates;
    Random m_random{1};
};

} // namespace

void
ImproveTour(const TourInstance& instance, Budget& budget, TourSolution& solution)
{
    budget.Report(solution.cost, solution.lowerBound);
    if (!budget.IsInterrupted())
    {
        BoundByLine(instance, solution);
    }
    if (!budget.IsInterrupted() && !solution.IsOptimal())
    {
        Improver(instance, budget, solution).Run();
    }
}

void
DescendTour(const TourInstance& instance, Budget& budget, TourSolution& solution)
{
    Improver(instance, budget, solution).Descend();
}

} // namespace ns3::powerassign
