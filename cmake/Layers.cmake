# Makes "NAME/file.h" resolve for TARGET and for what links it. The source root is on no include
# path, so a header from a folder that a target may not use fails to compile.
function(denseshop_headers target name)
  set(root ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${root}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${root} ${PROJECT_SOURCE_DIR}/include)
endfunction()

# The folder NAME as the target ds_NAME, above the folders in LAYERS and the libraries in USES.
function(denseshop_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "LAYERS;USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name}/*.[ch])
  add_library(ds_${name} STATIC ${sources})
  set_target_properties(ds_${name} PROPERTIES LINKER_LANGUAGE C)
  denseshop_headers(ds_${name} ${name})
  list(TRANSFORM ARG_LAYERS PREPEND ds_)
  target_link_libraries(ds_${name} PUBLIC ${ARG_LAYERS} ${ARG_USES})
endfunction()
