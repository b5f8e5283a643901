# Bare-metal firmware for the micro:bit's Cortex-M0. From the checkout:
#
#     cmake -S examples/cortex-m -B build && cmake --build build
#     qemu-system-arm -M microbit -nographic -semihosting -kernel build/firmware.elf

cmake_minimum_required(VERSION 3.18)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(firmware C)

find_program(TEGC tegc REQUIRED)
set(GAITS ${CMAKE_CURRENT_SOURCE_DIR}/../starter.g CACHE FILEPATH "The robot's .g file")

# tegc leaves a file alone if it would not change, so the stamp records that it has run.
add_custom_command(
    OUTPUT robot.stamp
    BYPRODUCTS robot.c robot.h
    COMMAND ${TEGC} compile ${GAITS} --target c --prefix robot
    COMMAND ${CMAKE_COMMAND} -E touch robot.stamp
    DEPENDS ${GAITS}
    VERBATIM)
add_custom_target(controller DEPENDS robot.stamp)

add_executable(firmware.elf main.c board.c ${CMAKE_CURRENT_BINARY_DIR}/robot.c)
add_dependencies(firmware.elf controller)
target_include_directories(firmware.elf PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(firmware.elf PRIVATE -mcpu=cortex-m0 -mthumb -Os -Wall -Wextra -ffreestanding)
target_link_options(firmware.elf PRIVATE
    -mcpu=cortex-m0 -mthumb -nostdlib -T ${CMAKE_CURRENT_SOURCE_DIR}/board.ld)
target_link_libraries(firmware.elf PRIVATE gcc)
