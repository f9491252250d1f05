// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_ERROR_H
#define POWERASSIGN_ERROR_H

#include <stdexcept>

namespace ns3::powerassign
{

/// Thrown for bad input and impossible requests. The message names the cause.
class Error : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_ERROR_H
