// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_START_GATHERING_H
#define POWERASSIGN_START_GATHERING_H

#include "../../model/protocol/gather-rounds.h"
#include "../install-all.h"
#include "network.h"

#include <algorithm>

namespace ns3::powerassign
{

/// Installs a gathering protocol. The caller sets the schedule's `deliver`.
inline std::pair<std::shared_ptr<GatherSchedule>, ApplicationContainer>
StartGathering(const Network& network,
               const std::string& protocol,
               const std::vector<uint32_t>& members,
               uint32_t rounds)
{
    const NetDeviceContainer& devices = network.GetDevices();
    const auto getLiving = [devices, members] {
        std::vector<uint32_t> living;
        std::copy_if(members.begin(),
                     members.end(),
                     std::back_inserter(living),
                     [&](uint32_t station) { return !Radio::Of(devices.Get(station))->IsOff(); });
        std::sort(living.begin(), living.end());
        return living;
    };
    const Stations positions = GetPositions(devices);
    const auto schedule = std::make_shared<GatherSchedule>(
        GatherSchedule{positions,
                       LinkBudget(devices),
                       network.GetBase(),
                       PlanGathering(protocol, positions, network.GetBase().has_value(), getLiving),
                       [](uint32_t, uint32_t) {}});
    schedule->offsetDb = network.GetPowerOffsetDb();
    ObjectFactory factory;
    factory.SetTypeId(GatherApplication::GetTypeId());
    for (const auto& [name, value] : network.ListAttributes(rounds))
    {
        factory.Set(name, *value);
    }
    return {schedule,
            InstallAll<GatherApplication>(
                factory,
                devices,
                [&](GatherApplication& application, uint32_t i, double width) {
                    application.Configure(devices.Get(i), i, width, schedule);
                })};
}

} // namespace ns3::powerassign

#endif // POWERASSIGN_START_GATHERING_H
