// A builder's own driver, in the three functions that own.g's sketches leave to be filled in. It
// prints each servo's number and pulse, standing and then limp.

#include <avr/sleep.h>
#include <robot_motion.h>
#include <robot_servos.h>

static robot_controller_t controller;
static robot_motion_t motion;
static robot_servos_t servos;
static bool answers = true;

bool beginServos() {
  return answers;
}

bool sendServo(uint16_t number, uint16_t pulse) {
  Serial.println(number);
  Serial.println(pulse);
  return answers;
}

bool releaseServo(uint16_t number) {
  Serial.println(-100 - (int)number);
  return answers;
}

static bool frame() {
  uint16_t pulses[ROBOT_JOINT_COUNT];
  robot_motion_run(&motion, &controller, 20000UL);
  robot_motion_pulses(&motion, pulses);
  bool all = true;
  for (uint8_t joint = 0; joint < ROBOT_JOINT_COUNT; joint++) {
    all = servos.write(joint, pulses[joint]) && all;
  }
  return all;
}

void setup() {
  Serial.begin(115200);
  robot_init(&controller);
  robot_motion_init(&motion);
  Serial.println(servos.begin());
  Serial.println(frame());
  robot_motion_limp(&motion);
  Serial.println(frame());
  answers = false;
  Serial.println(servos.begin());
  Serial.println(servos.write(0, 0));
  Serial.flush();
  cli();
  sleep_mode();
}

void loop() {}
