// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_SUMMARY_H
#define POWERASSIGN_SUMMARY_H

#include "ns3/powerassign-study.h"

namespace ns3::powerassign
{

/// A few lines for people.
void PrintStudy(std::ostream& os, const Study& study, const std::vector<MulticastPlan>& curve);

} // namespace ns3::powerassign

#endif // POWERASSIGN_SUMMARY_H
