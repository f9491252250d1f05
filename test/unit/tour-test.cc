// SPDX-License-Identifier: GPL-2.0-only

#include "oracles.h"
#include "small-inputs.h"

#include "ns3/powerassign-positions.h"
#include "ns3/powerassign-tour.h"

namespace ns3::powerassign
{

namespace
{

TEST(Tour, ThePapersTourKeepsItsGuarantee)
{
    for (uint64_t seed = 0; seed < 500; ++seed)
    {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Stations stations = MakeStations(random, 1 + random.Below(10));
        const double alpha = PickAlpha(random);
        const double optimum = FindTourOptimum(stations, alpha);
        const TourPlan plan = SolveTour(stations, {}, RangeCost(alpha), With(0.01, "paper"));
        ExpectHonest(stations, plan, optimum);
        EXPECT_LE(plan.certificate.guarantee.value_or(INFINITY),
                  2 * std::pow(3, alpha - 1) * optimum * (1 + 1e-9));
    }
}

TEST(Tour, TwoStationsPayTheirEdgeTwice)
{
    EXPECT_EQ(SolveTour({{0, 0}, {3, 4}}).certificate.cost, 50);
}

TEST(Tour, VisitsOnlyItsMembers)
{
    const Stations stations{{0, 0}, {99, 99}, {1, 0}, {1, 1}, {0, 1}};
    const TourPlan plan = SolveTour(stations, {{4, 2, 0, 2}});
    ExpectHonest(stations, plan, 4);
    EXPECT_EQ(plan.order.size(), 3U);
    EXPECT_REFUSED(SolveTour(stations, {{5}}), "member 5");
}

} // namespace

} // namespace ns3::powerassign
