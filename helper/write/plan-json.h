// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_PLAN_JSON_H
#define POWERASSIGN_PLAN_JSON_H

#include "json-writer.h"

#include "ns3/powerassign-plan-file.h"

namespace ns3::powerassign
{

constexpr int PLAN_FORMAT_VERSION = 1;
/// By index into Plan.
constexpr std::array<const char*, 3> PROBLEM_NAMES{"cover", "multicast", "tour"};

/// CheckPlan(), except that a baseline which owns up to breaking the hop limit is held to its
/// depth.
std::vector<std::string> ListFaults(const Stations& stations, const Plan& plan);

/// Writes the plan's keys into an open object.
void WritePlanMembers(JsonWriter& json,
                      const Deployment& deployment,
                      const Plan& plan,
                      bool withStations);

} // namespace ns3::powerassign

#endif // POWERASSIGN_PLAN_JSON_H
