// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_SMALL_INPUTS_H
#define POWERASSIGN_SMALL_INPUTS_H

#include "../../model/common/random.h"

#include "ns3/powerassign-point.h"
#include "ns3/powerassign-solve.h"

#include <array>
#include <gtest/gtest.h>

namespace ns3::powerassign
{

/// Seeded stations of six kinds: a plane, space, a lattice full of ties and duplicates, a line, a
/// small lattice in space, and tight clusters.
inline Stations
MakeStations(Random& random, size_t count)
{
    const uint32_t kind = random.Below(6);
    const auto whole = [&](size_t limit) { return static_cast<double>(random.Below(limit)); };
    Stations stations(count);
    for (Point& p : stations)
    {
        const double along = whole(12);
        const std::array<Point, 6> choices{
            {{random.Uniform(0, 50), random.Uniform(0, 50)},
             {random.Uniform(0, 9), random.Uniform(0, 9), random.Uniform(0, 9)},
             {whole(4), whole(4)},
             {3 * along, 4 * along},
             {whole(3), whole(2), whole(2)},
             {40 * whole(3) + random.Normal(), 25 * whole(2) + random.Normal()}}};
        p = choices[kind];
    }
    return stations;
}

inline double
PickAlpha(Random& random)
{
    return std::array{1.0, 1.5, 2.0, 2.0, 2.7, 3.0, 4.0}[random.Below(7)];
}

inline SolveOptions
With(double epsilon, const std::string& algorithm = "auto")
{
    SolveOptions options;
    options.epsilon = epsilon;
    options.algorithm = algorithm;
    return options;
}

/// The oracles' own arithmetic.
inline double
Length(const Point& a, const Point& b)
{
    return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}

/// The plan is valid, and its certificate is true of this optimum.
template <typename Plan>
void
ExpectHonest(const Stations& stations, const Plan& plan, double optimum)
{
    EXPECT_EQ(CheckPlan(stations, plan), std::vector<std::string>());
    EXPECT_LE(plan.certificate.lowerBound, optimum * (1 + 1e-8));
    EXPECT_GE(plan.certificate.cost, optimum * (1 - 1e-8));
}

/// It is honest, and proven within epsilon.
template <typename Plan>
void
ExpectCertified(const Stations& stations, const Plan& plan, double optimum, double epsilon)
{
    ExpectHonest(stations, plan, optimum);
    EXPECT_LE(plan.certificate.cost, (1 + epsilon) * plan.certificate.lowerBound);
    EXPECT_NE(plan.certificate.status, Status::LIMIT);
}

/// The message of the exception that the action throws.
template <typename Action>
std::string
GetRefusal(const Action& action)
{
    try
    {
        action();
    }
    catch (const std::runtime_error& error)
    {
        return error.what();
    }
    return "(nothing was refused)";
}

#define EXPECT_REFUSED(statement, cause)                                                           \
    EXPECT_PRED_FORMAT2(::testing::IsSubstring, cause, GetRefusal([&] { statement; }))

} // namespace ns3::powerassign

#endif // POWERASSIGN_SMALL_INPUTS_H
