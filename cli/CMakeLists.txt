# Each commands/NAME.c defines cli_NAME_command; the program's list of commands follows from them.
file(GLOB commands CONFIGURE_DEPENDS commands/*.c)
list(TRANSFORM commands REPLACE ".*/(.*)\\.c$" "COMMAND(\\1)\n" OUTPUT_VARIABLE rows)
string(JOIN "" rows ${rows})
file(CONFIGURE OUTPUT commands.inc CONTENT "${rows}")

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(denseshop ${sources} ${commands})
denseshop_headers(denseshop cli)
target_include_directories(denseshop PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(denseshop PRIVATE ds_experiments)
set_target_properties(denseshop PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
