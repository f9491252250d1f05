// SPDX-License-Identifier: GPL-2.0-only

#include "oracles.h"
#include "small-inputs.h"

#include "ns3/powerassign-cover-coreset.h"
#include "ns3/powerassign-positions.h"

namespace ns3::powerassign
{

namespace
{

/// Calls check(stations, problem, cost, optimum) on seeded problems of every variant.
template <typename Check>
void
ForSmallProblems(uint64_t count, size_t mostStations, const Check& check)
{
    for (uint64_t seed = 0; seed < count; ++seed)
    {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Stations stations = MakeStations(random, 1 + random.Below(mostStations));
        const CoverProblem problem{1 + random.Below(4),
                                   seed % 3 == 0 ? random.Below(4) : 0,
                                   seed % 2 == 0 ? Centers::STATIONS : Centers::FREE};
        const double alpha = PickAlpha(random);
        check(stations, problem, RangeCost(alpha), FindCoverOptimum(stations, problem, alpha));
    }
}

Stations
MakeField(uint32_t count, FieldShape shape = FieldShape::UNIFORM)
{
    FieldOptions field;
    field.count = count;
    field.shape = shape;
    return GenerateField(field).stations;
}

TEST(Cover, MatchesExhaustiveSearch)
{
    ForSmallProblems(
        600,
        10,
        [](const auto& stations, const auto& problem, const auto& cost, double optimum) {
            for (const double epsilon : {0.0, 0.01, 0.3})
            {
                ExpectCertified(stations,
                                SolveCover(stations, problem, cost, With(epsilon)),
                                optimum,
                                epsilon);
            }
        });
}

TEST(Cover, SteppedCostsMatchExhaustiveSearch)
{
    Random random(1);
    ForSmallProblems(300, 10, [&](const auto& stations, const auto& problem, const auto&, double) {
        const auto [cost, price] = PickSteppedCost(random);
        ExpectCertified(stations,
                        SolveCover(stations, problem, cost, With(0)),
                        FindCoverOptimum(stations, problem, price),
                        0);
    });
}

TEST(Cover, ThePapersAlgorithmsKeepTheirGuarantee)
{
    size_t shrunk = 0;
    ForSmallProblems(
        600,
        10,
        [&](const auto& stations, const auto& problem, const auto& cost, double optimum) {
            for (const char* algorithm : {"exhaustive", "subdivision"})
            {
                for (const double epsilon : {0.0, 0.5, 20.0})
                {
                    const CoverPlan plan =
                        SolveCover(stations, problem, cost, With(epsilon, algorithm));
                    ExpectCertified(stations, plan, optimum, epsilon);
                    shrunk += plan.certificate.status == Status::WITHIN_EPSILON ? 1 : 0;
                }
            }
        });
    EXPECT_GT(shrunk, 200U) << "too few coresets lost anything to test the bound";
}

TEST(Cover, BaselinesAreValid)
{
    ForSmallProblems(
        300,
        10,
        [](const auto& stations, const auto& problem, const auto& cost, double optimum) {
            for (const char* algorithm : {"k-center", "k-means"})
            {
                ExpectHonest(stations,
                             SolveCover(stations, problem, cost, With(0.01, algorithm)),
                             optimum);
            }
        });
}

TEST(Cover, TheSubdivisionAgreesOnDozensOfStations)
{
    for (uint64_t seed = 0; seed < 16; ++seed)
    {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Stations stations = MakeStations(random, 20 + random.Below(13));
        const CoverProblem problem{2 + random.Below(6),
                                   random.Below(3),
                                   seed % 4 == 0 ? Centers::FREE : Centers::STATIONS};
        const RangeCost cost(PickAlpha(random));
        const CoverPlan reference = SolveCover(stations, problem, cost, With(0, "subdivision"));
        ASSERT_EQ(reference.certificate.status, Status::OPTIMAL);
        for (const double epsilon : {0.0, 0.02})
        {
            ExpectCertified(stations,
                            SolveCover(stations, problem, cost, With(epsilon)),
                            reference.certificate.cost,
                            epsilon);
        }
    }
}

TEST(Cover, MergedStationsCountAsManyOutliers)
{
    Stations stations(5, Point{0, 0});
    stations.resize(10, Point{100, 0});
    EXPECT_EQ(BuildCoverCoreset(stations, {1, 1}, RangeCost(), 0.1).weights,
              (std::vector<uint32_t>{5, 5}));
    for (const char* algorithm : {"auto", "exhaustive", "subdivision"})
    {
        ExpectCertified(stations,
                        SolveCover(stations, {1, 1}, RangeCost(), With(0.1, algorithm)),
                        10000,
                        0.1);
    }
}

TEST(Cover, TheCoresetStopsGrowing)
{
    const Stations stations = MakeField(100'000);
    const CoverCoreset coreset = BuildCoverCoreset(stations, {1}, RangeCost(), 1);
    EXPECT_LT(coreset.representatives.size(), 1000U);
    const CoverPlan plan = SolveCover(stations, {1}, RangeCost(), With(1, "exhaustive"));
    EXPECT_EQ(plan.certificate.coresetSize, coreset.representatives.size());
    ExpectCertified(stations,
                    plan,
                    SolveCover(stations, {1}, RangeCost(), With(0)).certificate.cost,
                    1);
}

TEST(Cover, HopelessSearchesPointToAuto)
{
    for (const char* algorithm : {"exhaustive", "subdivision"})
    {
        EXPECT_REFUSED(SolveCover(MakeField(500), {4}, RangeCost(), With(0.01, algorithm)),
                       "--algorithm=auto");
    }
}

TEST(Cover, HardShapesAreCertifiedAtAnyScaleAndPlace)
{
    for (const auto& [name, stations] : ListHardShapes(36))
    {
        for (const CoverProblem& problem :
             {CoverProblem{3}, CoverProblem{2, 2}, CoverProblem{3, 1, Centers::FREE}})
        {
            SCOPED_TRACE(name + ", k " + std::to_string(problem.k) + ", outliers " +
                         std::to_string(problem.outliers));
            const RangeCost cost(2.5);
            const double epsilon = problem.centers == Centers::FREE ? 0.1 : 0;
            const Certificate base = SolveCover(stations, problem, cost, With(epsilon)).certificate;
            for (const auto& [scale, shift] :
                 {std::pair{1.0, 5.4e6}, std::pair{1e-5, 0.0}, std::pair{1e4, 0.0}})
            {
                const Stations moved = Transform(stations, scale, shift);
                const CoverPlan plan = SolveCover(moved, problem, cost, With(epsilon));
                EXPECT_TRUE(CheckPlan(moved, plan).empty());
                EXPECT_NE(plan.certificate.status, Status::LIMIT);
                EXPECT_NEAR(plan.certificate.cost / cost(scale),
                            base.cost,
                            base.cost * (epsilon + 1e-6));
            }
        }
    }
}

TEST(Cover, RoundedCentresStillHoldTheirCircle)
{
    const Stations ring{{5000336.656482198, 5000429.120743828},
                        {5000333.610638528, 5000429.438636403},
                        {5000333.939919073, 5000426.304055299},
                        {5000334.475075743, 5000426.070115412},
                        {5000336.4834616035, 5000426.65860458},
                        {5000835, 5000428}};
    for (const char* algorithm : {"auto", "exhaustive", "subdivision"})
    {
        ExpectCertified(ring,
                        SolveCover(ring, {2, 0, Centers::FREE}, RangeCost(), With(0, algorithm)),
                        4,
                        0);
    }
}

TEST(Cover, ScalesFarApartShareOneField)
{
    const Stations far{{1e18, 0}, {0, 0}, {1, 0}, {5, 0}, {9, 0}};
    ExpectCertified(far,
                    SolveCover(far, {3}, RangeCost(), With(0.01, "exhaustive")),
                    FindCoverOptimum(far, {3}, 2.0),
                    0.01);
    EXPECT_LT(SolveCover({{0, 0}, {1e-155, 0}, {3e-155, 0}, {1, 0}}, {2}).certificate.cost, 1e-300);
}

TEST(Cover, EnoughSendersOrOutliersCostNothing)
{
    const Stations stations = MakeField(300);
    for (const CoverProblem& problem : {CoverProblem{300},
                                        CoverProblem{UINT32_MAX, UINT32_MAX},
                                        CoverProblem{1, 300, Centers::FREE},
                                        CoverProblem{150, 150}})
    {
        ExpectCertified(stations, SolveCover(stations, problem), 0, 0);
    }
}

TEST(Cover, ThePlanDoesNotDependOnThreads)
{
    const Stations stations = MakeField(25'000);
    SolveOptions options = With(0.1);
    options.threads = 1;
    const Certificate alone = SolveCover(stations, {4}, RangeCost(), options).certificate;
    options.threads = 4;
    const Certificate together = SolveCover(stations, {4}, RangeCost(), options).certificate;
    EXPECT_EQ(alone.cost, together.cost);
    EXPECT_EQ(alone.lowerBound, together.lowerBound);
}

TEST(Cover, AStoppedSolveReturnsAValidPlan)
{
    const Stations stations = MakeField(200, FieldShape::CLUSTERS);
    const double optimum = SolveCover(stations, {5, 2}, RangeCost(), With(0)).certificate.cost;
    for (const SolveOptions& options : ListStoppedOptions())
    {
        const CoverPlan plan = SolveCover(stations, {5, 2}, RangeCost(), options);
        ExpectHonest(stations, plan, optimum);
        EXPECT_EQ(plan.certificate.status, Status::LIMIT);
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
