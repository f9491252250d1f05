// SPDX-License-Identifier: GPL-2.0-only

#include "escape.h"

#include "../read/text.h"

#include <cstdint>

namespace ns3::powerassign
{

std::string
EscapeJson(std::string_view text)
{
    std::string escaped = "\"";
    for (const char c : text)
    {
        if (const auto code = static_cast<uint8_t>(c); code < ' ')
        {
            escaped += {'\\', 'u', '0', '0', "01"[code >> 4], "0123456789abcdef"[code & 15]};
            continue;
        }
        if (c == '"' || c == '\\')
        {
            escaped += '\\';
        }
        escaped += c;
    }
    return escaped + '"';
}

std::string
EscapeXml(std::string_view text)
{
    std::string escaped;
    // XML forbids control characters even as references.
    for (const char c : Printable(text))
    {
        if (std::string_view("<>&\"'").find(c) == std::string_view::npos)
        {
            escaped += c;
        }
        else
        {
            escaped += "&#" + std::to_string(c) + ';';
        }
    }
    return escaped;
}

std::string
EscapeCsv(std::string_view text)
{
    const bool formula = text.find_first_of("=+-@\t\r") == 0;
    if (!formula && text.find_first_of("\",;\r\n") == std::string_view::npos)
    {
        return std::string(text);
    }
    std::string escaped = formula ? "\"'" : "\"";
    for (const char c : text)
    {
        escaped.append(c == '"' ? 2 : 1, c);
    }
    return escaped + '"';
}

} // namespace ns3::powerassign
