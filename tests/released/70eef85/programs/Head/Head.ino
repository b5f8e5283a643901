// A builder's own sketch, on the public names of hexapod.g's Arduino library. It has a head on a
// spare channel. With no board on the bus, every call of the driver must say so, and return.

#include <avr/sleep.h>
#include <robot_motion.h>
#include <robot_servos.h>

static robot_controller_t controller;
static robot_motion_t motion;
static robot_servos_t servos;

void setup() {
  Serial.begin(115200);
  robot_init(&controller);
  robot_motion_init(&motion);
  robot_motion_limp(&motion);
  Serial.println(servos.begin());
  robot_motion_rise(&motion);
  for (int frame = 0; frame < 1500 && robot_motion_posture(&motion) != ROBOT_UP; frame++) {
    robot_motion_run(&motion, &controller, 20000UL);
  }
  uint16_t pulses[ROBOT_JOINT_COUNT];
  robot_motion_pulses(&motion, pulses);
  Serial.println(servos.write(1, pulses[1]));
  Serial.println(servos.writeChannel(0x41, 15, 1500));
  Serial.println(pulses[1]);
  Serial.flush();
  cli();
  sleep_mode();
}

void loop() {}
