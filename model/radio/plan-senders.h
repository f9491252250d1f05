// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_PLAN_SENDERS_H
#define POWERASSIGN_PLAN_SENDERS_H

#include "ns3/powerassign-cover.h"
#include "ns3/powerassign-multicast.h"
#include "ns3/powerassign-tour.h"

namespace ns3::powerassign
{

// Who sends how far under a plan, by index into the devices at these positions. The senders of free
// centres are the last devices. Each throws Error if the plan does not fit the devices.
std::vector<Transmission> ListSenders(const CoverPlan& plan, const Stations& positions);
std::vector<Transmission> ListSenders(const MulticastPlan& plan, const Stations& positions);
std::vector<Transmission> ListSenders(const TourPlan& plan, const Stations& positions);

/// A sender, and a station that relies on hearing it.
struct PlannedLink
{
    uint32_t from;
    uint32_t to;
};

std::vector<PlannedLink> ListLinks(const CoverPlan& plan, const Stations& positions);
std::vector<PlannedLink> ListLinks(const MulticastPlan& plan, const Stations& positions);
std::vector<PlannedLink> ListLinks(const TourPlan& plan, const Stations& positions);

/// The stations that the plan promises to reach in each round, ascending.
std::vector<uint32_t> ListReceivers(const CoverPlan& plan, const Stations& positions);
std::vector<uint32_t> ListReceivers(const MulticastPlan& plan, const Stations& positions);
std::vector<uint32_t> ListReceivers(const TourPlan& plan, const Stations& positions);

} // namespace ns3::powerassign

#endif // POWERASSIGN_PLAN_SENDERS_H
