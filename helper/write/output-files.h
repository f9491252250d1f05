// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_OUTPUT_FILES_H
#define POWERASSIGN_OUTPUT_FILES_H

#include <filesystem>
#include <fstream>
#include <list>

namespace ns3::powerassign
{

/// Files that appear whole or not at all. They are written under temporary names, and take their
/// own only once all are safely on disk. Until then, earlier files of those names stay as they are.
class OutputFiles
{
  public:
    /// Creates the folder if need be. Throws Error if it cannot be written to.
    explicit OutputFiles(std::filesystem::path folder);
    ~OutputFiles();
    OutputFiles(const OutputFiles&) = delete;
    OutputFiles& operator=(const OutputFiles&) = delete;

    std::ostream& Open(const std::string& name);
    /// Throws Error, and replaces nothing, if any file could not be written.
    void Commit();

  private:
    struct File
    {
        std::filesystem::path path;
        std::filesystem::path temporary;
        std::ofstream stream;
    };

    std::filesystem::path m_folder;
    std::list<File> m_files;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_OUTPUT_FILES_H
