// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_LIFETIME_H
#define POWERASSIGN_LIFETIME_H

#include "trial.h"

namespace ns3::powerassign
{

/// Runs a started trial until its stations are dead, or it has nobody left to serve, and fills in
/// the result's deaths and readings.
void MeasureLifetime(Trial& trial, ProtocolResult& result);

/// What MeasureLifetime() fills in, the refusal and the warnings, as text for another process.
std::string PackLifetime(const ProtocolResult& result);
void UnpackLifetime(const std::string& text, ProtocolResult& result);

} // namespace ns3::powerassign

#endif // POWERASSIGN_LIFETIME_H
