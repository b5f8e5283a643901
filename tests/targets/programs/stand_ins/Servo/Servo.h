// Stands in for Arduino's Servo library, which Debian does not package. It has the limits of the
// AVR one, or of mbed's, and reports each pulse through GPIOR0 as three bytes: the pin, low and high.

#include <Arduino.h>

#define MAX_SERVOS 12
#if defined(ARDUINO_ARCH_MBED)
#define STEP_US 1
#else
#define STEP_US 4
#endif

class Servo {
 public:
  uint8_t attach(int pin, int shortestUs, int longestUs) {
    pin_ = pin;
    below_ = (544 - shortestUs) / STEP_US;
    above_ = (2400 - longestUs) / STEP_US;
    return 0;
  }

  void detach() { pin_ = -1; }

  bool attached() { return pin_ >= 0; }

  void writeMicroseconds(int pulseUs) {
    pulseUs = constrain(pulseUs, 544 - STEP_US * below_, 2400 - STEP_US * above_);
    GPIOR0 = pin_;
    GPIOR0 = lowByte(pulseUs);
    GPIOR0 = highByte(pulseUs);
  }

 private:
  int8_t pin_ = -1, below_ = 0, above_ = 0;  // as narrow as the real ones, and so they overflow
};
