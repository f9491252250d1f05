# SPDX-License-Identifier: GPL-2.0-only

file(GLOB example_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cc)
foreach(source ${example_sources})
  get_filename_component(name ${source} NAME_WE)
  if(COMMAND build_lib_example)
    build_lib_example(NAME ${name} IGNORE_PCH SOURCE_FILES ${source}
                      LIBRARIES_TO_LINK ${libpower-assignment})
  else()
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE power-assignment)
    add_test(NAME example-${name} COMMAND ${name})
  endif()
endforeach()
