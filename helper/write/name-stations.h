// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_NAME_STATIONS_H
#define POWERASSIGN_NAME_STATIONS_H

#include "../../model/common/message.h"
#include "../../model/common/rename-stations.h"

#include "ns3/powerassign-positions.h"

namespace ns3::powerassign
{

/// The user's id. A base station and the senders at free centres come after the stations, and have
/// none.
inline std::string
NameStation(const Deployment& deployment, uint32_t node)
{
    return node < deployment.stations.size() ? deployment.GetId(node)
                                             : Message("added node ", node);
}

/// A message of the library with the user's ids in place of indices.
inline std::string
NameStations(std::string_view text, const Deployment& deployment)
{
    return RenameStations(text, [&](uint32_t node) { return NameStation(deployment, node); });
}

} // namespace ns3::powerassign

#endif // POWERASSIGN_NAME_STATIONS_H
