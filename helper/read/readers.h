// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_READERS_H
#define POWERASSIGN_READERS_H

#include "text.h"

#include "ns3/powerassign-positions.h"

namespace ns3::powerassign
{

/// Decodes the bytes, tells the format from them and from the file's name, and reads it.
Deployment ParsePositions(std::string bytes, const std::string& name, const ReadOptions& options);

// One reader for each format. All take UTF-8.
Deployment ReadDelimited(std::string_view text, const ReadOptions& options);
Deployment ReadJsonPositions(std::string_view text, const ReadOptions& options);
Deployment ReadTsplib(std::string_view text, const ReadOptions& options);
Deployment ReadNs2(std::string_view text, const ReadOptions& options);
Deployment ReadBonnMotion(std::string_view text, const ReadOptions& options);

} // namespace ns3::powerassign

#endif // POWERASSIGN_READERS_H
