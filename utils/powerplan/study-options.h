// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_STUDY_OPTIONS_H
#define POWERASSIGN_STUDY_OPTIONS_H

#include "arguments.h"

#include "ns3/powerassign-study.h"

namespace ns3::powerassign
{

/// `alpha` counts unless the arguments give one.
Scenario GetScenario(const Arguments& arguments, double alpha);
SolveOptions GetSolveOptions(const Arguments& arguments);
CompareOptions GetCompareOptions(const Arguments& arguments);

} // namespace ns3::powerassign

#endif // POWERASSIGN_STUDY_OPTIONS_H
