// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_TABLE_LAYOUT_H
#define POWERASSIGN_TABLE_LAYOUT_H

#include "columns.h"

namespace ns3::powerassign
{

/// The lines that a quoted field may run on to.
constexpr int MAX_QUOTED_LINES = 100;

/// Where the rows of delimited text start, and how they split.
struct TableLayout
{
    char delimiter = ' ';
    Fields header;
    size_t headerLine = 0;
    size_t firstLine = 0;
    size_t width = 0;
    size_t titles = 0;
    size_t rowsSeen = 0;    ///< Rows with two numbers, among the first lines.
    bool rowNames = false;  ///< The header leaves out the first column, as R's does.
    bool hasPoints = false; ///< A field holds a whole point, such as "POINT (1 2)".
    size_t countLine = 0;   ///< A short line before the rows, which may count them.
    Fields counts;
    std::vector<std::string> warnings;
};

/// Judges by the first lines. Throws Error where they leave a doubt.
TableLayout FindTableLayout(std::string_view text, ColumnPicker& picker);

/// The text after a comment's mark, if the line is a comment.
std::optional<std::string_view> GetComment(std::string_view line);
bool IsEmptyRow(std::string_view line);
/// A field with a whole point counts as two.
size_t CountNumbers(const Fields& fields);
void DropEmptyTail(Fields& fields);

} // namespace ns3::powerassign

#endif // POWERASSIGN_TABLE_LAYOUT_H
