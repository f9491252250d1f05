// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_PLAN_JSON_H
#define POWERASSIGN_PLAN_JSON_H

#include "json-writer.h"

#include "ns3/powerassign-plan-file.h"

namespace ns3::powerassign
{

constexpr int PLAN_FORMAT_VERSION = 1;

void WritePoint(JsonWriter& json, const char* key, const Point& point);
void WriteRanges(JsonWriter& json, const std::vector<Transmission>& ranges);
void WriteTree(JsonWriter& json, const std::vector<TreeLink>& tree);

/// Writes the plan's keys into an open object.
void WritePlanMembers(JsonWriter& json,
                      const Deployment& deployment,
                      const Plan& plan,
                      bool withStations);

} // namespace ns3::powerassign

#endif // POWERASSIGN_PLAN_JSON_H
