// SPDX-License-Identifier: GPL-2.0-only

#include "convert-encoding.h"

#include "../../model/common/message.h"
#include "text.h"

// Elsewhere, iconv is a library of its own, which a contrib module cannot count on.
#ifdef __GLIBC__
#include <iconv.h>
#endif

namespace ns3::powerassign
{

std::string
ConvertToUtf8([[maybe_unused]] std::string bytes, const std::string& encoding)
{
#ifdef __GLIBC__
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<intptr_t>(converter) != -1)
    {
        std::string text(4 * bytes.size(), '\0');
        char* from = bytes.data();
        char* to = text.data();
        size_t unread = bytes.size();
        size_t room = text.size();
        iconv(converter, &from, &unread, &to, &room);
        iconv_close(converter);
        if (unread > 0)
        {
            Refuse("byte ",
                   bytes.size() - unread,
                   " is not valid in the encoding ",
                   Quote(encoding));
        }
        text.resize(text.size() - room);
        return text;
    }
#endif
    Refuse("this system does not know the encoding ", Quote(encoding));
}

} // namespace ns3::powerassign
