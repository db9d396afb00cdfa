/* Draws a triangle through the write-gather pipe, copies it to main memory and reads a pixel back.
 *
 *   cc triangle.c $(pkg-config --cflags --libs gxsim) -o triangle
 *   ./triangle          once on each model
 *   ./triangle bench    a thousand rounds on the clocked one, as a console's test suite would run
 */
#include <gxsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WIDTH = 200, HEIGHT = 50, ORIGIN = 342, PICTURE = 0x100000, ROUNDS = 1000 };

static GxsimChip *chip;

static void must(int32_t status) {
    if (status != GXSIM_OK) {
        fprintf(stderr, "gxsim: %s\n", gxsim_error());
        exit(2);
    }
}

/* On the console these are stores to the pipe. */
static void put8(uint8_t value) { must(gxsim_write_pipe(chip, value, 1)); }
static void put16(uint16_t value) { must(gxsim_write_pipe(chip, value, 2)); }
static void put32(uint32_t value) { must(gxsim_write_pipe(chip, value, 4)); }

static void put_float(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    put32(bits);
}

static void bp(uint32_t address, uint32_t value) { put8(0x61), put32(address << 24 | value); }
static void cp(uint8_t address, uint32_t value) { put8(0x08), put8(address), put32(value); }
static void xf(uint32_t address, uint32_t value) { put8(0x10), put32(address), put32(value); }

static void xf_floats(uint32_t address, uint32_t count, const float *values) {
    put8(0x10), put32((count - 1) << 16 | address);
    for (uint32_t n = 0; n < count; n++) put_float(values[n]);
}

/* `gxsim regs NAME` explains each word. */
static void set_up(void) {
    static const float identity[] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0};
    static const float viewport[] = {WIDTH / 2, -HEIGHT / 2, 16777215,
                                     ORIGIN + WIDTH / 2, ORIGIN + HEIGHT / 2, 16777215};
    static const float projection[] = {1, 0, 1, 0, 1, -0.5f};

    cp(0x50, 1 << 9 | 1 << 13);           /* vcd_low: a direct position and colour */
    cp(0x70, 4 << 1 | 1 << 13 | 5 << 14); /* vat_a: two floats, and RGBA8 */
    xf(0x1008, 1);                        /* inputs: one colour */
    xf(0x1009, 1);                        /* channel_count */
    xf(0x100E, 1);                        /* channel_control: the vertex's colour, unlit */
    xf_floats(0, 12, identity);
    xf_floats(0x101A, 6, viewport);
    xf_floats(0x1020, 6, projection);
    xf(0x1026, 1);                        /* projection_type: orthographic */

    bp(0x00, 1 << 4);                     /* gen_mode: one colour, one TEV stage */
    bp(0x20, ORIGIN << 12 | ORIGIN);      /* scissor */
    bp(0x21, (ORIGIN + WIDTH - 1) << 12 | (ORIGIN + HEIGHT - 1));
    bp(0xC0, 0x08FFFA);                   /* tev_colour: the raster colour */
    bp(0xF6, 1 << 2);                     /* tev_select: no swap */
    bp(0xF7, 2 | 3 << 2);
    bp(0xF3, 7 << 16 | 7 << 19);          /* alpha_test: always */
    bp(0x41, 1 << 3);                     /* blend_mode: store the colour */
    bp(0x53, 21 << 12 | 22 << 18);        /* copy_filter: one row */
    bp(0x54, 21);
    bp(0x4A, (HEIGHT - 1) << 10 | (WIDTH - 1)); /* copy_size */
    bp(0x4B, PICTURE / 32);               /* copy_destination */
    bp(0x4D, WIDTH / 4 * 2);              /* copy_stride: a tile of RGBA8 is two lines */
}

static void vertex(float x, float y, uint32_t rgb) { put_float(x), put_float(y), put32(rgb << 8 | 0xFF); }

/* RGBA8 is in tiles of 4x4 pixels: sixteen pairs of alpha and red, then sixteen of green and blue. */
static uint32_t copied_pixel(uint32_t x, uint32_t y) {
    uint8_t tile[64];
    const uint32_t pair = 2 * (y % 4 * 4 + x % 4);
    must(gxsim_read_memory(chip, PICTURE + 64 * (y / 4 * (WIDTH / 4) + x / 4), tile, sizeof tile));
    return (uint32_t)tile[pair + 1] << 16 | (uint32_t)tile[pair + 32] << 8 | tile[pair + 33];
}

/* The triangle is large enough to fill the view. */
static void draw_and_check(uint32_t rgb) {
    put8(0x90), put16(3);
    vertex(-1, 1, rgb), vertex(3, 1, rgb), vertex(-1, -3, rgb);
    bp(0x52, 3 | 12 << 3); /* copy_command: RGBA8, whose number is rotated by a bit */
    must(gxsim_run_until_idle(chip));

    uint32_t peeked;
    must(gxsim_peek(chip, GXSIM_BUFFER_COLOUR, 101, 26, &peeked));
    const uint32_t copied = copied_pixel(101, 26);
    if (copied != rgb || (peeked & 0xFFFFFF) != rgb) {
        fprintf(stderr, "drew %06x, but copied %06x and peeked %08x\n", rgb, copied, peeked);
        exit(1);
    }
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "bench") == 0) {
        const clock_t start = clock();
        uint64_t cycles;
        must(gxsim_create(GXSIM_MODEL_RTL, "", &chip));
        set_up();
        for (uint32_t round = 0; round < ROUNDS; round++) draw_and_check(round * 0x010307 & 0xFFFFFF);
        must(gxsim_cycles(chip, &cycles));
        must(gxsim_destroy(chip));
        printf("%d rounds of %dx%d: %llu clocks in %.2f s of processor time\n", ROUNDS, WIDTH, HEIGHT,
               (unsigned long long)cycles, (double)(clock() - start) / CLOCKS_PER_SEC);
        return 0;
    } else if (argc != 1) {
        fprintf(stderr, "usage: triangle [bench]\n");
        return 2;
    }
    for (uint32_t model = GXSIM_MODEL_RTL; model <= GXSIM_MODEL_GOLDEN; model++) {
        must(gxsim_create(model, "", &chip));
        set_up();
        draw_and_check(0xFF8040);
        printf("%s model: pixel (101, 26) is %06x\n", model == GXSIM_MODEL_RTL ? "clocked" : "golden",
               copied_pixel(101, 26));
        must(gxsim_destroy(chip));
    }
    return 0;
}
