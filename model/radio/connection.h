// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_CONNECTION_H
#define POWERASSIGN_CONNECTION_H

#include "../common/message.h"
#include "attributes.h"

#include "ns3/callback.h"
#include "ns3/object.h"

namespace ns3::powerassign
{

/// A connection to a trace source that ends with its owner, who may die before the simulation.
class Connection
{
  public:
    Connection(Ptr<Object> source, std::string name, const CallbackBase& callback)
        : m_source(source),
          m_name(std::move(name)),
          m_callback(callback)
    {
        if (!source->TraceConnectWithoutContext(m_name, callback))
        {
            Refuse(GetTypeName(source), " has no trace source ", m_name);
        }
    }

    ~Connection()
    {
        m_source->TraceDisconnectWithoutContext(m_name, m_callback);
    }

    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

  private:
    Ptr<Object> m_source;
    std::string m_name;
    CallbackBase m_callback;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_CONNECTION_H
