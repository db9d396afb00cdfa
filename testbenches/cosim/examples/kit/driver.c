/* Plays one test of a kit: driver KIT/NAME RESULTS/NAME.bin
 *
 * Replace the calls of gxsim with those of your own model. */

#include <gxsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void fail(const char *what, const char *why) {
  fprintf(stderr, "%s: %s\n", what, why);
  exit(2);
}

static void must(int32_t status) {
  if (status != GXSIM_OK) fail("gxsim", gxsim_error());
}

static FILE *open_in(const char *folder, const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  FILE *file = fopen(path, "rb");
  if (!file) fail(path, "cannot read it");
  return file;
}

/* Room for some bytes, filled from a file if there is one. It lasts until the next call. */
static uint8_t *next(FILE *file, unsigned length) {
  static uint8_t *bytes;
  if (!(bytes = realloc(bytes, length + 1ul))) fail("driver", "out of memory");
  if (file && fread(bytes, 1, length, file) != length) fail("the test", "a file is cut short");
  return bytes;
}

int main(int count, char **arguments) {
  if (count != 3) fail("usage", "driver KIT/NAME RESULTS/NAME.bin");
  FILE *steps = open_in(arguments[1], "steps.txt");
  FILE *commands = open_in(arguments[1], "commands.bin"), *memory = open_in(arguments[1], "memory.bin");
  FILE *results = fopen(arguments[2], "wb");
  if (!results) fail(arguments[2], "cannot write it");

  char line[80];
  unsigned version, address, length;
  if (fscanf(steps, "gxsim-kit %u ", &version) != 1 || version != 1) fail("steps.txt", "not a kit of version 1");
  long first_step = ftell(steps);
  uint32_t console = GXSIM_CONSOLE_GAMECUBE;
  while (fgets(line, sizeof line, steps)) {
    if (sscanf(line, "%*s %x %x", &address, &length) == 2 && address >= 0x10000000) console = GXSIM_CONSOLE_WII;
  }
  fseek(steps, first_step, SEEK_SET);

  GxsimChip *chip;
  must(gxsim_create(GXSIM_MODEL_RTL, "", &chip));
  must(gxsim_reset_as(chip, console));
  while (fgets(line, sizeof line, steps)) {
    if (sscanf(line, "store %x %x", &address, &length) == 2) {
      must(gxsim_write_memory(chip, address, next(memory, length), length));
    } else if (sscanf(line, "send %x", &length) == 1) {
      must(gxsim_write_commands(chip, next(commands, length), length));
    } else if (strncmp(line, "wait", 4) == 0) {
      must(gxsim_run_until_idle(chip));
    } else if (sscanf(line, "save %x %x", &address, &length) == 2) {
      uint8_t *bytes = next(NULL, length);
      must(gxsim_read_memory(chip, address, bytes, length));
      if (fwrite(bytes, 1, length, results) != length) fail(arguments[2], "cannot write it");
    } else {
      fail("unknown step", line);
    }
  }
  if (fclose(results) != 0) fail(arguments[2], "cannot write it");
  must(gxsim_destroy(chip));
  return 0;
}
