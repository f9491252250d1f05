# SPDX-License-Identifier: GPL-2.0-only
# Gives the target ns3::power-assignment.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
if(NOT TARGET ns3::libcore AND NOT TARGET ns3::core)
  find_dependency(ns3)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/power-assignment-targets.cmake)
