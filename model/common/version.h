// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_VERSION_H
#define POWERASSIGN_VERSION_H

#include <string>

namespace ns3::powerassign
{

/// The build defines both macros.
inline std::string
DescribeVersions()
{
    return "power-assignment " POWERASSIGN_VERSION " on ns-" POWERASSIGN_NS3_VERSION;
}

} // namespace ns3::powerassign

#endif // POWERASSIGN_VERSION_H
