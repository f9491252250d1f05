// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_BATTERY_LIFE_H
#define POWERASSIGN_BATTERY_LIFE_H

#include "trial.h"

namespace ns3::powerassign
{

/// Fills in the simulation's battery lives, where its energy went, and its advice, from its audit.
void AssessBatteries(Trial& trial, Simulation& simulation);

/// Restates the lives of a run on default batteries for the scenario's own: as the plan's lifetime
/// run measured them, if there is one in which somebody died.
void AssessLifetime(const Scenario& scenario,
                    const ProtocolResult* measured,
                    Simulation& simulation);

} // namespace ns3::powerassign

#endif // POWERASSIGN_BATTERY_LIFE_H
