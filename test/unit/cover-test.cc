// SPDX-License-Identifier: GPL-2.0-only

#include "oracles.h"
#include "small-inputs.h"

#include "ns3/powerassign-positions.h"

namespace ns3::powerassign
{

namespace
{

TEST(Cover, MatchesExhaustiveSearch)
{
    for (uint64_t seed = 0; seed < 1200; ++seed)
    {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Stations stations = MakeStations(random, 1 + random.Below(11));
        const CoverProblem problem{1 + random.Below(4),
                                   seed % 3 == 0 ? random.Below(4) : 0,
                                   seed % 2 == 0 ? Centers::STATIONS : Centers::FREE};
        const double alpha = PickAlpha(random);
        const double optimum = FindCoverOptimum(stations, problem, alpha);
        for (const double epsilon : {0.0, 0.01, 0.3})
        {
            ExpectCertified(stations,
                            SolveCover(stations, problem, RangeCost(alpha), With(epsilon)),
                            optimum,
                            epsilon);
        }
    }
}

TEST(Cover, RefusesBadRequests)
{
    EXPECT_REFUSED(SolveCover({{0, 0}}, {0}), "k = 0");
    EXPECT_REFUSED(SolveCover({}, {1}), "no stations");
    EXPECT_REFUSED(SolveCover({{0, 0}, {NAN, 0}}, {1}), "station 1");
    EXPECT_REFUSED(SolveCover({{0, 0}, {1e200, 0}}, {1}), "overflow");
    EXPECT_REFUSED(SolveCover({{0, 0}, {1e-3, 0}}, {1}, RangeCost(200)), "underflow");
    EXPECT_REFUSED(RangeCost(0.5), "alpha");
    EXPECT_REFUSED(SolveCover({{0, 0}}, {1}, RangeCost(), With(-1)), "epsilon");
    EXPECT_REFUSED(SolveCover({{0, 0}}, {1}, RangeCost(), With(0, "magic")), "magic");
}

} // namespace

} // namespace ns3::powerassign
