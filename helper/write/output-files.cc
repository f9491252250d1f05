// SPDX-License-Identifier: GPL-2.0-only

#include "output-files.h"

#include "../../model/common/message.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <unistd.h>

namespace ns3::powerassign
{

namespace
{

/// A full disk may show only when the data is forced out.
bool
Synchronize(const std::filesystem::path& path)
{
    const int descriptor = open(path.c_str(), O_WRONLY);
    const bool stored = descriptor >= 0 && fsync(descriptor) == 0;
    if (descriptor >= 0)
    {
        close(descriptor);
    }
    return stored;
}

} // namespace

OutputFiles::OutputFiles(std::filesystem::path folder)
    : m_folder(folder.empty() ? "." : std::move(folder))
{
    std::error_code error;
    std::filesystem::create_directories(m_folder, error);
    if (error || access(m_folder.c_str(), W_OK) != 0)
    {
        Refuse("cannot write to ",
               m_folder.string(),
               ": ",
               error ? error.message() : std::strerror(errno));
    }
}

OutputFiles::~OutputFiles()
{
    for (const File& file : m_files)
    {
        std::error_code ignored;
        std::filesystem::remove(file.temporary, ignored);
    }
}

std::ostream&
OutputFiles::Open(const std::string& name)
{
    File& file = m_files.emplace_back();
    file.path = m_folder / name;
    file.temporary = m_folder / Message(".", name, ".", getpid(), ".part");
    std::error_code ignored;
    if (std::filesystem::is_directory(file.path, ignored))
    {
        Refuse("cannot write ", file.path.string(), ": it is a folder");
    }
    file.stream.open(file.temporary, std::ios::binary);
    file.stream.imbue(std::locale::classic());
    if (!file.stream)
    {
        Refuse("cannot write ", file.path.string(), ": ", std::strerror(errno));
    }
    return file.stream;
}

void
OutputFiles::Commit()
{
    for (File& file : m_files)
    {
        errno = 0;
        file.stream.close();
        if (!file.stream || !Synchronize(file.temporary))
        {
            Refuse("cannot write ",
                   file.path.string(),
                   ": ",
                   errno != 0 ? std::strerror(errno) : "the disk may be full");
        }
    }
    for (; !m_files.empty(); m_files.pop_front())
    {
        std::error_code error;
        std::filesystem::rename(m_files.front().temporary, m_files.front().path, error);
        if (error)
        {
            Refuse("cannot write ", m_files.front().path.string(), ": ", error.message());
        }
    }
}

} // namespace ns3::powerassign
