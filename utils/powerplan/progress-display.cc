// SPDX-License-Identifier: GPL-2.0-only

#include "progress-display.h"

#include "words.h"

#include <iomanip>
#include <iostream>
#include <unistd.h>

namespace ns3::powerassign
{

namespace
{

constexpr const char* CLEAR_LINE = "\r\033[K";
volatile std::sig_atomic_t g_interrupted = 0;

void
NoteInterrupt(int)
{
    g_interrupted = 1;
}

} // namespace

ProgressDisplay::ProgressDisplay()
{
    struct sigaction action
    {
    };

    action.sa_handler = NoteInterrupt;
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    sigaction(SIGINT, &action, &m_previous);
}

ProgressDisplay::~ProgressDisplay()
{
    sigaction(SIGINT, &m_previous, nullptr);
    std::cerr << (m_shown ? CLEAR_LINE : "")
              << (g_interrupted != 0 ? "powerplan: interrupted; this is the best plan so far\n"
                                     : "");
}

bool
ProgressDisplay::operator()(const Progress& progress)
{
    if (progress.seconds > 0.5 && isatty(STDERR_FILENO) != 0)
    {
        m_shown = true;
        std::cerr << Join(CLEAR_LINE,
                          "cost ",
                          progress.cost,
                          ", bound ",
                          progress.lowerBound,
                          std::fixed,
                          std::setprecision(2),
                          ", gap ",
                          100 * (progress.cost / progress.lowerBound - 1),
                          "%, ",
                          std::setprecision(0),
                          progress.seconds,
                          " s (Ctrl-C stops)");
    }
    return g_interrupted == 0;
}

} // namespace ns3::powerassign
