/* What libogc does to the chip, step for step, through the C API: start-up, interrupts, a display list, an aborted
 * frame, a breakpoint and the counters. The sequences are its; the code is ours.
 *
 *   cc libogc.c $(pkg-config --cflags --libs gxsim) -o libogc && ./libogc
 */
#include <gxsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition, __LINE__))

enum { CP_STATUS = 0x0000, CP_ENABLE = 0x0002, CP_CLEAR = 0x0004, CP_COUNT_READS = 0x0006, CP_COUNTERS = 0x0040 };
enum { CP_BASE = 0x0020, CP_END = 0x0024, CP_HIGH = 0x0028, CP_LOW = 0x002C };
enum { CP_COUNT = 0x0030, CP_WRITE = 0x0034, CP_READ = 0x0038, CP_BREAK = 0x003C };
enum { PE_Z_MODE = 0x1000, PE_PEEK_MODE = 0x1008, PE_INTERRUPTS = 0x100A, PE_TOKEN = 0x100E };
enum { PI_CAUSE = 0x3000, PI_MASK = 0x3004, PI_BASE = 0x300C, PI_END = 0x3010, PI_WRITE = 0x3014, PI_RESET = 0x3018 };
enum { MEM_PE_REQUESTS = 0x404E, PIPE = 0x8000 };
enum { READ = 1, BREAK = 2, OVERFLOW = 4, UNDERFLOW = 8, LINKED = 16, BREAK_INTERRUPT = 32 };
enum { TOKEN_CAUSE = 1 << 9, FINISH_CAUSE = 1 << 10, FIFO_CAUSE = 1 << 11 };
enum { FIFO = 0x100000, FIFO_BYTES = 0x10000, LIST = 0x200000, CLOCKS_A_TICK = 4 };

static GxsimChip *chip;
static uint32_t wrapped_bit, enables, tokens, finishes, breaks, suspensions;

static void fail(const char *what, int line) {
    fprintf(stderr, "libogc.c:%d: %s does not hold. %s\n", line, what, gxsim_error());
    exit(1);
}

static void store(uint32_t at, uint32_t value) { REQUIRE(!gxsim_write_register(chip, 0xCC000000 + at, value)); }

static uint32_t load(uint32_t at) {
    uint32_t value;
    REQUIRE(!gxsim_read_register(chip, 0xCC000000 + at, &value));
    return value;
}

static void store_pair(uint32_t at, uint32_t value) { store(at, value & 0xFFFF), store(at + 2, value >> 16); }
static uint32_t load_pair(uint32_t at) { return load(at) | load(at + 2) << 16; }
static void enable(uint32_t on, uint32_t off) { store(CP_ENABLE, enables = (enables & ~off) | on); }
static void wait_ticks(uint32_t ticks) { REQUIRE(!gxsim_step(chip, CLOCKS_A_TICK * ticks)); }

static void put8(uint8_t value) { REQUIRE(!gxsim_write_pipe(chip, value, 1)); }
static void bp(uint32_t address, uint32_t value) { put8(0x61), store(PIPE, address << 24 | value); }
static void cp(uint8_t address, uint32_t value) { put8(0x08), put8(address), store(PIPE, value); }
static void xf(uint32_t address, uint32_t value) { put8(0x10), store(PIPE, address), store(PIPE, value); }
static void draw_sync(uint32_t token) { bp(0x48, token), bp(0x47, token); }

static void flush(void) {
    for (int n = 0; n < 8; n++) store(PIPE, 0);
}

/* One interrupt is handled at a time, and the pixel engine's are acknowledged by read-modify-write. */
static void handle_interrupt(void) {
    const uint32_t cause = load(PI_CAUSE) & load(PI_MASK);
    if (cause & TOKEN_CAUSE) {
        tokens++;
        store(PE_INTERRUPTS, load(PE_INTERRUPTS) | 4);
    } else if (cause & FINISH_CAUSE) {
        finishes++;
        store(PE_INTERRUPTS, load(PE_INTERRUPTS) | 8);
    } else if (cause & FIFO_CAUSE) {
        const uint32_t status = load(CP_STATUS);
        if (enables & UNDERFLOW && status & 2) {
            store(CP_CLEAR, 3), enable(OVERFLOW, UNDERFLOW);
        } else if (enables & OVERFLOW && status & 1) {
            suspensions++;
            enable(UNDERFLOW, OVERFLOW), store(CP_CLEAR, 1);
        } else if (enables & BREAK_INTERRUPT && status & 16) {
            breaks++;
            enable(0, BREAK_INTERRUPT);
        }
    }
}

/* Runs, with interrupts on, until nothing more can happen. */
static void run(void) {
    for (uint32_t lines;; handle_interrupt()) {
        REQUIRE(!gxsim_run_until_interrupt(chip, 10000000, &lines));
        if (!lines) return;
    }
}

static void set_cpu_fifo(uint32_t base, uint32_t bytes, uint32_t pointer) {
    store(PI_BASE, base), store(PI_END, base + bytes - 4), store(PI_WRITE, pointer);
}

static void start_up(void) {
    enables = tokens = finishes = breaks = suspensions = 0;
    store(PI_MASK, 0xF0);
    store(CP_ENABLE, 0);
    set_cpu_fifo(FIFO, FIFO_BYTES, FIFO);
    store_pair(CP_BASE, FIFO), store_pair(CP_END, FIFO + FIFO_BYTES - 4);
    store_pair(CP_HIGH, FIFO_BYTES - 0x4000), store_pair(CP_LOW, FIFO_BYTES / 2);
    store_pair(CP_COUNT, 0), store_pair(CP_WRITE, FIFO), store_pair(CP_READ, FIFO);
    store(CP_CLEAR, 3), enable(READ | LINKED | OVERFLOW, 0);
    store(PE_INTERRUPTS, 0x0F);
    store(PI_MASK, load(PI_MASK) | TOKEN_CAUSE | FINISH_CAUSE | FIFO_CAUSE);
    store(CP_COUNT_READS, 0), cp(0x20, 0), xf(0x1006, 0), bp(0x23, 0), bp(0x24, 0), bp(0x67, 0);
    store(PE_PEEK_MODE, 4 | 1);
    flush(), run();
    REQUIRE(load(PE_PEEK_MODE) == 5 && load(PE_INTERRUPTS) == 3 && load_pair(CP_COUNT) == 0);
}

static void token_and_draw_done_together(void) {
    uint32_t lines;
    store(PI_MASK, load(PI_MASK) & ~(TOKEN_CAUSE | FINISH_CAUSE));
    draw_sync(0xBEEF), bp(0x45, 2), flush(), run();
    REQUIRE(!gxsim_interrupts(chip, &lines) && lines == 0 && load(PI_CAUSE) == (TOKEN_CAUSE | FINISH_CAUSE));
    store(PI_MASK, load(PI_MASK) | TOKEN_CAUSE | FINISH_CAUSE), run();
    REQUIRE(tokens == 1 && finishes == 1 && load(PE_TOKEN) == 0xBEEF);
}

static void more_than_the_fifo_holds(void) {
    for (uint32_t n = 0; n < 60000; n++) bp(0x47, n);
    flush(), run();
    REQUIRE(suspensions > 0 && load(PE_TOKEN) == 59999);
}

/* Gives the list's bytes, or 0 if it overflowed. */
static uint32_t record_list(uint32_t room, uint32_t writes) {
    flush(), run();
    const uint32_t pointer = load(PI_WRITE) & ~wrapped_bit;
    enable(0, LINKED | OVERFLOW | UNDERFLOW), set_cpu_fifo(LIST, room, LIST);
    for (uint32_t n = 1; n <= writes; n++) bp(0x47, n);
    flush();
    const uint32_t end = load(PI_WRITE);
    set_cpu_fifo(FIFO, FIFO_BYTES, pointer), store(CP_CLEAR, 3), enable(LINKED | OVERFLOW, 0);
    return end & wrapped_bit ? 0 : end - LIST;
}

static void display_lists(void) {
    uint8_t *list;
    REQUIRE(record_list(256, 100) == 0);
    REQUIRE(record_list(256, 10) == 64);
    REQUIRE(!gxsim_memory_pointer(chip, LIST, 64, &list) && list[45] == 0x61 && list[49] == 10);
    list[49] = 77;
    put8(0x40), store(PIPE, LIST), store(PIPE, 64), flush(), run();
    REQUIRE(load(PE_TOKEN) == 77);
}

static void breakpoint(void) {
    bp(0x47, 1), flush(), run();
    enable(0, READ), store_pair(CP_BREAK, load_pair(CP_WRITE)), enable(READ | BREAK | BREAK_INTERRUPT, 0);
    bp(0x47, 2), flush(), run();
    REQUIRE(breaks == 1 && load(PE_TOKEN) == 1 && load_pair(CP_READ) == load_pair(CP_BREAK));
    enable(0, BREAK), run();
    REQUIRE(load(PE_TOKEN) == 2);
}

static void abort_frame(void) {
    for (uint32_t before = ~0u, now; (now = load(MEM_PE_REQUESTS) << 16 | load(MEM_PE_REQUESTS + 2)) != before; before = now)
        wait_ticks(8);
    store(PI_RESET, 1), wait_ticks(50), store(PI_RESET, 0), wait_ticks(5);
    REQUIRE(load(CP_ENABLE) == LINKED && load_pair(CP_LOW) == 0);
    enable(0, READ), store_pair(CP_COUNT, 0), store_pair(CP_READ, load_pair(CP_WRITE));
    enable(0, BREAK), store(CP_CLEAR, 3), enable(READ, 0);
    for (uint8_t table = 0; table < 8; table++) cp(0x80 + table, 0x80000000);
    xf(0x1000, 0x3F), xf(0x1012, 1), bp(0x58, 0x0F);
}

static void aborted_frames(void) {
    /* A draw of 1,000 points that is cut inside its sixth. */
    cp(0x50, 1 << 9), cp(0x70, 1 | 4 << 1), put8(0xB8), put8(3), put8(0xE8);
    for (int n = 0; n < 17; n++) store(PIPE, 0x3F800000);
    run(), abort_frame();
    bp(0x47, 3), flush(), run();
    REQUIRE(load(PE_TOKEN) == 3);

    /* A megabyte of no-ops in a list, and a token that must never come. */
    put8(0x40), store(PIPE, LIST + 0x1000), store(PIPE, 1 << 20), bp(0x47, 4), flush();
    wait_ticks(100), abort_frame();
    bp(0x45, 2), flush(), run();
    REQUIRE(load(PE_TOKEN) == 3 && finishes == 2);
}

static void counters(void) {
    bp(0x24, 0x2C022), xf(0x1006, 0x31000), flush(), run();
    store(CP_CLEAR, 4), wait_ticks(1000);
    const uint32_t clocks = load_pair(CP_COUNTERS + 4);
    REQUIRE(clocks >= 4000 && clocks < 4020 && load_pair(CP_COUNTERS) == 0 && load_pair(CP_COUNTERS + 8) > 4000);
}

static void depth_pokes(void) {
    uint32_t depth;
    store(PE_Z_MODE, 16 | 7 << 1 | 1), REQUIRE(!gxsim_poke(chip, GXSIM_BUFFER_DEPTH, 1, 1, 0x123456));
    store(PE_Z_MODE, 16 | 7 << 1), REQUIRE(!gxsim_poke(chip, GXSIM_BUFFER_DEPTH, 1, 1, 0x654321));
    REQUIRE(!gxsim_peek(chip, GXSIM_BUFFER_DEPTH, 1, 1, &depth) && depth == 0x123456);
}

static void nothing_there(void) {
    uint32_t count;
    const char *warning;
    REQUIRE(!gxsim_warning_count(chip, &count) && count == 0);
    store(0x4020, 1);
    REQUIRE(load(0x4020) == 0 && !gxsim_warning(chip, 0, &warning) && strstr(warning, "0x0c004020"));
}

int main(void) {
    REQUIRE(!gxsim_create(GXSIM_MODEL_RTL, "", &chip));
    for (uint32_t console = GXSIM_CONSOLE_GAMECUBE; console <= GXSIM_CONSOLE_WII; console++) {
        REQUIRE(!gxsim_reset_as(chip, console));
        wrapped_bit = console == GXSIM_CONSOLE_WII ? 1 << 29 : 1 << 26;
        start_up();
        token_and_draw_done_together();
        more_than_the_fifo_holds();
        display_lists();
        breakpoint();
        aborted_frames();
        counters();
        depth_pokes();
        nothing_there();
    }
    REQUIRE(!gxsim_destroy(chip));
    puts("libogc's sequences run on a GameCube and on a Wii");
    return 0;
}
