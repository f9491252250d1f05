// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_PLAN_FILE_H
#define POWERASSIGN_PLAN_FILE_H

#include "ns3/powerassign-cover.h"
#include "ns3/powerassign-multicast.h"
#include "ns3/powerassign-positions.h"
#include "ns3/powerassign-tour.h"

#include <variant>

namespace ns3::powerassign
{

using Plan = std::variant<CoverPlan, MulticastPlan, TourPlan>;

const Certificate& GetCertificate(const Plan& plan);

/// Writes the plan with its stations as JSON, whole or not at all. Throws Error if it cannot.
void SavePlan(const std::string& path, const Deployment& deployment, const Plan& plan);

/// Draws the stations and the plan's disks, tree or tour from above, as SVG.
void DrawPlan(std::ostream& svg, const Deployment& deployment, const Plan& plan);

} // namespace ns3::powerassign

#endif // POWERASSIGN_PLAN_FILE_H
