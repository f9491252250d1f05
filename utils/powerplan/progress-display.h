// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_PROGRESS_DISPLAY_H
#define POWERASSIGN_PROGRESS_DISPLAY_H

#include "ns3/powerassign-solve.h"

#include <csignal>

namespace ns3::powerassign
{

/// While it lives, a terminal shows a solve's progress, and Ctrl-C ends the solve with its best
/// plan. A second Ctrl-C ends the program.
class ProgressDisplay
{
  public:
    ProgressDisplay();
    ~ProgressDisplay();
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;

    /// For SolveOptions::progress.
    bool operator()(const Progress& progress);

  private:
    struct sigaction m_previous
    {
    };

    bool m_shown = false;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_PROGRESS_DISPLAY_H
