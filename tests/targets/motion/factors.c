/* Exports the fixed-point arithmetic's routines on floats. */

#include "r_motion.c"

wide_t r_times(wide_t a, float factor) { return times(a, factor); }
float r_quotient(wide_t a, wide_t b) { return quotient(a, b); }
float r_product(float a, float b) { return product(a, b); }
real_t r_wrap_angle(float angle) { return wrap_angle(angle); }
