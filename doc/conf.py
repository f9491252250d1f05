# SPDX-License-Identifier: GPL-2.0-only

import pathlib

project = "power-assignment"
release = (pathlib.Path(__file__).parents[1] / "VERSION").read_text().strip()
root_doc = "power-assignment"
highlight_language = "none"
html_show_copyright = False
