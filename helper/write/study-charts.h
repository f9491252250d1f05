// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_STUDY_CHARTS_H
#define POWERASSIGN_STUDY_CHARTS_H

#include "chart.h"

#include "ns3/powerassign-study.h"

namespace ns3::powerassign
{

/// The charts for which the study has data.
std::vector<Chart> ListCharts(const Study& study);

} // namespace ns3::powerassign

#endif // POWERASSIGN_STUDY_CHARTS_H
