// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_CONVERT_ENCODING_H
#define POWERASSIGN_CONVERT_ENCODING_H

#include <string>

namespace ns3::powerassign
{

/// Throws Error if the system does not know the encoding, or the bytes are not in it.
std::string ConvertToUtf8(std::string bytes, const std::string& encoding);

} // namespace ns3::powerassign

#endif // POWERASSIGN_CONVERT_ENCODING_H
