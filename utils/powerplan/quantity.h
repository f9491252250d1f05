// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_QUANTITY_H
#define POWERASSIGN_QUANTITY_H

#include <string>

namespace ns3::powerassign
{

/// The value of an option, in the unit that its placeholder in the help names: S, METRES, DB, BYTES
/// or JOULES. The text may carry a unit of its own, as in 100ms. Throws Error, naming the units
/// that fit, if it is no finite number.
double ParseQuantity(const std::string& option,
                     const std::string& placeholder,
                     const std::string& text);

} // namespace ns3::powerassign

#endif // POWERASSIGN_QUANTITY_H
