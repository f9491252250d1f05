// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_STUDY_OUTPUT_H
#define POWERASSIGN_STUDY_OUTPUT_H

#include "output-files.h"

#include "ns3/powerassign-study.h"

#include <array>

namespace ns3::powerassign
{

constexpr std::array<uint32_t, 4> DEAD_PERCENTS{1, 20, 50, 100};

/// The plan's keys, with those of its simulation and comparison.
void WriteStudyJson(std::ostream& os,
                    const Study& study,
                    bool withStations,
                    const std::vector<MulticastPlan>& curve = {});

/// The comparison as text, a header row first. Figures have `digits` digits.
std::vector<std::vector<std::string>> TabulateProtocols(const Study& study, int digits);

/// What the table's figures leave unsaid, one line for each.
std::vector<std::string> ListProtocolNotes(const Study& study);

/// Those of the reader, the run and the comparison, each once, with the user's ids.
std::vector<std::string> ListWarnings(const Study& study);

/// Throws Error if a report's chief files would replace an input, so that no time is spent first.
void RequireRoomForStudy(const OutputFiles& files,
                         const Study& study,
                         bool simulates,
                         bool compares);

/// Every file of a report but the energy trace.
void WriteStudyFiles(OutputFiles& files,
                     const Study& study,
                     const std::vector<MulticastPlan>& curve = {});

} // namespace ns3::powerassign

#endif // POWERASSIGN_STUDY_OUTPUT_H
