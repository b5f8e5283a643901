// Stands in for Arduino's Servo library, which Debian does not package. It is only for measuring a
// sketch, and is smaller than the real one, which has an interrupt handler.

#include <Arduino.h>

#define MAX_SERVOS 12

class Servo {
 public:
  uint8_t attach(int pin, int = 544, int = 2400) {
    pin_ = pin;
    return 0;
  }

  void detach() { pin_ = -1; }

  bool attached() { return pin_ >= 0; }

  void writeMicroseconds(int pulseUs) {
    GPIOR0 = pin_;
    OCR1A = pulseUs;
  }

 private:
  int8_t pin_ = -1;
};
