// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_CHOOSE_BRANCH_H
#define POWERASSIGN_CHOOSE_BRANCH_H

#include "cover-relaxation.h"

namespace ns3::powerassign
{

/// Two restrictions, of which every cover obeys one and the relaxation's fractional cover neither.
/// Empty if that cover is whole. `target` is the bound at which a branch is done with.
std::optional<std::array<Restriction, 2>> ChooseBranch(const CoverInstance& instance,
                                                       CoverRelaxation& relaxation,
                                                       double target);

} // namespace ns3::powerassign

#endif // POWERASSIGN_CHOOSE_BRANCH_H
