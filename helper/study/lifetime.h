// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_LIFETIME_H
#define POWERASSIGN_LIFETIME_H

#include "rivals.h"

namespace ns3::powerassign
{

/// Runs the rival until its stations are dead, or it has nobody left to serve, and notes the
/// deaths. `plan` is the rival's own. The scenario's period must fit every round.
void RunLifetime(const Rival& rival,
                 const Stations& stations,
                 const Plan& plan,
                 const Scenario& scenario,
                 const CompareOptions& options,
                 double fullRange,
                 ProtocolResult& result);

} // namespace ns3::powerassign

#endif // POWERASSIGN_LIFETIME_H
