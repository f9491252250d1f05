// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_POINT_H
#define POWERASSIGN_POINT_H

#include <cmath>
#include <vector>

namespace ns3::powerassign
{

/// A position in metres.
struct Point
{
    double x = 0;
    double y = 0;
    double z = 0;
};

/// Plans name a station by its index here.
using Stations = std::vector<Point>;

inline double
SquaredDistance(const Point& a, const Point& b)
{
    const double dx = a.x - b.x;
    const double dy = a.y - b.y;
    const double dz = a.z - b.z;
    return dx * dx + dy * dy + dz * dz;
}

inline double
Distance(const Point& a, const Point& b)
{
    return std::sqrt(SquaredDistance(a, b));
}

} // namespace ns3::powerassign

#endif // POWERASSIGN_POINT_H
