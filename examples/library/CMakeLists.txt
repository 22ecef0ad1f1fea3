cmake_minimum_required(VERSION 3.22)
project(CountShapes LANGUAGES CXX)

find_package(Adit 0.1 REQUIRED)
add_executable(count-shapes main.cpp)
target_link_libraries(count-shapes PRIVATE Adit::adit)
