// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_AUDIT_OUTPUT_H
#define POWERASSIGN_AUDIT_OUTPUT_H

#include "json-writer.h"

#include "ns3/powerassign-audit-report.h"
#include "ns3/powerassign-positions.h"

namespace ns3::powerassign
{

/// Writes the report as one JSON object.
void WriteAudit(JsonWriter& json, const AuditReport& report);

/// One CSV row for each node: its frames, and its energy by radio state.
void WriteNodeEnergy(std::ostream& csv,
                     const Deployment& deployment,
                     const std::vector<NodeEnergy>& nodes);

} // namespace ns3::powerassign

#endif // POWERASSIGN_AUDIT_OUTPUT_H
