// SPDX-License-Identifier: GPL-2.0-only

#include "auto-tour.h"

#include "../common/parallel.h"
#include "exact-tour.h"
#include "exchange-search.h"
#include "held-karp.h"
#include "merge-tours.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

/// An exchange rewrites much of its array, so longer tours are searched in stretches.
constexpr uint32_t MAX_WHOLE = 20'000;
constexpr uint32_t STRETCH = 3000;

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
        m_candidates = SparseGraph(m_instance, 8, m_budget.GetThreads())
                           .ListCandidates(std::vector<double>(m_size));
        if (m_size <= MAX_WHOLE)
        {
            DescendWhole(5);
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
        SparseGraph graph(m_instance, m_size <= MAX_WHOLE ? 10 : 6, m_budget.GetThreads());
        if (m_size <= MAX_WHOLE)
        {
            // A good tour first, in case the solve is stopped. Its edges also join the clusters.
            m_candidates = graph.ListCandidates(std::vector<double>(m_size));
            DescendWhole(3);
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
        DescendWhole(4);
        const double work = std::min({3e6 * m_size, 2e4 * m_size * m_size, 6e9});
        Anneal(work);
        const bool insists = m_budget.GetEpsilon() == 0;
        if (!IsOver() && m_size <= (insists ? MAX_EXACT_TOUR : 60))
        {
            Budget brief(m_budget, 1.5e9, 0);
            SolveTourExactly(m_instance,
                             m_candidates.penalties,
                             insists ? m_budget : brief,
                             m_solution);
        }
        for (double more = work; HasTimeToSpare(); more *= 2)
        {
            Anneal(more);
        }
    }

    /// Two walkers whatever the threads, so that the plan is the same on every machine. The best
    /// tour takes from each whatever region it does better.
    void Anneal(double work)
    {
        constexpr int PASSES = 40;
        const double startShare = m_budget.GetTimeShare();
        std::array<Tour, 2> walkers{m_solution.tour, m_solution.tour};
        for (int pass = 0; pass < PASSES && !IsOver(); ++pass)
        {
            const double progress =
                std::max(1.0 * pass / PASSES,
                         (m_budget.GetTimeShare() - startShare) / (1 - startShare));
            // The last fifth is cold, and starts from the best tour.
            const double heat = 2 * std::max(0.0, 1 - progress / 0.8) * m_solution.cost / m_size;
            const uint64_t seed = m_random.Next();
            ParallelFor(2, work > 1e7 ? m_budget.GetThreads() : 1, [&](size_t i) {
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
        for (int pass = 0; pass < 3; ++pass)
        {
            ForEachStretch(
                [&](ExchangeSearch& search, uint64_t, double) { search.Descend(3, m_budget); });
        }
    }

    void SearchStretches()
    {
        DescendStretches();
        for (int pass = 0; pass < 3 || HasTimeToSpare(); ++pass)
        {
            ForEachStretch([&](ExchangeSearch& search, uint64_t seed, double share) {
                search.Kick(share * 5e9, 0, seed, m_budget);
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
