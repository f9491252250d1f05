// SPDX-License-Identifier: GPL-2.0-only

#include "oracles.h"
#include "small-inputs.h"

#include "ns3/powerassign-positions.h"

namespace ns3::powerassign
{

namespace
{

/// Receivers may repeat, include the source, or be none at all.
MulticastProblem
MakeProblem(Random& random, size_t stations, size_t mostReceivers)
{
    MulticastProblem problem{random.Below(stations),
                             std::vector<uint32_t>(random.Below(mostReceivers + 1)),
                             random.Below(8) == 0 ? 50 : 1 + random.Below(5)};
    for (uint32_t& receiver : problem.receivers)
    {
        receiver = random.Below(stations);
    }
    return problem;
}

TEST(Multicast, MatchesExhaustiveSearch)
{
    for (uint64_t seed = 0; seed < 800; ++seed)
    {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Stations stations = MakeStations(random, 1 + random.Below(11));
        const MulticastProblem problem = MakeProblem(random, stations.size(), 8);
        const double alpha = PickAlpha(random);
        const double optimum = FindMulticastOptimum(stations, problem, alpha);
        for (const char* algorithm : {"auto", "dp"})
        {
            ExpectCertified(stations,
                            SolveMulticast(stations, problem, RangeCost(alpha), With(0, algorithm)),
                            optimum,
                            0);
        }
    }
}

TEST(Multicast, AReceiverAtTheSourceStillNeedsAFrame)
{
    const MulticastPlan plan = SolveMulticast({{1, 1}, {1, 1}}, {0, {1}, 2});
    ASSERT_EQ(plan.ranges.size(), 1U);
    EXPECT_EQ(plan.ranges[0].range, 0);
}

TEST(Multicast, RefusesBadRequests)
{
    const Stations two{{0, 0}, {1, 0}};
    EXPECT_REFUSED(SolveMulticast(two, {0, {1}, 0}), "hops");
    EXPECT_REFUSED(SolveMulticast(two, {2, {1}, 1}), "source");
    EXPECT_REFUSED(SolveMulticast(two, {0, {7}, 1}), "receiver 7");
}

} // namespace

} // namespace ns3::powerassign
