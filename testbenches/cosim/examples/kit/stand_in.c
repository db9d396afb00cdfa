/* gxsim in the place of your design, for the benches of the two HDL drivers. */

#include <gxsim.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

static void must(int32_t status) {
  if (status == GXSIM_OK) return;
  fprintf(stderr, "gxsim: %s\n", gxsim_error());
  exit(2);
}

static GxsimChip *chip(void) {
  static GxsimChip *only;
  if (!only) must(gxsim_create(GXSIM_MODEL_RTL, "", &only));
  return only;
}

void stand_in_command(int byte) { must(gxsim_write_pipe(chip(), (uint64_t)byte, 1)); }

void stand_in_finish(void) { must(gxsim_run_until_idle(chip())); }

void stand_in_write(int address, int value) {
  uint8_t byte = (uint8_t)value;
  must(gxsim_write_memory(chip(), (uint32_t)address, &byte, 1));
}

int stand_in_read(int address) {
  uint8_t byte;
  must(gxsim_read_memory(chip(), (uint32_t)address, &byte, 1));
  return byte;
}

#ifdef __cplusplus
}
#endif
