# SPDX-License-Identifier: GPL-2.0-only
# A user's project. It fetches the module if given a GIT_URL, and else finds the installed one.

cmake_minimum_required(VERSION 3.16)
project(outside LANGUAGES CXX)

if(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(power-assignment GIT_REPOSITORY ${GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(power-assignment)
else()
  find_package(power-assignment REQUIRED)
endif()

add_executable(study study.cc)
target_link_libraries(study PRIVATE ns3::power-assignment)
