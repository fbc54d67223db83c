cmake_minimum_required(VERSION 3.20)
project(ratio LANGUAGES C)

find_package(denseshop 0.1 REQUIRED)
add_executable(ratio ratio.c)
target_link_libraries(ratio PRIVATE denseshop::denseshop)
