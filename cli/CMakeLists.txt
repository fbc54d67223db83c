# Each commands/NAME.c defines cli_NAME_command; the program's list of commands follows from them.
file(GLOB commands CONFIGURE_DEPENDS commands/*.c)
list(TRANSFORM commands REPLACE ".*/(.*)\\.c$" "COMMAND(\\1)\n" OUTPUT_VARIABLE rows)
string(JOIN "" rows ${rows})
file(CONFIGURE OUTPUT commands.inc CONTENT "${rows}")

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(ds_cli OBJECT ${sources} ${commands})
denseshop_headers(ds_cli cli)
target_include_directories(ds_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ds_cli PUBLIC ds_experiments)

add_executable(denseshop)
target_link_libraries(denseshop PRIVATE ds_cli)
set_target_properties(denseshop PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
