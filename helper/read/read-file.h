// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_READ_FILE_H
#define POWERASSIGN_READ_FILE_H

#include <string>

namespace ns3::powerassign
{

/// The whole of a file or pipe. Throws Error if it cannot be read or is over 4 GiB.
std::string ReadFile(const std::string& path);

} // namespace ns3::powerassign

#endif // POWERASSIGN_READ_FILE_H
