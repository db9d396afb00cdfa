-- The payloads of gxsim's blocks as records. Written by gxsim; MIT OR Apache-2.0.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package gxsim_pkg is

  -- BusCycle
  constant GX_BUS_CYCLE_READ : unsigned(1 downto 0) := "00";
  constant GX_BUS_CYCLE_WRITE : unsigned(1 downto 0) := "01";
  constant GX_BUS_CYCLE_FLUSH : unsigned(1 downto 0) := "10";

  -- Client
  constant GX_CLIENT_RING : unsigned(2 downto 0) := "000";
  constant GX_CLIENT_CALL : unsigned(2 downto 0) := "001";
  constant GX_CLIENT_VERTEX : unsigned(2 downto 0) := "010";
  constant GX_CLIENT_TEXTURE : unsigned(2 downto 0) := "011";
  constant GX_CLIENT_VIDEO : unsigned(2 downto 0) := "100";

  -- CommandKind
  constant GX_COMMAND_KIND_CP_WRITE : unsigned(3 downto 0) := x"0";
  constant GX_COMMAND_KIND_XF_WRITE : unsigned(3 downto 0) := x"1";
  constant GX_COMMAND_KIND_BP_WRITE : unsigned(3 downto 0) := x"2";
  constant GX_COMMAND_KIND_DRAW : unsigned(3 downto 0) := x"3";
  constant GX_COMMAND_KIND_INDEXED_LOAD : unsigned(3 downto 0) := x"4";
  constant GX_COMMAND_KIND_INVALIDATE_VERTICES : unsigned(3 downto 0) := x"5";
  constant GX_COMMAND_KIND_CALL : unsigned(3 downto 0) := x"6";
  constant GX_COMMAND_KIND_NESTED_CALL : unsigned(3 downto 0) := x"7";
  constant GX_COMMAND_KIND_LIST_OVERRUN : unsigned(3 downto 0) := x"8";
  constant GX_COMMAND_KIND_UNKNOWN : unsigned(3 downto 0) := x"9";

  -- Convert
  constant GX_CONVERT_NONE : unsigned(1 downto 0) := "00";
  constant GX_CONVERT_TO_YUV : unsigned(1 downto 0) := "01";
  constant GX_CONVERT_TO_RGB : unsigned(1 downto 0) := "10";

  -- CopyFormat
  constant GX_COPY_FORMAT_R4 : unsigned(3 downto 0) := x"0";
  constant GX_COPY_FORMAT_I8 : unsigned(3 downto 0) := x"2";
  constant GX_COPY_FORMAT_RA4 : unsigned(3 downto 0) := x"4";
  constant GX_COPY_FORMAT_RA8 : unsigned(3 downto 0) := x"6";
  constant GX_COPY_FORMAT_RGB565 : unsigned(3 downto 0) := x"8";
  constant GX_COPY_FORMAT_RGB5_A3 : unsigned(3 downto 0) := x"A";
  constant GX_COPY_FORMAT_RGBA8 : unsigned(3 downto 0) := x"C";
  constant GX_COPY_FORMAT_A8 : unsigned(3 downto 0) := x"E";
  constant GX_COPY_FORMAT_R8 : unsigned(3 downto 0) := x"1";
  constant GX_COPY_FORMAT_G8 : unsigned(3 downto 0) := x"3";
  constant GX_COPY_FORMAT_B8 : unsigned(3 downto 0) := x"5";
  constant GX_COPY_FORMAT_RG8 : unsigned(3 downto 0) := x"7";
  constant GX_COPY_FORMAT_GB8 : unsigned(3 downto 0) := x"9";

  -- Gamma
  constant GX_GAMMA_G1_0 : unsigned(1 downto 0) := "00";
  constant GX_GAMMA_G1_7 : unsigned(1 downto 0) := "01";
  constant GX_GAMMA_G2_2 : unsigned(1 downto 0) := "10";

  -- Packet
  constant GX_PACKET_COMMAND : std_logic := '0';
  constant GX_PACKET_DATA : std_logic := '1';

  -- PaletteFormat
  constant GX_PALETTE_FORMAT_IA8 : unsigned(1 downto 0) := "00";
  constant GX_PALETTE_FORMAT_RGB565 : unsigned(1 downto 0) := "01";
  constant GX_PALETTE_FORMAT_RGB5_A3 : unsigned(1 downto 0) := "10";

  -- PixelType
  constant GX_PIXEL_TYPE_RGB8 : unsigned(2 downto 0) := "000";
  constant GX_PIXEL_TYPE_RGBA6 : unsigned(2 downto 0) := "001";
  constant GX_PIXEL_TYPE_RGB_AA : unsigned(2 downto 0) := "010";
  constant GX_PIXEL_TYPE_Z : unsigned(2 downto 0) := "011";
  constant GX_PIXEL_TYPE_YUV8 : unsigned(2 downto 0) := "100";
  constant GX_PIXEL_TYPE_YUV420 : unsigned(2 downto 0) := "101";

  -- Plane
  constant GX_PLANE_Y : unsigned(1 downto 0) := "00";
  constant GX_PLANE_U : unsigned(1 downto 0) := "01";
  constant GX_PLANE_V : unsigned(1 downto 0) := "10";

  -- Shape
  constant GX_SHAPE_POINT : unsigned(1 downto 0) := "01";
  constant GX_SHAPE_LINE : unsigned(1 downto 0) := "10";
  constant GX_SHAPE_TRIANGLE : unsigned(1 downto 0) := "11";

  -- Slot
  constant GX_SLOT_MATRICES : unsigned(3 downto 0) := x"0";
  constant GX_SLOT_POSITION : unsigned(3 downto 0) := x"1";
  constant GX_SLOT_NORMAL : unsigned(3 downto 0) := x"2";
  constant GX_SLOT_BINORMAL_S : unsigned(3 downto 0) := x"3";
  constant GX_SLOT_BINORMAL_T : unsigned(3 downto 0) := x"4";
  constant GX_SLOT_COLOUR0 : unsigned(3 downto 0) := x"5";
  constant GX_SLOT_COLOUR1 : unsigned(3 downto 0) := x"6";
  constant GX_SLOT_TEX0 : unsigned(3 downto 0) := x"7";
  constant GX_SLOT_TEX1 : unsigned(3 downto 0) := x"8";
  constant GX_SLOT_TEX2 : unsigned(3 downto 0) := x"9";
  constant GX_SLOT_TEX3 : unsigned(3 downto 0) := x"A";
  constant GX_SLOT_TEX4 : unsigned(3 downto 0) := x"B";
  constant GX_SLOT_TEX5 : unsigned(3 downto 0) := x"C";
  constant GX_SLOT_TEX6 : unsigned(3 downto 0) := x"D";
  constant GX_SLOT_TEX7 : unsigned(3 downto 0) := x"E";
  constant GX_SLOT_XF_WORD : unsigned(3 downto 0) := x"F";

  -- Store
  constant GX_STORE_FLUSH : std_logic := '0';
  constant GX_STORE_LINE : std_logic := '1';

  -- TexelFormat
  constant GX_TEXEL_FORMAT_I4 : unsigned(3 downto 0) := x"0";
  constant GX_TEXEL_FORMAT_I8 : unsigned(3 downto 0) := x"1";
  constant GX_TEXEL_FORMAT_IA4 : unsigned(3 downto 0) := x"2";
  constant GX_TEXEL_FORMAT_IA8 : unsigned(3 downto 0) := x"3";
  constant GX_TEXEL_FORMAT_RGB565 : unsigned(3 downto 0) := x"4";
  constant GX_TEXEL_FORMAT_RGB5_A3 : unsigned(3 downto 0) := x"5";
  constant GX_TEXEL_FORMAT_RGBA8 : unsigned(3 downto 0) := x"6";
  constant GX_TEXEL_FORMAT_C4 : unsigned(3 downto 0) := x"8";
  constant GX_TEXEL_FORMAT_C8 : unsigned(3 downto 0) := x"9";
  constant GX_TEXEL_FORMAT_C14_X2 : unsigned(3 downto 0) := x"A";
  constant GX_TEXEL_FORMAT_CMPR : unsigned(3 downto 0) := x"E";

  -- TmemAccess
  constant GX_TMEM_ACCESS_FILL : std_logic := '0';
  constant GX_TMEM_ACCESS_PASS : std_logic := '1';

  -- Token
  constant GX_TOKEN_WRITE : unsigned(1 downto 0) := "00";
  constant GX_TOKEN_DATA : unsigned(1 downto 0) := "01";
  constant GX_TOKEN_DRAW : unsigned(1 downto 0) := "10";
  constant GX_TOKEN_END : unsigned(1 downto 0) := "11";

  -- Work
  constant GX_WORK_WRITE : unsigned(2 downto 0) := "000";
  constant GX_WORK_QUAD : unsigned(2 downto 0) := "001";
  constant GX_WORK_DRAW : unsigned(2 downto 0) := "010";
  constant GX_WORK_CPU : unsigned(2 downto 0) := "011";
  constant GX_WORK_COPY : unsigned(2 downto 0) := "100";

  -- The CPU's loads and stores.
  type cpu_access_t is record
    write : std_logic;  -- A store.
    address : unsigned(31 downto 0);  -- The physical address.
    bytes : unsigned(3 downto 0);  -- For the write-gather pipe, how many bytes: 1 to 8.
    data : unsigned(63 downto 0);  -- The pipe's bytes, the first on top; or a register's value, in the low bits.
  end record;
  function to_cpu_access(word : std_logic_vector(100 downto 0)) return cpu_access_t;
  function to_bits(fields : cpu_access_t) return std_logic_vector;

  -- The reply to each, other than a store to the write-gather pipe.
  type pi_reply_t is record
    value : unsigned(31 downto 0);
  end record;
  function to_pi_reply(word : std_logic_vector(31 downto 0)) return pi_reply_t;
  function to_bits(fields : pi_reply_t) return std_logic_vector;

  -- The interrupt lines to the CPU.
  type pi_interrupt_t is record
    fifo : std_logic;  -- A watermark or the breakpoint.
    token : std_logic;  -- A token has reached the pixel engine.
    finish : std_logic;  -- Draw-done has reached it.
  end record;
  function to_pi_interrupt(word : std_logic_vector(2 downto 0)) return pi_interrupt_t;
  function to_bits(fields : pi_interrupt_t) return std_logic_vector;

  -- Lines from the write-gather pipe.
  type pi_line_t is record
    address : unsigned(31 downto 0);  -- Its byte address.
    data_0 : unsigned(127 downto 0);  -- Its bytes.
    data_1 : unsigned(127 downto 0);  -- Its bytes.
  end record;
  function to_pi_line(word : std_logic_vector(287 downto 0)) return pi_line_t;
  function to_bits(fields : pi_line_t) return std_logic_vector;

  -- The CPU's accesses to the command FIFO's registers.
  type pi_cp_t is record
    write : std_logic;  -- A store.
    address : unsigned(31 downto 0);  -- The physical address.
    data : unsigned(31 downto 0);  -- What is stored, or what a block on the way has read.
  end record;
  function to_pi_cp(word : std_logic_vector(64 downto 0)) return pi_cp_t;
  function to_bits(fields : pi_cp_t) return std_logic_vector;

  -- The CPU's accesses to the pixel engine and the frame buffer.
  type pi_pe_t is record
    write : std_logic;  -- A store.
    address : unsigned(31 downto 0);  -- The physical address.
    data : unsigned(31 downto 0);  -- What is stored, or what a block on the way has read.
  end record;
  function to_pi_pe(word : std_logic_vector(64 downto 0)) return pi_pe_t;
  function to_bits(fields : pi_pe_t) return std_logic_vector;

  -- The CPU's accesses to the memory controller.
  type pi_mem_t is record
    write : std_logic;  -- A store.
    address : unsigned(31 downto 0);  -- The physical address.
    data : unsigned(31 downto 0);  -- What is stored, or what a block on the way has read.
  end record;
  function to_pi_mem(word : std_logic_vector(64 downto 0)) return pi_mem_t;
  function to_bits(fields : pi_mem_t) return std_logic_vector;

  -- The CPU's accesses to the video interface.
  type pi_vi_t is record
    write : std_logic;  -- A store.
    address : unsigned(31 downto 0);  -- The physical address.
    data : unsigned(31 downto 0);  -- What is stored, or what a block on the way has read.
  end record;
  function to_pi_vi(word : std_logic_vector(64 downto 0)) return pi_vi_t;
  function to_bits(fields : pi_vi_t) return std_logic_vector;

  -- What the arbiter grants.
  type mem_arbiter_grant_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_BUS_CYCLE_*
    read_client : unsigned(2 downto 0);  -- Who asked. GX_CLIENT_*
    read_address : unsigned(31 downto 0);  -- The line's byte address.
    write_address : unsigned(31 downto 0);  -- Its byte address.
    write_data_0 : unsigned(127 downto 0);  -- Its bytes.
    write_data_1 : unsigned(127 downto 0);  -- Its bytes.
  end record;
  function to_mem_arbiter_grant(word : std_logic_vector(324 downto 0)) return mem_arbiter_grant_t;
  function to_bits(fields : mem_arbiter_grant_t) return std_logic_vector;

  -- The memory controller's replies to the CPU.
  type mem_arbiter_reply_t is record
    value : unsigned(31 downto 0);
  end record;
  function to_mem_arbiter_reply(word : std_logic_vector(31 downto 0)) return mem_arbiter_reply_t;
  function to_bits(fields : mem_arbiter_reply_t) return std_logic_vector;

  -- Lines of the command ring.
  type mem_dram_ring_t is record
    value_0 : unsigned(127 downto 0);
    value_1 : unsigned(127 downto 0);
  end record;
  function to_mem_dram_ring(word : std_logic_vector(255 downto 0)) return mem_dram_ring_t;
  function to_bits(fields : mem_dram_ring_t) return std_logic_vector;

  -- Lines of a display list.
  type mem_dram_call_t is record
    value_0 : unsigned(127 downto 0);
    value_1 : unsigned(127 downto 0);
  end record;
  function to_mem_dram_call(word : std_logic_vector(255 downto 0)) return mem_dram_call_t;
  function to_bits(fields : mem_dram_call_t) return std_logic_vector;

  -- Lines for the vertex cache.
  type mem_dram_vertex_t is record
    value_0 : unsigned(127 downto 0);
    value_1 : unsigned(127 downto 0);
  end record;
  function to_mem_dram_vertex(word : std_logic_vector(255 downto 0)) return mem_dram_vertex_t;
  function to_bits(fields : mem_dram_vertex_t) return std_logic_vector;

  -- Lines for TMEM.
  type mem_dram_texture_t is record
    value_0 : unsigned(127 downto 0);
    value_1 : unsigned(127 downto 0);
  end record;
  function to_mem_dram_texture(word : std_logic_vector(255 downto 0)) return mem_dram_texture_t;
  function to_bits(fields : mem_dram_texture_t) return std_logic_vector;

  -- Lines for the video interface.
  type mem_dram_video_t is record
    value_0 : unsigned(127 downto 0);
    value_1 : unsigned(127 downto 0);
  end record;
  function to_mem_dram_video(word : std_logic_vector(255 downto 0)) return mem_dram_video_t;
  function to_bits(fields : mem_dram_video_t) return std_logic_vector;

  -- Reads of the command ring: a quarter of the command processor's queue.
  type cp_fifo_read_t is record
    address : unsigned(31 downto 0);  -- Its byte address.
  end record;
  function to_cp_fifo_read(word : std_logic_vector(31 downto 0)) return cp_fifo_read_t;
  function to_bits(fields : cp_fifo_read_t) return std_logic_vector;

  -- The command stream.
  type cp_fifo_line_t is record
    value_0 : unsigned(127 downto 0);
    value_1 : unsigned(127 downto 0);
  end record;
  function to_cp_fifo_line(word : std_logic_vector(255 downto 0)) return cp_fifo_line_t;
  function to_bits(fields : cp_fifo_line_t) return std_logic_vector;

  -- The command FIFO's replies to the CPU.
  type cp_fifo_reply_t is record
    value : unsigned(31 downto 0);
  end record;
  function to_cp_fifo_reply(word : std_logic_vector(31 downto 0)) return cp_fifo_reply_t;
  function to_bits(fields : cp_fifo_reply_t) return std_logic_vector;

  -- The command FIFO's interrupt.
  type cp_fifo_interrupt_t is record
    value : std_logic;
  end record;
  function to_cp_fifo_interrupt(word : std_logic_vector(0 downto 0)) return cp_fifo_interrupt_t;
  function to_bits(fields : cp_fifo_interrupt_t) return std_logic_vector;

  -- Reads of a display list: a quarter of the command processor's queue.
  type cp_call_read_t is record
    address : unsigned(31 downto 0);  -- Its byte address.
  end record;
  function to_cp_call_read(word : std_logic_vector(31 downto 0)) return cp_call_read_t;
  function to_bits(fields : cp_call_read_t) return std_logic_vector;

  -- The display list.
  type cp_call_line_t is record
    value_0 : unsigned(127 downto 0);
    value_1 : unsigned(127 downto 0);
  end record;
  function to_cp_call_line(word : std_logic_vector(255 downto 0)) return cp_call_line_t;
  function to_bits(fields : cp_call_line_t) return std_logic_vector;

  -- From the testbench: no command starts that ends past this many bytes of the stream.
  type cpu_stop_t is record
    value : unsigned(63 downto 0);
  end record;
  function to_cpu_stop(word : std_logic_vector(63 downto 0)) return cpu_stop_t;
  function to_bits(fields : cpu_stop_t) return std_logic_vector;

  -- A display list to read.
  type cp_parser_list_t is record
    start : unsigned(23 downto 0);  -- Its address over 32.
    length : unsigned(20 downto 0);  -- Its length over 32.
  end record;
  function to_cp_parser_list(word : std_logic_vector(44 downto 0)) return cp_parser_list_t;
  function to_bits(fields : cp_parser_list_t) return std_logic_vector;

  -- High while the parser has nothing to do.
  type cp_parser_idle_t is record
    value : std_logic;
  end record;
  function to_cp_parser_idle(word : std_logic_vector(0 downto 0)) return cp_parser_idle_t;
  function to_bits(fields : cp_parser_idle_t) return std_logic_vector;

  -- Commands and attributes.
  type cp_parser_out_t is record
    kind : std_logic;  -- Which of the other fields are in use. GX_PACKET_*
    command_kind : unsigned(3 downto 0);  -- What it is. GX_COMMAND_KIND_*
    command_address : unsigned(31 downto 0);  -- A register, an opcode or a place in memory.
    command_value : unsigned(31 downto 0);  -- A register's value or a count.
    slot : unsigned(3 downto 0);  -- Which. GX_SLOT_*
    last : std_logic;  -- It ends its vertex.
    skip : std_logic;  -- The vertex is to be dropped.
    bytes : unsigned(3 downto 0);  -- Its size: up to 12.
    indexed : std_logic;  -- It is in an array.
    address : unsigned(28 downto 0);  -- Where, if so.
    data_0 : unsigned(31 downto 0);  -- Its bytes, the first on top of word 0, then zeros. For an indexed one the vertex cache fills them.
    data_1 : unsigned(31 downto 0);  -- Its bytes, the first on top of word 0, then zeros. For an indexed one the vertex cache fills them.
    data_2 : unsigned(31 downto 0);  -- Its bytes, the first on top of word 0, then zeros. For an indexed one the vertex cache fills them.
  end record;
  function to_cp_parser_out(word : std_logic_vector(204 downto 0)) return cp_parser_out_t;
  function to_bits(fields : cp_parser_out_t) return std_logic_vector;

  -- From the testbench: lines that the vertex cache must forget.
  type cpu_vertex_snoop_t is record
    first : unsigned(23 downto 0);  -- The first line's address over 32.
    last : unsigned(23 downto 0);  -- The last line's.
    decoded : unsigned(23 downto 0);  -- The bits of a line's number that the memory decodes. A cache keeps the others too.
  end record;
  function to_cpu_vertex_snoop(word : std_logic_vector(71 downto 0)) return cpu_vertex_snoop_t;
  function to_bits(fields : cpu_vertex_snoop_t) return std_logic_vector;

  -- The vertex cache's misses: half of the command processor's queue.
  type vcache_read_t is record
    address : unsigned(31 downto 0);  -- Its byte address.
  end record;
  function to_vcache_read(word : std_logic_vector(31 downto 0)) return vcache_read_t;
  function to_bits(fields : vcache_read_t) return std_logic_vector;

  -- Commands, and attributes with their data.
  type vcache_out_t is record
    kind : std_logic;  -- Which of the other fields are in use. GX_PACKET_*
    command_kind : unsigned(3 downto 0);  -- What it is. GX_COMMAND_KIND_*
    command_address : unsigned(31 downto 0);  -- A register, an opcode or a place in memory.
    command_value : unsigned(31 downto 0);  -- A register's value or a count.
    slot : unsigned(3 downto 0);  -- Which. GX_SLOT_*
    last : std_logic;  -- It ends its vertex.
    skip : std_logic;  -- The vertex is to be dropped.
    bytes : unsigned(3 downto 0);  -- Its size: up to 12.
    indexed : std_logic;  -- It is in an array.
    address : unsigned(28 downto 0);  -- Where, if so.
    data_0 : unsigned(31 downto 0);  -- Its bytes, the first on top of word 0, then zeros. For an indexed one the vertex cache fills them.
    data_1 : unsigned(31 downto 0);  -- Its bytes, the first on top of word 0, then zeros. For an indexed one the vertex cache fills them.
    data_2 : unsigned(31 downto 0);  -- Its bytes, the first on top of word 0, then zeros. For an indexed one the vertex cache fills them.
  end record;
  function to_vcache_out(word : std_logic_vector(204 downto 0)) return vcache_out_t;
  function to_bits(fields : vcache_out_t) return std_logic_vector;

  -- Vertices, draws, and XF and BP writes.
  type cp_format_out_t is record
    kind : std_logic;  -- Which of the other fields are in use. GX_PACKET_*
    command_kind : unsigned(3 downto 0);  -- What it is. GX_COMMAND_KIND_*
    command_address : unsigned(31 downto 0);  -- A register, an opcode or a place in memory.
    command_value : unsigned(31 downto 0);  -- A register's value or a count.
    indexed_matrices : std_logic;  -- The vertex named at least one matrix.
    matrices_0 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    matrices_1 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    matrices_2 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    matrices_3 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    matrices_4 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    matrices_5 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    matrices_6 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    matrices_7 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    matrices_8 : unsigned(5 downto 0);  -- If so, the first rows of the position's matrix and of the eight coordinates'; else zero.
    position_0 : unsigned(31 downto 0);  -- x, y and z in the model's space. IEEE 754
    position_1 : unsigned(31 downto 0);  -- x, y and z in the model's space. IEEE 754
    position_2 : unsigned(31 downto 0);  -- x, y and z in the model's space. IEEE 754
    normals_0_0 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    normals_0_1 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    normals_0_2 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    normals_1_0 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    normals_1_1 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    normals_1_2 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    normals_2_0 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    normals_2_1 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    normals_2_2 : unsigned(31 downto 0);  -- The normal, the binormal that moves s and the one that moves t. IEEE 754
    colours_0 : unsigned(31 downto 0);  -- The colours.
    colours_1 : unsigned(31 downto 0);  -- The colours.
    coordinates_0_0 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_0_1 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_1_0 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_1_1 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_2_0 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_2_1 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_3_0 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_3_1 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_4_0 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_4_1 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_5_0 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_5_1 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_6_0 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_6_1 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_7_0 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
    coordinates_7_1 : unsigned(31 downto 0);  -- s and t of each texture coordinate. IEEE 754
  end record;
  function to_cp_format_out(word : std_logic_vector(1083 downto 0)) return cp_format_out_t;
  function to_bits(fields : cp_format_out_t) return std_logic_vector;

  -- Vertices with their positions and regular texture coordinates.
  type xf_transform_out_t is record
    kind : std_logic;  -- Which of the other fields are in use. GX_PACKET_*
    command_kind : unsigned(3 downto 0);  -- What it is. GX_COMMAND_KIND_*
    command_address : unsigned(31 downto 0);  -- A register, an opcode or a place in memory.
    command_value : unsigned(31 downto 0);  -- A register's value or a count.
    eye_0 : unsigned(31 downto 0);  -- Its position in eye space. IEEE 754
    eye_1 : unsigned(31 downto 0);  -- Its position in eye space. IEEE 754
    eye_2 : unsigned(31 downto 0);  -- Its position in eye space. IEEE 754
    normal_row : unsigned(4 downto 0);  -- The first row of its normal matrix.
    normals_0_0 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    normals_0_1 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    normals_0_2 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    normals_1_0 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    normals_1_1 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    normals_1_2 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    normals_2_0 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    normals_2_1 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    normals_2_2 : unsigned(31 downto 0);  -- The normal and the binormals, untransformed. IEEE 754
    clip_0 : unsigned(31 downto 0);  -- x, y, z and w in clip space. IEEE 754
    clip_1 : unsigned(31 downto 0);  -- x, y, z and w in clip space. IEEE 754
    clip_2 : unsigned(31 downto 0);  -- x, y, z and w in clip space. IEEE 754
    clip_3 : unsigned(31 downto 0);  -- x, y, z and w in clip space. IEEE 754
    colours_0 : unsigned(31 downto 0);  -- The lit colours; zero beyond the count of channels.
    colours_1 : unsigned(31 downto 0);  -- The lit colours; zero beyond the count of channels.
    coordinates_0_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_0_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_0_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
  end record;
  function to_xf_transform_out(word : std_logic_vector(1417 downto 0)) return xf_transform_out_t;
  function to_bits(fields : xf_transform_out_t) return std_logic_vector;

  -- Lit vertices.
  type xf_light_out_t is record
    kind : std_logic;  -- Which of the other fields are in use. GX_PACKET_*
    command_kind : unsigned(3 downto 0);  -- What it is. GX_COMMAND_KIND_*
    command_address : unsigned(31 downto 0);  -- A register, an opcode or a place in memory.
    command_value : unsigned(31 downto 0);  -- A register's value or a count.
    clip_0 : unsigned(31 downto 0);  -- x, y, z and w in clip space. IEEE 754
    clip_1 : unsigned(31 downto 0);  -- x, y, z and w in clip space. IEEE 754
    clip_2 : unsigned(31 downto 0);  -- x, y, z and w in clip space. IEEE 754
    clip_3 : unsigned(31 downto 0);  -- x, y, z and w in clip space. IEEE 754
    colours_0 : unsigned(31 downto 0);  -- The lit colours; zero beyond the count of channels.
    colours_1 : unsigned(31 downto 0);  -- The lit colours; zero beyond the count of channels.
    coordinates_0_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_0_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_0_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
  end record;
  function to_xf_light_out(word : std_logic_vector(1028 downto 0)) return xf_light_out_t;
  function to_bits(fields : xf_light_out_t) return std_logic_vector;

  -- The corners of clipped primitives.
  type xf_clip_out_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    shape : unsigned(1 downto 0);  -- The primitive. GX_SHAPE_*
    position_0 : unsigned(31 downto 0);  -- x and y in pixels plus 342, and depth. IEEE 754
    position_1 : unsigned(31 downto 0);  -- x and y in pixels plus 342, and depth. IEEE 754
    position_2 : unsigned(31 downto 0);  -- x and y in pixels plus 342, and depth. IEEE 754
    inverse_w : unsigned(31 downto 0);  -- One over w. IEEE 754
    colours_0 : unsigned(31 downto 0);  -- The lit colours; zero beyond the count of channels.
    colours_1 : unsigned(31 downto 0);  -- The lit colours; zero beyond the count of channels.
    coordinates_0_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_0_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_0_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_1_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_2_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_3_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_4_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_5_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_6_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_0 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_1 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
    coordinates_7_2 : unsigned(31 downto 0);  -- s, t and q of each texture coordinate; zero beyond the count of them. IEEE 754
  end record;
  function to_xf_clip_out(word : std_logic_vector(995 downto 0)) return xf_clip_out_t;
  function to_bits(fields : xf_clip_out_t) return std_logic_vector;

  -- Triangles' edges and depth.
  type su_triangle_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    corners_0_x : signed(19 downto 0);  -- Rightward.
    corners_0_y : signed(19 downto 0);  -- Downward.
    corners_1_x : signed(19 downto 0);  -- Rightward.
    corners_1_y : signed(19 downto 0);  -- Downward.
    corners_2_x : signed(19 downto 0);  -- Rightward.
    corners_2_y : signed(19 downto 0);  -- Downward.
    left : unsigned(9 downto 0);  -- The first column.
    right : unsigned(9 downto 0);  -- The last.
    top : unsigned(9 downto 0);  -- The first row.
    bottom : unsigned(9 downto 0);  -- The last.
    depth_origin_x : signed(19 downto 0);  -- Rightward.
    depth_origin_y : signed(19 downto 0);  -- Downward.
    depth_value : unsigned(63 downto 0);  -- The depth there. IEEE 754
    depth_ddx : unsigned(63 downto 0);  -- Its change for a pixel to the right. IEEE 754
    depth_ddy : unsigned(63 downto 0);  -- Its change for a pixel down. IEEE 754
  end record;
  function to_su_triangle(word : std_logic_vector(425 downto 0)) return su_triangle_t;
  function to_bits(fields : su_triangle_t) return std_logic_vector;

  -- Their texture coordinates.
  type su_coordinates_t is record
    origin_x : signed(19 downto 0);  -- Rightward.
    origin_y : signed(19 downto 0);  -- Downward.
    value_0_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_0_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_0_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_0_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_0_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_0_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_0_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_0_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_0_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_1_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_1_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_1_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_1_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_1_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_1_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_1_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_1_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_1_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_2_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_2_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_2_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_2_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_2_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_2_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_2_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_2_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_2_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_3_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_3_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_3_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_3_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_3_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_3_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_3_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_3_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_3_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_4_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_4_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_4_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_4_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_4_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_4_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_4_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_4_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_4_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_5_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_5_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_5_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_5_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_5_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_5_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_5_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_5_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_5_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_6_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_6_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_6_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_6_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_6_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_6_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_6_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_6_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_6_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_7_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_7_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_7_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_7_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_7_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_7_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_7_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_7_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_7_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
  end record;
  function to_su_coordinates(word : std_logic_vector(2343 downto 0)) return su_coordinates_t;
  function to_bits(fields : su_coordinates_t) return std_logic_vector;

  -- Their colours.
  type su_colours_t is record
    origin_x : signed(19 downto 0);  -- Rightward.
    origin_y : signed(19 downto 0);  -- Downward.
    value_0_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_0_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_0_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_0_value_3 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_0_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_0_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_0_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_0_ddx_3 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_0_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_0_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_0_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_0_ddy_3 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_1_value_0 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_1_value_1 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_1_value_2 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_1_value_3 : unsigned(31 downto 0);  -- At the origin. IEEE 754
    value_1_ddx_0 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_1_ddx_1 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_1_ddx_2 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_1_ddx_3 : unsigned(31 downto 0);  -- The change for a pixel to the right. IEEE 754
    value_1_ddy_0 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_1_ddy_1 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_1_ddy_2 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
    value_1_ddy_3 : unsigned(31 downto 0);  -- The change for a pixel down. IEEE 754
  end record;
  function to_su_colours(word : std_logic_vector(807 downto 0)) return su_colours_t;
  function to_bits(fields : su_colours_t) return std_logic_vector;

  -- Covered quads.
  type ras_edge_out_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column, which is even.
    y : unsigned(9 downto 0);  -- The top row, which is even.
    mask : unsigned(11 downto 0);  -- Coverage: bit 3p + s is sample s of pixel p.
    depth_0 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_1 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_2 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_3 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    slope_0 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    slope_1 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
  end record;
  function to_ras_edge_out(word : std_logic_vector(209 downto 0)) return ras_edge_out_t;
  function to_bits(fields : ras_edge_out_t) return std_logic_vector;

  -- The quads that early Z leaves.
  type pe_z_early_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column, which is even.
    y : unsigned(9 downto 0);  -- The top row, which is even.
    mask : unsigned(11 downto 0);  -- Coverage: bit 3p + s is sample s of pixel p.
    depth_0 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_1 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_2 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_3 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    slope_0 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    slope_1 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
  end record;
  function to_pe_z_early(word : std_logic_vector(209 downto 0)) return pe_z_early_t;
  function to_bits(fields : pe_z_early_t) return std_logic_vector;

  -- Texture coordinates, a stage at a time.
  type ras_coordinate_lookup_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    indirect : std_logic;  -- It is for an indirect stage, not a TEV stage.
    first : std_logic;  -- It is the quad's first for a TEV stage.
    stage : unsigned(3 downto 0);  -- The stage.
    s_0 : signed(23 downto 0);  -- Each pixel's s, in texels with 7 fraction bits.
    s_1 : signed(23 downto 0);  -- Each pixel's s, in texels with 7 fraction bits.
    s_2 : signed(23 downto 0);  -- Each pixel's s, in texels with 7 fraction bits.
    s_3 : signed(23 downto 0);  -- Each pixel's s, in texels with 7 fraction bits.
    t_0 : signed(23 downto 0);  -- Each pixel's t.
    t_1 : signed(23 downto 0);  -- Each pixel's t.
    t_2 : signed(23 downto 0);  -- Each pixel's t.
    t_3 : signed(23 downto 0);  -- Each pixel's t.
  end record;
  function to_ras_coordinate_lookup(word : std_logic_vector(231 downto 0)) return ras_coordinate_lookup_t;
  function to_bits(fields : ras_coordinate_lookup_t) return std_logic_vector;

  -- Quads that wait beside the texture unit.
  type ras_coordinate_quad_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column, which is even.
    y : unsigned(9 downto 0);  -- The top row, which is even.
    mask : unsigned(11 downto 0);  -- Coverage: bit 3p + s is sample s of pixel p.
    depth_0 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_1 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_2 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_3 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    slope_0 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    slope_1 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
  end record;
  function to_ras_coordinate_quad(word : std_logic_vector(209 downto 0)) return ras_coordinate_quad_t;
  function to_bits(fields : ras_coordinate_quad_t) return std_logic_vector;

  -- Quads with their raster colours.
  type ras_colour_out_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column, which is even.
    y : unsigned(9 downto 0);  -- The top row, which is even.
    mask : unsigned(11 downto 0);  -- Coverage: bit 3p + s is sample s of pixel p.
    depth_0 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_1 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_2 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_3 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    slope_0 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    slope_1 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    colour_0_0 : unsigned(31 downto 0);  -- Each channel's colour at each pixel; zero beyond the channels in use.
    colour_0_1 : unsigned(31 downto 0);  -- Each channel's colour at each pixel; zero beyond the channels in use.
    colour_0_2 : unsigned(31 downto 0);  -- Each channel's colour at each pixel; zero beyond the channels in use.
    colour_0_3 : unsigned(31 downto 0);  -- Each channel's colour at each pixel; zero beyond the channels in use.
    colour_1_0 : unsigned(31 downto 0);  -- Each channel's colour at each pixel; zero beyond the channels in use.
    colour_1_1 : unsigned(31 downto 0);  -- Each channel's colour at each pixel; zero beyond the channels in use.
    colour_1_2 : unsigned(31 downto 0);  -- Each channel's colour at each pixel; zero beyond the channels in use.
    colour_1_3 : unsigned(31 downto 0);  -- Each channel's colour at each pixel; zero beyond the channels in use.
  end record;
  function to_ras_colour_out(word : std_logic_vector(465 downto 0)) return ras_colour_out_t;
  function to_bits(fields : ras_colour_out_t) return std_logic_vector;

  -- Requests to sample a map.
  type tx_indirect_out_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    indirect : std_logic;  -- The texels are offsets, and come back to the indirect unit.
    stage : unsigned(3 downto 0);  -- The stage.
    bump_alpha_0 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_1 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_2 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_3 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    textured : std_logic;  -- The map is sampled; if not, the texels are zero.
    map_field : unsigned(2 downto 0);  -- The map.
    s_0 : signed(23 downto 0);  -- Each pixel's s, in texels with 7 fraction bits.
    s_1 : signed(23 downto 0);  -- Each pixel's s, in texels with 7 fraction bits.
    s_2 : signed(23 downto 0);  -- Each pixel's s, in texels with 7 fraction bits.
    s_3 : signed(23 downto 0);  -- Each pixel's s, in texels with 7 fraction bits.
    t_0 : signed(23 downto 0);  -- Each pixel's t.
    t_1 : signed(23 downto 0);  -- Each pixel's t.
    t_2 : signed(23 downto 0);  -- Each pixel's t.
    t_3 : signed(23 downto 0);  -- Each pixel's t.
    ddx_0 : signed(24 downto 0);  -- The change in s and t for a pixel to the right, which gives the level of detail.
    ddx_1 : signed(24 downto 0);  -- The change in s and t for a pixel to the right, which gives the level of detail.
    ddy_0 : signed(24 downto 0);  -- Their change for a pixel down.
    ddy_1 : signed(24 downto 0);  -- Their change for a pixel down.
  end record;
  function to_tx_indirect_out(word : std_logic_vector(366 downto 0)) return tx_indirect_out_t;
  function to_bits(fields : tx_indirect_out_t) return std_logic_vector;

  -- From the testbench: lines that the texture cache must forget.
  type cpu_texture_snoop_t is record
    first : unsigned(23 downto 0);  -- The first line's address over 32.
    last : unsigned(23 downto 0);  -- The last line's.
    decoded : unsigned(23 downto 0);  -- The bits of a line's number that the memory decodes. A cache keeps the others too.
  end record;
  function to_cpu_texture_snoop(word : std_logic_vector(71 downto 0)) return cpu_texture_snoop_t;
  function to_bits(fields : cpu_texture_snoop_t) return std_logic_vector;

  -- The texture cache's misses, and loads of TMEM.
  type tx_address_read_t is record
    address : unsigned(31 downto 0);  -- Its byte address.
  end record;
  function to_tx_address_read(word : std_logic_vector(31 downto 0)) return tx_address_read_t;
  function to_bits(fields : tx_address_read_t) return std_logic_vector;

  -- Passes and fills on their way to TMEM.
  type tx_address_out_t is record
    kind : std_logic;  -- Which of the other fields are in use. GX_TMEM_ACCESS_*
    fill_line : unsigned(14 downto 0);  -- The line.
    indirect : std_logic;  -- The texels are offsets, and come back to the indirect unit.
    stage : unsigned(3 downto 0);  -- The stage.
    bump_alpha_0 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_1 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_2 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_3 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    format : unsigned(3 downto 0);  -- The texels. GX_TEXEL_FORMAT_*
    palette : unsigned(9 downto 0);  -- Where their palette is, in units of 512 bytes from the middle of TMEM.
    palette_format : unsigned(1 downto 0);  -- Its entries. GX_PALETTE_FORMAT_*
    sides : unsigned(1 downto 0);  -- The sides that are read: none if the stage is not textured.
    from : unsigned(5 downto 0);  -- The first address to read, counting 16 to a side. A pass whose texels cannot all be in the cache at once is sent in parts.
    to_field : unsigned(5 downto 0);  -- The address to stop before.
    ends_sample : std_logic;  -- It completes one sample of the lookup.
    last : std_logic;  -- It completes the lookup.
    stretch : unsigned(1 downto 0);  -- The lookup has two to this power samples.
    side_0_address_0_0 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_0_1 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_0_2 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_0_3 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_1_0 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_1_1 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_1_2 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_1_3 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_2_0 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_2_1 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_2_2 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_2_3 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_3_0 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_3_1 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_3_2 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_address_3_3 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_0_fraction_0_0 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_0_fraction_0_1 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_0_fraction_0_2 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_0_fraction_0_3 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_0_fraction_1_0 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_0_fraction_1_1 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_0_fraction_1_2 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_0_fraction_1_3 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_0_weight : unsigned(4 downto 0);  -- The weight of the result, over 16.
    side_1_address_0_0 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_0_1 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_0_2 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_0_3 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_1_0 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_1_1 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_1_2 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_1_3 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_2_0 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_2_1 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_2_2 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_2_3 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_3_0 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_3_1 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_3_2 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_address_3_3 : unsigned(20 downto 0);  -- The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
    side_1_fraction_0_0 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_1_fraction_0_1 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_1_fraction_0_2 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_1_fraction_0_3 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_1_fraction_1_0 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_1_fraction_1_1 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_1_fraction_1_2 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_1_fraction_1_3 : unsigned(6 downto 0);  -- Each pixel's weight of the right texels, and of the bottom ones, over 128.
    side_1_weight : unsigned(4 downto 0);  -- The weight of the result, over 16.
  end record;
  function to_tx_address_out(word : std_logic_vector(880 downto 0)) return tx_address_out_t;
  function to_bits(fields : tx_address_out_t) return std_logic_vector;

  -- The texels of indirect stages, for each pixel.
  type tx_filter_offsets_t is record
    value_0 : unsigned(31 downto 0);
    value_1 : unsigned(31 downto 0);
    value_2 : unsigned(31 downto 0);
    value_3 : unsigned(31 downto 0);
  end record;
  function to_tx_filter_offsets(word : std_logic_vector(127 downto 0)) return tx_filter_offsets_t;
  function to_bits(fields : tx_filter_offsets_t) return std_logic_vector;

  -- The texels of TEV stages.
  type tx_filter_out_t is record
    stage : unsigned(3 downto 0);  -- The stage.
    texel_0 : unsigned(31 downto 0);  -- Each pixel's filtered texel, before any swap; zero if the stage is not textured.
    texel_1 : unsigned(31 downto 0);  -- Each pixel's filtered texel, before any swap; zero if the stage is not textured.
    texel_2 : unsigned(31 downto 0);  -- Each pixel's filtered texel, before any swap; zero if the stage is not textured.
    texel_3 : unsigned(31 downto 0);  -- Each pixel's filtered texel, before any swap; zero if the stage is not textured.
    bump_alpha_0 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_1 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_2 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
    bump_alpha_3 : unsigned(7 downto 0);  -- Each pixel's bump alpha.
  end record;
  function to_tx_filter_out(word : std_logic_vector(163 downto 0)) return tx_filter_out_t;
  function to_bits(fields : tx_filter_out_t) return std_logic_vector;

  -- Quads after their last stage.
  type tev_combiner_out_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column, which is even.
    y : unsigned(9 downto 0);  -- The top row, which is even.
    mask : unsigned(11 downto 0);  -- Coverage: bit 3p + s is sample s of pixel p.
    depth_0 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_1 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_2 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_3 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    slope_0 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    slope_1 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    colour_0 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_1 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_2 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_3 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    texel_0 : unsigned(31 downto 0);  -- The last stage's texture input, for the Z blender.
    texel_1 : unsigned(31 downto 0);  -- The last stage's texture input, for the Z blender.
    texel_2 : unsigned(31 downto 0);  -- The last stage's texture input, for the Z blender.
    texel_3 : unsigned(31 downto 0);  -- The last stage's texture input, for the Z blender.
  end record;
  function to_tev_combiner_out(word : std_logic_vector(465 downto 0)) return tev_combiner_out_t;
  function to_bits(fields : tev_combiner_out_t) return std_logic_vector;

  -- Quads with their final depth.
  type tev_zblend_out_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column, which is even.
    y : unsigned(9 downto 0);  -- The top row, which is even.
    mask : unsigned(11 downto 0);  -- Coverage: bit 3p + s is sample s of pixel p.
    depth_0 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_1 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_2 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_3 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    slope_0 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    slope_1 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    colour_0 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_1 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_2 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_3 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
  end record;
  function to_tev_zblend_out(word : std_logic_vector(337 downto 0)) return tev_zblend_out_t;
  function to_bits(fields : tev_zblend_out_t) return std_logic_vector;

  -- The quads that pass the alpha test.
  type tev_alpha_out_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column, which is even.
    y : unsigned(9 downto 0);  -- The top row, which is even.
    mask : unsigned(11 downto 0);  -- Coverage: bit 3p + s is sample s of pixel p.
    depth_0 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_1 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_2 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_3 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    slope_0 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    slope_1 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    colour_0 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_1 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_2 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_3 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
  end record;
  function to_tev_alpha_out(word : std_logic_vector(337 downto 0)) return tev_alpha_out_t;
  function to_bits(fields : tev_alpha_out_t) return std_logic_vector;

  -- Quads with their final colour.
  type tev_fog_out_t is record
    kind : unsigned(1 downto 0);  -- Which of the other fields are in use. GX_TOKEN_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column, which is even.
    y : unsigned(9 downto 0);  -- The top row, which is even.
    mask : unsigned(11 downto 0);  -- Coverage: bit 3p + s is sample s of pixel p.
    depth_0 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_1 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_2 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    depth_3 : unsigned(23 downto 0);  -- Depth at each pixel's centre.
    slope_0 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    slope_1 : signed(23 downto 0);  -- The change in depth for a twelfth of a pixel in x and in y.
    colour_0 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_1 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_2 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
    colour_3 : unsigned(31 downto 0);  -- Each pixel's colour, covered or not.
  end record;
  function to_tev_fog_out(word : std_logic_vector(337 downto 0)) return tev_fog_out_t;
  function to_bits(fields : tev_fog_out_t) return std_logic_vector;

  -- The quads that late Z leaves, and copies' and the CPU's accesses.
  type pe_z_late_t is record
    kind : unsigned(2 downto 0);  -- Which of the other fields are in use. GX_WORK_*
    write_address : unsigned(7 downto 0);  -- The register.
    write_value : unsigned(23 downto 0);  -- Its new value.
    x : unsigned(9 downto 0);  -- The left column.
    y : unsigned(9 downto 0);  -- The top row.
    mask : unsigned(11 downto 0);  -- The samples that are left: bit 3p + s is sample s of pixel p.
    colour_0 : unsigned(31 downto 0);  -- Each pixel's colour.
    colour_1 : unsigned(31 downto 0);  -- Each pixel's colour.
    colour_2 : unsigned(31 downto 0);  -- Each pixel's colour.
    colour_3 : unsigned(31 downto 0);  -- Each pixel's colour.
    cpu_write : std_logic;  -- A store.
    cpu_address : unsigned(31 downto 0);  -- The physical address.
    cpu_data : unsigned(31 downto 0);  -- What is stored, or what a block on the way has read.
    copy_x : unsigned(11 downto 0);  -- The left column of its pixels.
    copy_y : unsigned(11 downto 0);  -- Their top row.
    copy_plane : unsigned(1 downto 0);  -- Their plane, in the YUV types. GX_PLANE_*
    copy_clear : unsigned(11 downto 0);  -- The samples to clear.
    copy_ends_row : std_logic;  -- It completes the strip's rows as far as its own.
    copy_ends_strip : std_logic;  -- It completes the strip.
    copy_last : std_logic;  -- It completes the copy.
    copy_word : unsigned(95 downto 0);  -- What was there before any clear; zero outside the buffer.
  end record;
  function to_pe_z_late(word : std_logic_vector(396 downto 0)) return pe_z_late_t;
  function to_bits(fields : pe_z_late_t) return std_logic_vector;

  -- BP writes whose earlier quads are in the frame buffer.
  type pe_blend_retired_t is record
    address : unsigned(7 downto 0);  -- The register.
    value : unsigned(23 downto 0);  -- Its new value.
  end record;
  function to_pe_blend_retired(word : std_logic_vector(31 downto 0)) return pe_blend_retired_t;
  function to_bits(fields : pe_blend_retired_t) return std_logic_vector;

  -- The CPU's accesses, with what they read.
  type pe_blend_cpu_t is record
    write : std_logic;  -- A store.
    address : unsigned(31 downto 0);  -- The physical address.
    data : unsigned(31 downto 0);  -- What is stored, or what a block on the way has read.
  end record;
  function to_pe_blend_cpu(word : std_logic_vector(64 downto 0)) return pe_blend_cpu_t;
  function to_bits(fields : pe_blend_cpu_t) return std_logic_vector;

  -- The words that a copy reads.
  type pe_blend_copy_t is record
    x : unsigned(11 downto 0);  -- The left column of its pixels.
    y : unsigned(11 downto 0);  -- Their top row.
    plane : unsigned(1 downto 0);  -- Their plane, in the YUV types. GX_PLANE_*
    clear : unsigned(11 downto 0);  -- The samples to clear.
    ends_row : std_logic;  -- It completes the strip's rows as far as its own.
    ends_strip : std_logic;  -- It completes the strip.
    last : std_logic;  -- It completes the copy.
    word : unsigned(95 downto 0);  -- What was there before any clear; zero outside the buffer.
  end record;
  function to_pe_blend_copy(word : std_logic_vector(136 downto 0)) return pe_blend_copy_t;
  function to_bits(fields : pe_blend_copy_t) return std_logic_vector;

  -- The other channel's word, when a copy reads both.
  type pe_blend_partner_t is record
    value : unsigned(95 downto 0);
  end record;
  function to_pe_blend_partner(word : std_logic_vector(95 downto 0)) return pe_blend_partner_t;
  function to_bits(fields : pe_blend_partner_t) return std_logic_vector;

  -- The pixel engine's replies to the CPU.
  type pe_control_reply_t is record
    value : unsigned(31 downto 0);
  end record;
  function to_pe_control_reply(word : std_logic_vector(31 downto 0)) return pe_control_reply_t;
  function to_bits(fields : pe_control_reply_t) return std_logic_vector;

  -- The pixel engine's interrupts.
  type pe_control_interrupt_t is record
    token : std_logic;  -- A token with an interrupt has arrived.
    finish : std_logic;  -- Draw-done has arrived.
  end record;
  function to_pe_control_interrupt(word : std_logic_vector(1 downto 0)) return pe_control_interrupt_t;
  function to_bits(fields : pe_control_interrupt_t) return std_logic_vector;

  -- BP writes, to the copy pipeline.
  type pe_control_write_t is record
    address : unsigned(7 downto 0);  -- The register.
    value : unsigned(23 downto 0);  -- Its new value.
  end record;
  function to_pe_control_write(word : std_logic_vector(31 downto 0)) return pe_control_write_t;
  function to_bits(fields : pe_control_write_t) return std_logic_vector;

  -- The depth RAMs' inputs.
  type efb_z_t is record
    a_addr : unsigned(16 downto 0);  -- Column in bits 3:0, row in 10:4, bank in 16:11.
    a_reb : std_logic;  -- Low to read.
    a_web : std_logic;  -- Low to write.
    b_addr : unsigned(16 downto 0);  -- Column in bits 3:0, row in 10:4, bank in 16:11.
    b_reb : std_logic;  -- Low to read.
    b_web : std_logic;  -- Low to write.
    dout : unsigned(95 downto 0);  -- The write bus of both.
  end record;
  function to_efb_z(word : std_logic_vector(133 downto 0)) return efb_z_t;
  function to_bits(fields : efb_z_t) return std_logic_vector;

  -- The word that depth A last read.
  type efb_za_din_t is record
    value : unsigned(95 downto 0);
  end record;
  function to_efb_za_din(word : std_logic_vector(95 downto 0)) return efb_za_din_t;
  function to_bits(fields : efb_za_din_t) return std_logic_vector;

  -- The word that depth B last read.
  type efb_zb_din_t is record
    value : unsigned(95 downto 0);
  end record;
  function to_efb_zb_din(word : std_logic_vector(95 downto 0)) return efb_zb_din_t;
  function to_bits(fields : efb_zb_din_t) return std_logic_vector;

  -- The colour RAMs' inputs.
  type efb_c_t is record
    a_addr : unsigned(16 downto 0);  -- Column in bits 3:0, row in 10:4, bank in 16:11.
    a_reb : std_logic;  -- Low to read.
    a_web : std_logic;  -- Low to write.
    b_addr : unsigned(16 downto 0);  -- Column in bits 3:0, row in 10:4, bank in 16:11.
    b_reb : std_logic;  -- Low to read.
    b_web : std_logic;  -- Low to write.
    dout : unsigned(95 downto 0);  -- The write bus of both.
  end record;
  function to_efb_c(word : std_logic_vector(133 downto 0)) return efb_c_t;
  function to_bits(fields : efb_c_t) return std_logic_vector;

  -- The word that colour A last read.
  type efb_ca_din_t is record
    value : unsigned(95 downto 0);
  end record;
  function to_efb_ca_din(word : std_logic_vector(95 downto 0)) return efb_ca_din_t;
  function to_bits(fields : efb_ca_din_t) return std_logic_vector;

  -- The word that colour B last read.
  type efb_cb_din_t is record
    value : unsigned(95 downto 0);
  end record;
  function to_efb_cb_din(word : std_logic_vector(95 downto 0)) return efb_cb_din_t;
  function to_bits(fields : efb_cb_din_t) return std_logic_vector;

  -- What the filter needs to know of each copy.
  type copy_read_filter_job_t is record
    left : unsigned(9 downto 0);  -- The rectangle's first column.
    right : unsigned(10 downto 0);  -- Its last.
    top : unsigned(9 downto 0);  -- Its first row.
    bottom : unsigned(10 downto 0);  -- Its last.
    first_row : unsigned(10 downto 0);  -- The first row that is copied.
    interlaced : std_logic;  -- Every other row is copied.
    columns : unsigned(10 downto 0);  -- Pixels across.
    rows : unsigned(10 downto 0);  -- Rows of them.
    pixel_type : unsigned(2 downto 0);  -- How they are stored. GX_PIXEL_TYPE_*
    taps_0 : unsigned(5 downto 0);  -- The taps from the top, over 64.
    taps_1 : unsigned(5 downto 0);  -- The taps from the top, over 64.
    taps_2 : unsigned(5 downto 0);  -- The taps from the top, over 64.
    taps_3 : unsigned(5 downto 0);  -- The taps from the top, over 64.
    taps_4 : unsigned(5 downto 0);  -- The taps from the top, over 64.
    taps_5 : unsigned(5 downto 0);  -- The taps from the top, over 64.
    taps_6 : unsigned(5 downto 0);  -- The taps from the top, over 64.
    clamp_top : std_logic;  -- The rectangle's top row stands for the one above it.
    clamp_bottom : std_logic;  -- Its bottom row stands for the one below it.
    gamma : unsigned(1 downto 0);  -- The gamma correction. GX_GAMMA_*
    convert : unsigned(1 downto 0);  -- The conversion. GX_CONVERT_*
    halve_chroma : std_logic;  -- Chroma is filtered for 4:2:2.
  end record;
  function to_copy_read_filter_job(word : std_logic_vector(127 downto 0)) return copy_read_filter_job_t;
  function to_bits(fields : copy_read_filter_job_t) return std_logic_vector;

  -- What the tile buffers need to know of it.
  type copy_read_tile_job_t is record
    columns : unsigned(10 downto 0);  -- Pixels across.
    rows : unsigned(10 downto 0);  -- Rows of them.
    display : std_logic;  -- It writes YUV 4:2:2 lines, not texture tiles.
    format : unsigned(3 downto 0);  -- A texture's format. GX_COPY_FORMAT_*
    box_filter : std_logic;  -- A texel is the average of 2x2 pixels.
    grey_565 : std_logic;  -- RGB565 takes the first channel three times.
    step : unsigned(8 downto 0);  -- Rows for each display line, with 8 fraction bits.
    bands : unsigned(10 downto 0);  -- The display lines, or the rows of texture tiles.
    destination : unsigned(23 downto 0);  -- The first one's address over 32.
    stride : unsigned(9 downto 0);  -- The memory lines from one to the next.
  end record;
  function to_copy_read_tile_job(word : std_logic_vector(82 downto 0)) return copy_read_tile_job_t;
  function to_bits(fields : copy_read_tile_job_t) return std_logic_vector;

  -- A copy's reads of the frame buffer.
  type copy_read_out_t is record
    x : unsigned(11 downto 0);  -- The left column of its pixels.
    y : unsigned(11 downto 0);  -- Their top row.
    plane : unsigned(1 downto 0);  -- Their plane, in the YUV types. GX_PLANE_*
    clear : unsigned(11 downto 0);  -- The samples to clear.
    ends_row : std_logic;  -- It completes the strip's rows as far as its own.
    ends_strip : std_logic;  -- It completes the strip.
    last : std_logic;  -- It completes the copy.
  end record;
  function to_copy_read_out(word : std_logic_vector(40 downto 0)) return copy_read_out_t;
  function to_bits(fields : copy_read_out_t) return std_logic_vector;

  -- Four filtered pixels of a row.
  type copy_filter_out_t is record
    value_0 : unsigned(31 downto 0);
    value_1 : unsigned(31 downto 0);
    value_2 : unsigned(31 downto 0);
    value_3 : unsigned(31 downto 0);
  end record;
  function to_copy_filter_out(word : std_logic_vector(127 downto 0)) return copy_filter_out_t;
  function to_bits(fields : copy_filter_out_t) return std_logic_vector;

  -- A copy's lines.
  type copy_tile_out_t is record
    kind : std_logic;  -- Which of the other fields are in use. GX_STORE_*
    address : unsigned(31 downto 0);  -- Its byte address.
    data_0 : unsigned(127 downto 0);  -- Its bytes.
    data_1 : unsigned(127 downto 0);  -- Its bytes.
  end record;
  function to_copy_tile_out(word : std_logic_vector(288 downto 0)) return copy_tile_out_t;
  function to_bits(fields : copy_tile_out_t) return std_logic_vector;

  -- The video interface's reads.
  type vi_read_t is record
    address : unsigned(31 downto 0);  -- Its byte address.
  end record;
  function to_vi_read(word : std_logic_vector(31 downto 0)) return vi_read_t;
  function to_bits(fields : vi_read_t) return std_logic_vector;

  -- Its replies to the CPU.
  type vi_reply_t is record
    value : unsigned(31 downto 0);
  end record;
  function to_vi_reply(word : std_logic_vector(31 downto 0)) return vi_reply_t;
  function to_bits(fields : vi_reply_t) return std_logic_vector;

  -- A strap: high in a Wii, whose addresses are wider.
  type cpu_wii_t is record
    value : std_logic;
  end record;
  function to_cpu_wii(word : std_logic_vector(0 downto 0)) return cpu_wii_t;
  function to_bits(fields : cpu_wii_t) return std_logic_vector;

  -- High while the CPU aborts a frame.
  type pi_abort_t is record
    value : std_logic;
  end record;
  function to_pi_abort(word : std_logic_vector(0 downto 0)) return pi_abort_t;
  function to_bits(fields : pi_abort_t) return std_logic_vector;

  -- What the CPU asks of the performance counters.
  type cp_fifo_perf_t is record
    clear : std_logic;  -- High for a clock: zero A to D.
    reads : unsigned(2 downto 0);  -- Which reads of memory C counts.
  end record;
  function to_cp_fifo_perf(word : std_logic_vector(3 downto 0)) return cp_fifo_perf_t;
  function to_bits(fields : cp_fifo_perf_t) return std_logic_vector;

  -- The arbiter's events, for the counters.
  type mem_arbiter_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_mem_arbiter_meter(word : std_logic_vector(39 downto 0)) return mem_arbiter_meter_t;
  function to_bits(fields : mem_arbiter_meter_t) return std_logic_vector;

  -- The parser's events, for the counters.
  type cp_parser_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_cp_parser_meter(word : std_logic_vector(39 downto 0)) return cp_parser_meter_t;
  function to_bits(fields : cp_parser_meter_t) return std_logic_vector;

  -- The vertex cache's events, for the counters.
  type vcache_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_vcache_meter(word : std_logic_vector(39 downto 0)) return vcache_meter_t;
  function to_bits(fields : vcache_meter_t) return std_logic_vector;

  -- The transform section's events, for the counters.
  type xf_transform_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_xf_transform_meter(word : std_logic_vector(39 downto 0)) return xf_transform_meter_t;
  function to_bits(fields : xf_transform_meter_t) return std_logic_vector;

  -- The light section's events, for the counters.
  type xf_light_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_xf_light_meter(word : std_logic_vector(39 downto 0)) return xf_light_meter_t;
  function to_bits(fields : xf_light_meter_t) return std_logic_vector;

  -- The clipper's events, for the counters.
  type xf_clip_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_xf_clip_meter(word : std_logic_vector(39 downto 0)) return xf_clip_meter_t;
  function to_bits(fields : xf_clip_meter_t) return std_logic_vector;

  -- Setup's events, for the counters.
  type su_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_su_meter(word : std_logic_vector(39 downto 0)) return su_meter_t;
  function to_bits(fields : su_meter_t) return std_logic_vector;

  -- The edge rasteriser's events, for the counters.
  type ras_edge_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_ras_edge_meter(word : std_logic_vector(39 downto 0)) return ras_edge_meter_t;
  function to_bits(fields : ras_edge_meter_t) return std_logic_vector;

  -- The texture address unit's events, for the counters.
  type tx_address_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_tx_address_meter(word : std_logic_vector(39 downto 0)) return tx_address_meter_t;
  function to_bits(fields : tx_address_meter_t) return std_logic_vector;

  -- The texture filter's events, for the counters.
  type tx_filter_meter_t is record
    selector : unsigned(23 downto 0);  -- The selector that the block has latched.
    counts : unsigned(7 downto 0);  -- The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls. Bit 7 zeroes those three.
    pace : unsigned(7 downto 0);  -- For a section of XF, the clocks that it spends on a vertex.
  end record;
  function to_tx_filter_meter(word : std_logic_vector(39 downto 0)) return tx_filter_meter_t;
  function to_bits(fields : tx_filter_meter_t) return std_logic_vector;

  -- The performance counters' values.
  type perf_out_t is record
    count_0 : unsigned(31 downto 0);  -- A to D, and the vertex cache's lookups, misses and stalled clocks.
    count_1 : unsigned(31 downto 0);  -- A to D, and the vertex cache's lookups, misses and stalled clocks.
    count_2 : unsigned(31 downto 0);  -- A to D, and the vertex cache's lookups, misses and stalled clocks.
    count_3 : unsigned(31 downto 0);  -- A to D, and the vertex cache's lookups, misses and stalled clocks.
    count_4 : unsigned(31 downto 0);  -- A to D, and the vertex cache's lookups, misses and stalled clocks.
    count_5 : unsigned(31 downto 0);  -- A to D, and the vertex cache's lookups, misses and stalled clocks.
    count_6 : unsigned(31 downto 0);  -- A to D, and the vertex cache's lookups, misses and stalled clocks.
    pace : unsigned(7 downto 0);  -- The clocks that XF's slower section spends on a vertex.
  end record;
  function to_perf_out(word : std_logic_vector(231 downto 0)) return perf_out_t;
  function to_bits(fields : perf_out_t) return std_logic_vector;

  -- A group's read or write of the frame buffer, which the bench serves.
  type efb_access_t is record
    write : std_logic;  -- It is a write, and gets no answer.
    channel_b : std_logic;  -- Channel B, not A.
    address : unsigned(16 downto 0);  -- Column in bits 3:0, row in 10:4, bank in 16:11.
    word : unsigned(95 downto 0);  -- What is written.
  end record;
  function to_efb_access(word : std_logic_vector(114 downto 0)) return efb_access_t;
  function to_bits(fields : efb_access_t) return std_logic_vector;

  -- The operands of a float unit.
  type unit_operands_t is record
    a : unsigned(31 downto 0);  -- The first. IEEE 754
    b : unsigned(31 downto 0);  -- The second. IEEE 754
  end record;
  function to_unit_operands(word : std_logic_vector(63 downto 0)) return unit_operands_t;
  function to_bits(fields : unit_operands_t) return std_logic_vector;

  -- Its result.
  type unit_result_t is record
    value : unsigned(31 downto 0);  -- Every NaN is 0x7fc00000, and there is no negative zero. IEEE 754
  end record;
  function to_unit_result(word : std_logic_vector(31 downto 0)) return unit_result_t;
  function to_bits(fields : unit_result_t) return std_logic_vector;

end package;

package body gxsim_pkg is

  function to_cpu_access(word : std_logic_vector(100 downto 0)) return cpu_access_t is
    variable fields : cpu_access_t;
  begin
    fields.write := word(100);
    fields.address := unsigned(word(99 downto 68));
    fields.bytes := unsigned(word(67 downto 64));
    fields.data := unsigned(word(63 downto 0));
    return fields;
  end function;

  function to_bits(fields : cpu_access_t) return std_logic_vector is
    variable word : std_logic_vector(100 downto 0) := (others => '0');
  begin
    word(100) := fields.write;
    word(99 downto 68) := std_logic_vector(fields.address);
    word(67 downto 64) := std_logic_vector(fields.bytes);
    word(63 downto 0) := std_logic_vector(fields.data);
    return word;
  end function;

  function to_pi_reply(word : std_logic_vector(31 downto 0)) return pi_reply_t is
    variable fields : pi_reply_t;
  begin
    fields.value := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : pi_reply_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_pi_interrupt(word : std_logic_vector(2 downto 0)) return pi_interrupt_t is
    variable fields : pi_interrupt_t;
  begin
    fields.fifo := word(2);
    fields.token := word(1);
    fields.finish := word(0);
    return fields;
  end function;

  function to_bits(fields : pi_interrupt_t) return std_logic_vector is
    variable word : std_logic_vector(2 downto 0) := (others => '0');
  begin
    word(2) := fields.fifo;
    word(1) := fields.token;
    word(0) := fields.finish;
    return word;
  end function;

  function to_pi_line(word : std_logic_vector(287 downto 0)) return pi_line_t is
    variable fields : pi_line_t;
  begin
    fields.address := unsigned(word(287 downto 256));
    fields.data_0 := unsigned(word(255 downto 128));
    fields.data_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : pi_line_t) return std_logic_vector is
    variable word : std_logic_vector(287 downto 0) := (others => '0');
  begin
    word(287 downto 256) := std_logic_vector(fields.address);
    word(255 downto 128) := std_logic_vector(fields.data_0);
    word(127 downto 0) := std_logic_vector(fields.data_1);
    return word;
  end function;

  function to_pi_cp(word : std_logic_vector(64 downto 0)) return pi_cp_t is
    variable fields : pi_cp_t;
  begin
    fields.write := word(64);
    fields.address := unsigned(word(63 downto 32));
    fields.data := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : pi_cp_t) return std_logic_vector is
    variable word : std_logic_vector(64 downto 0) := (others => '0');
  begin
    word(64) := fields.write;
    word(63 downto 32) := std_logic_vector(fields.address);
    word(31 downto 0) := std_logic_vector(fields.data);
    return word;
  end function;

  function to_pi_pe(word : std_logic_vector(64 downto 0)) return pi_pe_t is
    variable fields : pi_pe_t;
  begin
    fields.write := word(64);
    fields.address := unsigned(word(63 downto 32));
    fields.data := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : pi_pe_t) return std_logic_vector is
    variable word : std_logic_vector(64 downto 0) := (others => '0');
  begin
    word(64) := fields.write;
    word(63 downto 32) := std_logic_vector(fields.address);
    word(31 downto 0) := std_logic_vector(fields.data);
    return word;
  end function;

  function to_pi_mem(word : std_logic_vector(64 downto 0)) return pi_mem_t is
    variable fields : pi_mem_t;
  begin
    fields.write := word(64);
    fields.address := unsigned(word(63 downto 32));
    fields.data := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : pi_mem_t) return std_logic_vector is
    variable word : std_logic_vector(64 downto 0) := (others => '0');
  begin
    word(64) := fields.write;
    word(63 downto 32) := std_logic_vector(fields.address);
    word(31 downto 0) := std_logic_vector(fields.data);
    return word;
  end function;

  function to_pi_vi(word : std_logic_vector(64 downto 0)) return pi_vi_t is
    variable fields : pi_vi_t;
  begin
    fields.write := word(64);
    fields.address := unsigned(word(63 downto 32));
    fields.data := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : pi_vi_t) return std_logic_vector is
    variable word : std_logic_vector(64 downto 0) := (others => '0');
  begin
    word(64) := fields.write;
    word(63 downto 32) := std_logic_vector(fields.address);
    word(31 downto 0) := std_logic_vector(fields.data);
    return word;
  end function;

  function to_mem_arbiter_grant(word : std_logic_vector(324 downto 0)) return mem_arbiter_grant_t is
    variable fields : mem_arbiter_grant_t;
  begin
    fields.kind := unsigned(word(324 downto 323));
    fields.read_client := unsigned(word(322 downto 320));
    fields.read_address := unsigned(word(319 downto 288));
    fields.write_address := unsigned(word(287 downto 256));
    fields.write_data_0 := unsigned(word(255 downto 128));
    fields.write_data_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : mem_arbiter_grant_t) return std_logic_vector is
    variable word : std_logic_vector(324 downto 0) := (others => '0');
  begin
    word(324 downto 323) := std_logic_vector(fields.kind);
    word(322 downto 320) := std_logic_vector(fields.read_client);
    word(319 downto 288) := std_logic_vector(fields.read_address);
    word(287 downto 256) := std_logic_vector(fields.write_address);
    word(255 downto 128) := std_logic_vector(fields.write_data_0);
    word(127 downto 0) := std_logic_vector(fields.write_data_1);
    return word;
  end function;

  function to_mem_arbiter_reply(word : std_logic_vector(31 downto 0)) return mem_arbiter_reply_t is
    variable fields : mem_arbiter_reply_t;
  begin
    fields.value := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : mem_arbiter_reply_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_mem_dram_ring(word : std_logic_vector(255 downto 0)) return mem_dram_ring_t is
    variable fields : mem_dram_ring_t;
  begin
    fields.value_0 := unsigned(word(255 downto 128));
    fields.value_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : mem_dram_ring_t) return std_logic_vector is
    variable word : std_logic_vector(255 downto 0) := (others => '0');
  begin
    word(255 downto 128) := std_logic_vector(fields.value_0);
    word(127 downto 0) := std_logic_vector(fields.value_1);
    return word;
  end function;

  function to_mem_dram_call(word : std_logic_vector(255 downto 0)) return mem_dram_call_t is
    variable fields : mem_dram_call_t;
  begin
    fields.value_0 := unsigned(word(255 downto 128));
    fields.value_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : mem_dram_call_t) return std_logic_vector is
    variable word : std_logic_vector(255 downto 0) := (others => '0');
  begin
    word(255 downto 128) := std_logic_vector(fields.value_0);
    word(127 downto 0) := std_logic_vector(fields.value_1);
    return word;
  end function;

  function to_mem_dram_vertex(word : std_logic_vector(255 downto 0)) return mem_dram_vertex_t is
    variable fields : mem_dram_vertex_t;
  begin
    fields.value_0 := unsigned(word(255 downto 128));
    fields.value_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : mem_dram_vertex_t) return std_logic_vector is
    variable word : std_logic_vector(255 downto 0) := (others => '0');
  begin
    word(255 downto 128) := std_logic_vector(fields.value_0);
    word(127 downto 0) := std_logic_vector(fields.value_1);
    return word;
  end function;

  function to_mem_dram_texture(word : std_logic_vector(255 downto 0)) return mem_dram_texture_t is
    variable fields : mem_dram_texture_t;
  begin
    fields.value_0 := unsigned(word(255 downto 128));
    fields.value_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : mem_dram_texture_t) return std_logic_vector is
    variable word : std_logic_vector(255 downto 0) := (others => '0');
  begin
    word(255 downto 128) := std_logic_vector(fields.value_0);
    word(127 downto 0) := std_logic_vector(fields.value_1);
    return word;
  end function;

  function to_mem_dram_video(word : std_logic_vector(255 downto 0)) return mem_dram_video_t is
    variable fields : mem_dram_video_t;
  begin
    fields.value_0 := unsigned(word(255 downto 128));
    fields.value_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : mem_dram_video_t) return std_logic_vector is
    variable word : std_logic_vector(255 downto 0) := (others => '0');
  begin
    word(255 downto 128) := std_logic_vector(fields.value_0);
    word(127 downto 0) := std_logic_vector(fields.value_1);
    return word;
  end function;

  function to_cp_fifo_read(word : std_logic_vector(31 downto 0)) return cp_fifo_read_t is
    variable fields : cp_fifo_read_t;
  begin
    fields.address := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_fifo_read_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.address);
    return word;
  end function;

  function to_cp_fifo_line(word : std_logic_vector(255 downto 0)) return cp_fifo_line_t is
    variable fields : cp_fifo_line_t;
  begin
    fields.value_0 := unsigned(word(255 downto 128));
    fields.value_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_fifo_line_t) return std_logic_vector is
    variable word : std_logic_vector(255 downto 0) := (others => '0');
  begin
    word(255 downto 128) := std_logic_vector(fields.value_0);
    word(127 downto 0) := std_logic_vector(fields.value_1);
    return word;
  end function;

  function to_cp_fifo_reply(word : std_logic_vector(31 downto 0)) return cp_fifo_reply_t is
    variable fields : cp_fifo_reply_t;
  begin
    fields.value := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_fifo_reply_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_cp_fifo_interrupt(word : std_logic_vector(0 downto 0)) return cp_fifo_interrupt_t is
    variable fields : cp_fifo_interrupt_t;
  begin
    fields.value := word(0);
    return fields;
  end function;

  function to_bits(fields : cp_fifo_interrupt_t) return std_logic_vector is
    variable word : std_logic_vector(0 downto 0) := (others => '0');
  begin
    word(0) := fields.value;
    return word;
  end function;

  function to_cp_call_read(word : std_logic_vector(31 downto 0)) return cp_call_read_t is
    variable fields : cp_call_read_t;
  begin
    fields.address := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_call_read_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.address);
    return word;
  end function;

  function to_cp_call_line(word : std_logic_vector(255 downto 0)) return cp_call_line_t is
    variable fields : cp_call_line_t;
  begin
    fields.value_0 := unsigned(word(255 downto 128));
    fields.value_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_call_line_t) return std_logic_vector is
    variable word : std_logic_vector(255 downto 0) := (others => '0');
  begin
    word(255 downto 128) := std_logic_vector(fields.value_0);
    word(127 downto 0) := std_logic_vector(fields.value_1);
    return word;
  end function;

  function to_cpu_stop(word : std_logic_vector(63 downto 0)) return cpu_stop_t is
    variable fields : cpu_stop_t;
  begin
    fields.value := unsigned(word(63 downto 0));
    return fields;
  end function;

  function to_bits(fields : cpu_stop_t) return std_logic_vector is
    variable word : std_logic_vector(63 downto 0) := (others => '0');
  begin
    word(63 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_cp_parser_list(word : std_logic_vector(44 downto 0)) return cp_parser_list_t is
    variable fields : cp_parser_list_t;
  begin
    fields.start := unsigned(word(44 downto 21));
    fields.length := unsigned(word(20 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_parser_list_t) return std_logic_vector is
    variable word : std_logic_vector(44 downto 0) := (others => '0');
  begin
    word(44 downto 21) := std_logic_vector(fields.start);
    word(20 downto 0) := std_logic_vector(fields.length);
    return word;
  end function;

  function to_cp_parser_idle(word : std_logic_vector(0 downto 0)) return cp_parser_idle_t is
    variable fields : cp_parser_idle_t;
  begin
    fields.value := word(0);
    return fields;
  end function;

  function to_bits(fields : cp_parser_idle_t) return std_logic_vector is
    variable word : std_logic_vector(0 downto 0) := (others => '0');
  begin
    word(0) := fields.value;
    return word;
  end function;

  function to_cp_parser_out(word : std_logic_vector(204 downto 0)) return cp_parser_out_t is
    variable fields : cp_parser_out_t;
  begin
    fields.kind := word(204);
    fields.command_kind := unsigned(word(203 downto 200));
    fields.command_address := unsigned(word(199 downto 168));
    fields.command_value := unsigned(word(167 downto 136));
    fields.slot := unsigned(word(135 downto 132));
    fields.last := word(131);
    fields.skip := word(130);
    fields.bytes := unsigned(word(129 downto 126));
    fields.indexed := word(125);
    fields.address := unsigned(word(124 downto 96));
    fields.data_0 := unsigned(word(95 downto 64));
    fields.data_1 := unsigned(word(63 downto 32));
    fields.data_2 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_parser_out_t) return std_logic_vector is
    variable word : std_logic_vector(204 downto 0) := (others => '0');
  begin
    word(204) := fields.kind;
    word(203 downto 200) := std_logic_vector(fields.command_kind);
    word(199 downto 168) := std_logic_vector(fields.command_address);
    word(167 downto 136) := std_logic_vector(fields.command_value);
    word(135 downto 132) := std_logic_vector(fields.slot);
    word(131) := fields.last;
    word(130) := fields.skip;
    word(129 downto 126) := std_logic_vector(fields.bytes);
    word(125) := fields.indexed;
    word(124 downto 96) := std_logic_vector(fields.address);
    word(95 downto 64) := std_logic_vector(fields.data_0);
    word(63 downto 32) := std_logic_vector(fields.data_1);
    word(31 downto 0) := std_logic_vector(fields.data_2);
    return word;
  end function;

  function to_cpu_vertex_snoop(word : std_logic_vector(71 downto 0)) return cpu_vertex_snoop_t is
    variable fields : cpu_vertex_snoop_t;
  begin
    fields.first := unsigned(word(71 downto 48));
    fields.last := unsigned(word(47 downto 24));
    fields.decoded := unsigned(word(23 downto 0));
    return fields;
  end function;

  function to_bits(fields : cpu_vertex_snoop_t) return std_logic_vector is
    variable word : std_logic_vector(71 downto 0) := (others => '0');
  begin
    word(71 downto 48) := std_logic_vector(fields.first);
    word(47 downto 24) := std_logic_vector(fields.last);
    word(23 downto 0) := std_logic_vector(fields.decoded);
    return word;
  end function;

  function to_vcache_read(word : std_logic_vector(31 downto 0)) return vcache_read_t is
    variable fields : vcache_read_t;
  begin
    fields.address := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : vcache_read_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.address);
    return word;
  end function;

  function to_vcache_out(word : std_logic_vector(204 downto 0)) return vcache_out_t is
    variable fields : vcache_out_t;
  begin
    fields.kind := word(204);
    fields.command_kind := unsigned(word(203 downto 200));
    fields.command_address := unsigned(word(199 downto 168));
    fields.command_value := unsigned(word(167 downto 136));
    fields.slot := unsigned(word(135 downto 132));
    fields.last := word(131);
    fields.skip := word(130);
    fields.bytes := unsigned(word(129 downto 126));
    fields.indexed := word(125);
    fields.address := unsigned(word(124 downto 96));
    fields.data_0 := unsigned(word(95 downto 64));
    fields.data_1 := unsigned(word(63 downto 32));
    fields.data_2 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : vcache_out_t) return std_logic_vector is
    variable word : std_logic_vector(204 downto 0) := (others => '0');
  begin
    word(204) := fields.kind;
    word(203 downto 200) := std_logic_vector(fields.command_kind);
    word(199 downto 168) := std_logic_vector(fields.command_address);
    word(167 downto 136) := std_logic_vector(fields.command_value);
    word(135 downto 132) := std_logic_vector(fields.slot);
    word(131) := fields.last;
    word(130) := fields.skip;
    word(129 downto 126) := std_logic_vector(fields.bytes);
    word(125) := fields.indexed;
    word(124 downto 96) := std_logic_vector(fields.address);
    word(95 downto 64) := std_logic_vector(fields.data_0);
    word(63 downto 32) := std_logic_vector(fields.data_1);
    word(31 downto 0) := std_logic_vector(fields.data_2);
    return word;
  end function;

  function to_cp_format_out(word : std_logic_vector(1083 downto 0)) return cp_format_out_t is
    variable fields : cp_format_out_t;
  begin
    fields.kind := word(1083);
    fields.command_kind := unsigned(word(1082 downto 1079));
    fields.command_address := unsigned(word(1078 downto 1047));
    fields.command_value := unsigned(word(1046 downto 1015));
    fields.indexed_matrices := word(1014);
    fields.matrices_0 := unsigned(word(1013 downto 1008));
    fields.matrices_1 := unsigned(word(1007 downto 1002));
    fields.matrices_2 := unsigned(word(1001 downto 996));
    fields.matrices_3 := unsigned(word(995 downto 990));
    fields.matrices_4 := unsigned(word(989 downto 984));
    fields.matrices_5 := unsigned(word(983 downto 978));
    fields.matrices_6 := unsigned(word(977 downto 972));
    fields.matrices_7 := unsigned(word(971 downto 966));
    fields.matrices_8 := unsigned(word(965 downto 960));
    fields.position_0 := unsigned(word(959 downto 928));
    fields.position_1 := unsigned(word(927 downto 896));
    fields.position_2 := unsigned(word(895 downto 864));
    fields.normals_0_0 := unsigned(word(863 downto 832));
    fields.normals_0_1 := unsigned(word(831 downto 800));
    fields.normals_0_2 := unsigned(word(799 downto 768));
    fields.normals_1_0 := unsigned(word(767 downto 736));
    fields.normals_1_1 := unsigned(word(735 downto 704));
    fields.normals_1_2 := unsigned(word(703 downto 672));
    fields.normals_2_0 := unsigned(word(671 downto 640));
    fields.normals_2_1 := unsigned(word(639 downto 608));
    fields.normals_2_2 := unsigned(word(607 downto 576));
    fields.colours_0 := unsigned(word(575 downto 544));
    fields.colours_1 := unsigned(word(543 downto 512));
    fields.coordinates_0_0 := unsigned(word(511 downto 480));
    fields.coordinates_0_1 := unsigned(word(479 downto 448));
    fields.coordinates_1_0 := unsigned(word(447 downto 416));
    fields.coordinates_1_1 := unsigned(word(415 downto 384));
    fields.coordinates_2_0 := unsigned(word(383 downto 352));
    fields.coordinates_2_1 := unsigned(word(351 downto 320));
    fields.coordinates_3_0 := unsigned(word(319 downto 288));
    fields.coordinates_3_1 := unsigned(word(287 downto 256));
    fields.coordinates_4_0 := unsigned(word(255 downto 224));
    fields.coordinates_4_1 := unsigned(word(223 downto 192));
    fields.coordinates_5_0 := unsigned(word(191 downto 160));
    fields.coordinates_5_1 := unsigned(word(159 downto 128));
    fields.coordinates_6_0 := unsigned(word(127 downto 96));
    fields.coordinates_6_1 := unsigned(word(95 downto 64));
    fields.coordinates_7_0 := unsigned(word(63 downto 32));
    fields.coordinates_7_1 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_format_out_t) return std_logic_vector is
    variable word : std_logic_vector(1083 downto 0) := (others => '0');
  begin
    word(1083) := fields.kind;
    word(1082 downto 1079) := std_logic_vector(fields.command_kind);
    word(1078 downto 1047) := std_logic_vector(fields.command_address);
    word(1046 downto 1015) := std_logic_vector(fields.command_value);
    word(1014) := fields.indexed_matrices;
    word(1013 downto 1008) := std_logic_vector(fields.matrices_0);
    word(1007 downto 1002) := std_logic_vector(fields.matrices_1);
    word(1001 downto 996) := std_logic_vector(fields.matrices_2);
    word(995 downto 990) := std_logic_vector(fields.matrices_3);
    word(989 downto 984) := std_logic_vector(fields.matrices_4);
    word(983 downto 978) := std_logic_vector(fields.matrices_5);
    word(977 downto 972) := std_logic_vector(fields.matrices_6);
    word(971 downto 966) := std_logic_vector(fields.matrices_7);
    word(965 downto 960) := std_logic_vector(fields.matrices_8);
    word(959 downto 928) := std_logic_vector(fields.position_0);
    word(927 downto 896) := std_logic_vector(fields.position_1);
    word(895 downto 864) := std_logic_vector(fields.position_2);
    word(863 downto 832) := std_logic_vector(fields.normals_0_0);
    word(831 downto 800) := std_logic_vector(fields.normals_0_1);
    word(799 downto 768) := std_logic_vector(fields.normals_0_2);
    word(767 downto 736) := std_logic_vector(fields.normals_1_0);
    word(735 downto 704) := std_logic_vector(fields.normals_1_1);
    word(703 downto 672) := std_logic_vector(fields.normals_1_2);
    word(671 downto 640) := std_logic_vector(fields.normals_2_0);
    word(639 downto 608) := std_logic_vector(fields.normals_2_1);
    word(607 downto 576) := std_logic_vector(fields.normals_2_2);
    word(575 downto 544) := std_logic_vector(fields.colours_0);
    word(543 downto 512) := std_logic_vector(fields.colours_1);
    word(511 downto 480) := std_logic_vector(fields.coordinates_0_0);
    word(479 downto 448) := std_logic_vector(fields.coordinates_0_1);
    word(447 downto 416) := std_logic_vector(fields.coordinates_1_0);
    word(415 downto 384) := std_logic_vector(fields.coordinates_1_1);
    word(383 downto 352) := std_logic_vector(fields.coordinates_2_0);
    word(351 downto 320) := std_logic_vector(fields.coordinates_2_1);
    word(319 downto 288) := std_logic_vector(fields.coordinates_3_0);
    word(287 downto 256) := std_logic_vector(fields.coordinates_3_1);
    word(255 downto 224) := std_logic_vector(fields.coordinates_4_0);
    word(223 downto 192) := std_logic_vector(fields.coordinates_4_1);
    word(191 downto 160) := std_logic_vector(fields.coordinates_5_0);
    word(159 downto 128) := std_logic_vector(fields.coordinates_5_1);
    word(127 downto 96) := std_logic_vector(fields.coordinates_6_0);
    word(95 downto 64) := std_logic_vector(fields.coordinates_6_1);
    word(63 downto 32) := std_logic_vector(fields.coordinates_7_0);
    word(31 downto 0) := std_logic_vector(fields.coordinates_7_1);
    return word;
  end function;

  function to_xf_transform_out(word : std_logic_vector(1417 downto 0)) return xf_transform_out_t is
    variable fields : xf_transform_out_t;
  begin
    fields.kind := word(1417);
    fields.command_kind := unsigned(word(1416 downto 1413));
    fields.command_address := unsigned(word(1412 downto 1381));
    fields.command_value := unsigned(word(1380 downto 1349));
    fields.eye_0 := unsigned(word(1348 downto 1317));
    fields.eye_1 := unsigned(word(1316 downto 1285));
    fields.eye_2 := unsigned(word(1284 downto 1253));
    fields.normal_row := unsigned(word(1252 downto 1248));
    fields.normals_0_0 := unsigned(word(1247 downto 1216));
    fields.normals_0_1 := unsigned(word(1215 downto 1184));
    fields.normals_0_2 := unsigned(word(1183 downto 1152));
    fields.normals_1_0 := unsigned(word(1151 downto 1120));
    fields.normals_1_1 := unsigned(word(1119 downto 1088));
    fields.normals_1_2 := unsigned(word(1087 downto 1056));
    fields.normals_2_0 := unsigned(word(1055 downto 1024));
    fields.normals_2_1 := unsigned(word(1023 downto 992));
    fields.normals_2_2 := unsigned(word(991 downto 960));
    fields.clip_0 := unsigned(word(959 downto 928));
    fields.clip_1 := unsigned(word(927 downto 896));
    fields.clip_2 := unsigned(word(895 downto 864));
    fields.clip_3 := unsigned(word(863 downto 832));
    fields.colours_0 := unsigned(word(831 downto 800));
    fields.colours_1 := unsigned(word(799 downto 768));
    fields.coordinates_0_0 := unsigned(word(767 downto 736));
    fields.coordinates_0_1 := unsigned(word(735 downto 704));
    fields.coordinates_0_2 := unsigned(word(703 downto 672));
    fields.coordinates_1_0 := unsigned(word(671 downto 640));
    fields.coordinates_1_1 := unsigned(word(639 downto 608));
    fields.coordinates_1_2 := unsigned(word(607 downto 576));
    fields.coordinates_2_0 := unsigned(word(575 downto 544));
    fields.coordinates_2_1 := unsigned(word(543 downto 512));
    fields.coordinates_2_2 := unsigned(word(511 downto 480));
    fields.coordinates_3_0 := unsigned(word(479 downto 448));
    fields.coordinates_3_1 := unsigned(word(447 downto 416));
    fields.coordinates_3_2 := unsigned(word(415 downto 384));
    fields.coordinates_4_0 := unsigned(word(383 downto 352));
    fields.coordinates_4_1 := unsigned(word(351 downto 320));
    fields.coordinates_4_2 := unsigned(word(319 downto 288));
    fields.coordinates_5_0 := unsigned(word(287 downto 256));
    fields.coordinates_5_1 := unsigned(word(255 downto 224));
    fields.coordinates_5_2 := unsigned(word(223 downto 192));
    fields.coordinates_6_0 := unsigned(word(191 downto 160));
    fields.coordinates_6_1 := unsigned(word(159 downto 128));
    fields.coordinates_6_2 := unsigned(word(127 downto 96));
    fields.coordinates_7_0 := unsigned(word(95 downto 64));
    fields.coordinates_7_1 := unsigned(word(63 downto 32));
    fields.coordinates_7_2 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : xf_transform_out_t) return std_logic_vector is
    variable word : std_logic_vector(1417 downto 0) := (others => '0');
  begin
    word(1417) := fields.kind;
    word(1416 downto 1413) := std_logic_vector(fields.command_kind);
    word(1412 downto 1381) := std_logic_vector(fields.command_address);
    word(1380 downto 1349) := std_logic_vector(fields.command_value);
    word(1348 downto 1317) := std_logic_vector(fields.eye_0);
    word(1316 downto 1285) := std_logic_vector(fields.eye_1);
    word(1284 downto 1253) := std_logic_vector(fields.eye_2);
    word(1252 downto 1248) := std_logic_vector(fields.normal_row);
    word(1247 downto 1216) := std_logic_vector(fields.normals_0_0);
    word(1215 downto 1184) := std_logic_vector(fields.normals_0_1);
    word(1183 downto 1152) := std_logic_vector(fields.normals_0_2);
    word(1151 downto 1120) := std_logic_vector(fields.normals_1_0);
    word(1119 downto 1088) := std_logic_vector(fields.normals_1_1);
    word(1087 downto 1056) := std_logic_vector(fields.normals_1_2);
    word(1055 downto 1024) := std_logic_vector(fields.normals_2_0);
    word(1023 downto 992) := std_logic_vector(fields.normals_2_1);
    word(991 downto 960) := std_logic_vector(fields.normals_2_2);
    word(959 downto 928) := std_logic_vector(fields.clip_0);
    word(927 downto 896) := std_logic_vector(fields.clip_1);
    word(895 downto 864) := std_logic_vector(fields.clip_2);
    word(863 downto 832) := std_logic_vector(fields.clip_3);
    word(831 downto 800) := std_logic_vector(fields.colours_0);
    word(799 downto 768) := std_logic_vector(fields.colours_1);
    word(767 downto 736) := std_logic_vector(fields.coordinates_0_0);
    word(735 downto 704) := std_logic_vector(fields.coordinates_0_1);
    word(703 downto 672) := std_logic_vector(fields.coordinates_0_2);
    word(671 downto 640) := std_logic_vector(fields.coordinates_1_0);
    word(639 downto 608) := std_logic_vector(fields.coordinates_1_1);
    word(607 downto 576) := std_logic_vector(fields.coordinates_1_2);
    word(575 downto 544) := std_logic_vector(fields.coordinates_2_0);
    word(543 downto 512) := std_logic_vector(fields.coordinates_2_1);
    word(511 downto 480) := std_logic_vector(fields.coordinates_2_2);
    word(479 downto 448) := std_logic_vector(fields.coordinates_3_0);
    word(447 downto 416) := std_logic_vector(fields.coordinates_3_1);
    word(415 downto 384) := std_logic_vector(fields.coordinates_3_2);
    word(383 downto 352) := std_logic_vector(fields.coordinates_4_0);
    word(351 downto 320) := std_logic_vector(fields.coordinates_4_1);
    word(319 downto 288) := std_logic_vector(fields.coordinates_4_2);
    word(287 downto 256) := std_logic_vector(fields.coordinates_5_0);
    word(255 downto 224) := std_logic_vector(fields.coordinates_5_1);
    word(223 downto 192) := std_logic_vector(fields.coordinates_5_2);
    word(191 downto 160) := std_logic_vector(fields.coordinates_6_0);
    word(159 downto 128) := std_logic_vector(fields.coordinates_6_1);
    word(127 downto 96) := std_logic_vector(fields.coordinates_6_2);
    word(95 downto 64) := std_logic_vector(fields.coordinates_7_0);
    word(63 downto 32) := std_logic_vector(fields.coordinates_7_1);
    word(31 downto 0) := std_logic_vector(fields.coordinates_7_2);
    return word;
  end function;

  function to_xf_light_out(word : std_logic_vector(1028 downto 0)) return xf_light_out_t is
    variable fields : xf_light_out_t;
  begin
    fields.kind := word(1028);
    fields.command_kind := unsigned(word(1027 downto 1024));
    fields.command_address := unsigned(word(1023 downto 992));
    fields.command_value := unsigned(word(991 downto 960));
    fields.clip_0 := unsigned(word(959 downto 928));
    fields.clip_1 := unsigned(word(927 downto 896));
    fields.clip_2 := unsigned(word(895 downto 864));
    fields.clip_3 := unsigned(word(863 downto 832));
    fields.colours_0 := unsigned(word(831 downto 800));
    fields.colours_1 := unsigned(word(799 downto 768));
    fields.coordinates_0_0 := unsigned(word(767 downto 736));
    fields.coordinates_0_1 := unsigned(word(735 downto 704));
    fields.coordinates_0_2 := unsigned(word(703 downto 672));
    fields.coordinates_1_0 := unsigned(word(671 downto 640));
    fields.coordinates_1_1 := unsigned(word(639 downto 608));
    fields.coordinates_1_2 := unsigned(word(607 downto 576));
    fields.coordinates_2_0 := unsigned(word(575 downto 544));
    fields.coordinates_2_1 := unsigned(word(543 downto 512));
    fields.coordinates_2_2 := unsigned(word(511 downto 480));
    fields.coordinates_3_0 := unsigned(word(479 downto 448));
    fields.coordinates_3_1 := unsigned(word(447 downto 416));
    fields.coordinates_3_2 := unsigned(word(415 downto 384));
    fields.coordinates_4_0 := unsigned(word(383 downto 352));
    fields.coordinates_4_1 := unsigned(word(351 downto 320));
    fields.coordinates_4_2 := unsigned(word(319 downto 288));
    fields.coordinates_5_0 := unsigned(word(287 downto 256));
    fields.coordinates_5_1 := unsigned(word(255 downto 224));
    fields.coordinates_5_2 := unsigned(word(223 downto 192));
    fields.coordinates_6_0 := unsigned(word(191 downto 160));
    fields.coordinates_6_1 := unsigned(word(159 downto 128));
    fields.coordinates_6_2 := unsigned(word(127 downto 96));
    fields.coordinates_7_0 := unsigned(word(95 downto 64));
    fields.coordinates_7_1 := unsigned(word(63 downto 32));
    fields.coordinates_7_2 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : xf_light_out_t) return std_logic_vector is
    variable word : std_logic_vector(1028 downto 0) := (others => '0');
  begin
    word(1028) := fields.kind;
    word(1027 downto 1024) := std_logic_vector(fields.command_kind);
    word(1023 downto 992) := std_logic_vector(fields.command_address);
    word(991 downto 960) := std_logic_vector(fields.command_value);
    word(959 downto 928) := std_logic_vector(fields.clip_0);
    word(927 downto 896) := std_logic_vector(fields.clip_1);
    word(895 downto 864) := std_logic_vector(fields.clip_2);
    word(863 downto 832) := std_logic_vector(fields.clip_3);
    word(831 downto 800) := std_logic_vector(fields.colours_0);
    word(799 downto 768) := std_logic_vector(fields.colours_1);
    word(767 downto 736) := std_logic_vector(fields.coordinates_0_0);
    word(735 downto 704) := std_logic_vector(fields.coordinates_0_1);
    word(703 downto 672) := std_logic_vector(fields.coordinates_0_2);
    word(671 downto 640) := std_logic_vector(fields.coordinates_1_0);
    word(639 downto 608) := std_logic_vector(fields.coordinates_1_1);
    word(607 downto 576) := std_logic_vector(fields.coordinates_1_2);
    word(575 downto 544) := std_logic_vector(fields.coordinates_2_0);
    word(543 downto 512) := std_logic_vector(fields.coordinates_2_1);
    word(511 downto 480) := std_logic_vector(fields.coordinates_2_2);
    word(479 downto 448) := std_logic_vector(fields.coordinates_3_0);
    word(447 downto 416) := std_logic_vector(fields.coordinates_3_1);
    word(415 downto 384) := std_logic_vector(fields.coordinates_3_2);
    word(383 downto 352) := std_logic_vector(fields.coordinates_4_0);
    word(351 downto 320) := std_logic_vector(fields.coordinates_4_1);
    word(319 downto 288) := std_logic_vector(fields.coordinates_4_2);
    word(287 downto 256) := std_logic_vector(fields.coordinates_5_0);
    word(255 downto 224) := std_logic_vector(fields.coordinates_5_1);
    word(223 downto 192) := std_logic_vector(fields.coordinates_5_2);
    word(191 downto 160) := std_logic_vector(fields.coordinates_6_0);
    word(159 downto 128) := std_logic_vector(fields.coordinates_6_1);
    word(127 downto 96) := std_logic_vector(fields.coordinates_6_2);
    word(95 downto 64) := std_logic_vector(fields.coordinates_7_0);
    word(63 downto 32) := std_logic_vector(fields.coordinates_7_1);
    word(31 downto 0) := std_logic_vector(fields.coordinates_7_2);
    return word;
  end function;

  function to_xf_clip_out(word : std_logic_vector(995 downto 0)) return xf_clip_out_t is
    variable fields : xf_clip_out_t;
  begin
    fields.kind := unsigned(word(995 downto 994));
    fields.write_address := unsigned(word(993 downto 986));
    fields.write_value := unsigned(word(985 downto 962));
    fields.shape := unsigned(word(961 downto 960));
    fields.position_0 := unsigned(word(959 downto 928));
    fields.position_1 := unsigned(word(927 downto 896));
    fields.position_2 := unsigned(word(895 downto 864));
    fields.inverse_w := unsigned(word(863 downto 832));
    fields.colours_0 := unsigned(word(831 downto 800));
    fields.colours_1 := unsigned(word(799 downto 768));
    fields.coordinates_0_0 := unsigned(word(767 downto 736));
    fields.coordinates_0_1 := unsigned(word(735 downto 704));
    fields.coordinates_0_2 := unsigned(word(703 downto 672));
    fields.coordinates_1_0 := unsigned(word(671 downto 640));
    fields.coordinates_1_1 := unsigned(word(639 downto 608));
    fields.coordinates_1_2 := unsigned(word(607 downto 576));
    fields.coordinates_2_0 := unsigned(word(575 downto 544));
    fields.coordinates_2_1 := unsigned(word(543 downto 512));
    fields.coordinates_2_2 := unsigned(word(511 downto 480));
    fields.coordinates_3_0 := unsigned(word(479 downto 448));
    fields.coordinates_3_1 := unsigned(word(447 downto 416));
    fields.coordinates_3_2 := unsigned(word(415 downto 384));
    fields.coordinates_4_0 := unsigned(word(383 downto 352));
    fields.coordinates_4_1 := unsigned(word(351 downto 320));
    fields.coordinates_4_2 := unsigned(word(319 downto 288));
    fields.coordinates_5_0 := unsigned(word(287 downto 256));
    fields.coordinates_5_1 := unsigned(word(255 downto 224));
    fields.coordinates_5_2 := unsigned(word(223 downto 192));
    fields.coordinates_6_0 := unsigned(word(191 downto 160));
    fields.coordinates_6_1 := unsigned(word(159 downto 128));
    fields.coordinates_6_2 := unsigned(word(127 downto 96));
    fields.coordinates_7_0 := unsigned(word(95 downto 64));
    fields.coordinates_7_1 := unsigned(word(63 downto 32));
    fields.coordinates_7_2 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : xf_clip_out_t) return std_logic_vector is
    variable word : std_logic_vector(995 downto 0) := (others => '0');
  begin
    word(995 downto 994) := std_logic_vector(fields.kind);
    word(993 downto 986) := std_logic_vector(fields.write_address);
    word(985 downto 962) := std_logic_vector(fields.write_value);
    word(961 downto 960) := std_logic_vector(fields.shape);
    word(959 downto 928) := std_logic_vector(fields.position_0);
    word(927 downto 896) := std_logic_vector(fields.position_1);
    word(895 downto 864) := std_logic_vector(fields.position_2);
    word(863 downto 832) := std_logic_vector(fields.inverse_w);
    word(831 downto 800) := std_logic_vector(fields.colours_0);
    word(799 downto 768) := std_logic_vector(fields.colours_1);
    word(767 downto 736) := std_logic_vector(fields.coordinates_0_0);
    word(735 downto 704) := std_logic_vector(fields.coordinates_0_1);
    word(703 downto 672) := std_logic_vector(fields.coordinates_0_2);
    word(671 downto 640) := std_logic_vector(fields.coordinates_1_0);
    word(639 downto 608) := std_logic_vector(fields.coordinates_1_1);
    word(607 downto 576) := std_logic_vector(fields.coordinates_1_2);
    word(575 downto 544) := std_logic_vector(fields.coordinates_2_0);
    word(543 downto 512) := std_logic_vector(fields.coordinates_2_1);
    word(511 downto 480) := std_logic_vector(fields.coordinates_2_2);
    word(479 downto 448) := std_logic_vector(fields.coordinates_3_0);
    word(447 downto 416) := std_logic_vector(fields.coordinates_3_1);
    word(415 downto 384) := std_logic_vector(fields.coordinates_3_2);
    word(383 downto 352) := std_logic_vector(fields.coordinates_4_0);
    word(351 downto 320) := std_logic_vector(fields.coordinates_4_1);
    word(319 downto 288) := std_logic_vector(fields.coordinates_4_2);
    word(287 downto 256) := std_logic_vector(fields.coordinates_5_0);
    word(255 downto 224) := std_logic_vector(fields.coordinates_5_1);
    word(223 downto 192) := std_logic_vector(fields.coordinates_5_2);
    word(191 downto 160) := std_logic_vector(fields.coordinates_6_0);
    word(159 downto 128) := std_logic_vector(fields.coordinates_6_1);
    word(127 downto 96) := std_logic_vector(fields.coordinates_6_2);
    word(95 downto 64) := std_logic_vector(fields.coordinates_7_0);
    word(63 downto 32) := std_logic_vector(fields.coordinates_7_1);
    word(31 downto 0) := std_logic_vector(fields.coordinates_7_2);
    return word;
  end function;

  function to_su_triangle(word : std_logic_vector(425 downto 0)) return su_triangle_t is
    variable fields : su_triangle_t;
  begin
    fields.kind := unsigned(word(425 downto 424));
    fields.write_address := unsigned(word(423 downto 416));
    fields.write_value := unsigned(word(415 downto 392));
    fields.corners_0_x := signed(word(391 downto 372));
    fields.corners_0_y := signed(word(371 downto 352));
    fields.corners_1_x := signed(word(351 downto 332));
    fields.corners_1_y := signed(word(331 downto 312));
    fields.corners_2_x := signed(word(311 downto 292));
    fields.corners_2_y := signed(word(291 downto 272));
    fields.left := unsigned(word(271 downto 262));
    fields.right := unsigned(word(261 downto 252));
    fields.top := unsigned(word(251 downto 242));
    fields.bottom := unsigned(word(241 downto 232));
    fields.depth_origin_x := signed(word(231 downto 212));
    fields.depth_origin_y := signed(word(211 downto 192));
    fields.depth_value := unsigned(word(191 downto 128));
    fields.depth_ddx := unsigned(word(127 downto 64));
    fields.depth_ddy := unsigned(word(63 downto 0));
    return fields;
  end function;

  function to_bits(fields : su_triangle_t) return std_logic_vector is
    variable word : std_logic_vector(425 downto 0) := (others => '0');
  begin
    word(425 downto 424) := std_logic_vector(fields.kind);
    word(423 downto 416) := std_logic_vector(fields.write_address);
    word(415 downto 392) := std_logic_vector(fields.write_value);
    word(391 downto 372) := std_logic_vector(fields.corners_0_x);
    word(371 downto 352) := std_logic_vector(fields.corners_0_y);
    word(351 downto 332) := std_logic_vector(fields.corners_1_x);
    word(331 downto 312) := std_logic_vector(fields.corners_1_y);
    word(311 downto 292) := std_logic_vector(fields.corners_2_x);
    word(291 downto 272) := std_logic_vector(fields.corners_2_y);
    word(271 downto 262) := std_logic_vector(fields.left);
    word(261 downto 252) := std_logic_vector(fields.right);
    word(251 downto 242) := std_logic_vector(fields.top);
    word(241 downto 232) := std_logic_vector(fields.bottom);
    word(231 downto 212) := std_logic_vector(fields.depth_origin_x);
    word(211 downto 192) := std_logic_vector(fields.depth_origin_y);
    word(191 downto 128) := std_logic_vector(fields.depth_value);
    word(127 downto 64) := std_logic_vector(fields.depth_ddx);
    word(63 downto 0) := std_logic_vector(fields.depth_ddy);
    return word;
  end function;

  function to_su_coordinates(word : std_logic_vector(2343 downto 0)) return su_coordinates_t is
    variable fields : su_coordinates_t;
  begin
    fields.origin_x := signed(word(2343 downto 2324));
    fields.origin_y := signed(word(2323 downto 2304));
    fields.value_0_value_0 := unsigned(word(2303 downto 2272));
    fields.value_0_value_1 := unsigned(word(2271 downto 2240));
    fields.value_0_value_2 := unsigned(word(2239 downto 2208));
    fields.value_0_ddx_0 := unsigned(word(2207 downto 2176));
    fields.value_0_ddx_1 := unsigned(word(2175 downto 2144));
    fields.value_0_ddx_2 := unsigned(word(2143 downto 2112));
    fields.value_0_ddy_0 := unsigned(word(2111 downto 2080));
    fields.value_0_ddy_1 := unsigned(word(2079 downto 2048));
    fields.value_0_ddy_2 := unsigned(word(2047 downto 2016));
    fields.value_1_value_0 := unsigned(word(2015 downto 1984));
    fields.value_1_value_1 := unsigned(word(1983 downto 1952));
    fields.value_1_value_2 := unsigned(word(1951 downto 1920));
    fields.value_1_ddx_0 := unsigned(word(1919 downto 1888));
    fields.value_1_ddx_1 := unsigned(word(1887 downto 1856));
    fields.value_1_ddx_2 := unsigned(word(1855 downto 1824));
    fields.value_1_ddy_0 := unsigned(word(1823 downto 1792));
    fields.value_1_ddy_1 := unsigned(word(1791 downto 1760));
    fields.value_1_ddy_2 := unsigned(word(1759 downto 1728));
    fields.value_2_value_0 := unsigned(word(1727 downto 1696));
    fields.value_2_value_1 := unsigned(word(1695 downto 1664));
    fields.value_2_value_2 := unsigned(word(1663 downto 1632));
    fields.value_2_ddx_0 := unsigned(word(1631 downto 1600));
    fields.value_2_ddx_1 := unsigned(word(1599 downto 1568));
    fields.value_2_ddx_2 := unsigned(word(1567 downto 1536));
    fields.value_2_ddy_0 := unsigned(word(1535 downto 1504));
    fields.value_2_ddy_1 := unsigned(word(1503 downto 1472));
    fields.value_2_ddy_2 := unsigned(word(1471 downto 1440));
    fields.value_3_value_0 := unsigned(word(1439 downto 1408));
    fields.value_3_value_1 := unsigned(word(1407 downto 1376));
    fields.value_3_value_2 := unsigned(word(1375 downto 1344));
    fields.value_3_ddx_0 := unsigned(word(1343 downto 1312));
    fields.value_3_ddx_1 := unsigned(word(1311 downto 1280));
    fields.value_3_ddx_2 := unsigned(word(1279 downto 1248));
    fields.value_3_ddy_0 := unsigned(word(1247 downto 1216));
    fields.value_3_ddy_1 := unsigned(word(1215 downto 1184));
    fields.value_3_ddy_2 := unsigned(word(1183 downto 1152));
    fields.value_4_value_0 := unsigned(word(1151 downto 1120));
    fields.value_4_value_1 := unsigned(word(1119 downto 1088));
    fields.value_4_value_2 := unsigned(word(1087 downto 1056));
    fields.value_4_ddx_0 := unsigned(word(1055 downto 1024));
    fields.value_4_ddx_1 := unsigned(word(1023 downto 992));
    fields.value_4_ddx_2 := unsigned(word(991 downto 960));
    fields.value_4_ddy_0 := unsigned(word(959 downto 928));
    fields.value_4_ddy_1 := unsigned(word(927 downto 896));
    fields.value_4_ddy_2 := unsigned(word(895 downto 864));
    fields.value_5_value_0 := unsigned(word(863 downto 832));
    fields.value_5_value_1 := unsigned(word(831 downto 800));
    fields.value_5_value_2 := unsigned(word(799 downto 768));
    fields.value_5_ddx_0 := unsigned(word(767 downto 736));
    fields.value_5_ddx_1 := unsigned(word(735 downto 704));
    fields.value_5_ddx_2 := unsigned(word(703 downto 672));
    fields.value_5_ddy_0 := unsigned(word(671 downto 640));
    fields.value_5_ddy_1 := unsigned(word(639 downto 608));
    fields.value_5_ddy_2 := unsigned(word(607 downto 576));
    fields.value_6_value_0 := unsigned(word(575 downto 544));
    fields.value_6_value_1 := unsigned(word(543 downto 512));
    fields.value_6_value_2 := unsigned(word(511 downto 480));
    fields.value_6_ddx_0 := unsigned(word(479 downto 448));
    fields.value_6_ddx_1 := unsigned(word(447 downto 416));
    fields.value_6_ddx_2 := unsigned(word(415 downto 384));
    fields.value_6_ddy_0 := unsigned(word(383 downto 352));
    fields.value_6_ddy_1 := unsigned(word(351 downto 320));
    fields.value_6_ddy_2 := unsigned(word(319 downto 288));
    fields.value_7_value_0 := unsigned(word(287 downto 256));
    fields.value_7_value_1 := unsigned(word(255 downto 224));
    fields.value_7_value_2 := unsigned(word(223 downto 192));
    fields.value_7_ddx_0 := unsigned(word(191 downto 160));
    fields.value_7_ddx_1 := unsigned(word(159 downto 128));
    fields.value_7_ddx_2 := unsigned(word(127 downto 96));
    fields.value_7_ddy_0 := unsigned(word(95 downto 64));
    fields.value_7_ddy_1 := unsigned(word(63 downto 32));
    fields.value_7_ddy_2 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : su_coordinates_t) return std_logic_vector is
    variable word : std_logic_vector(2343 downto 0) := (others => '0');
  begin
    word(2343 downto 2324) := std_logic_vector(fields.origin_x);
    word(2323 downto 2304) := std_logic_vector(fields.origin_y);
    word(2303 downto 2272) := std_logic_vector(fields.value_0_value_0);
    word(2271 downto 2240) := std_logic_vector(fields.value_0_value_1);
    word(2239 downto 2208) := std_logic_vector(fields.value_0_value_2);
    word(2207 downto 2176) := std_logic_vector(fields.value_0_ddx_0);
    word(2175 downto 2144) := std_logic_vector(fields.value_0_ddx_1);
    word(2143 downto 2112) := std_logic_vector(fields.value_0_ddx_2);
    word(2111 downto 2080) := std_logic_vector(fields.value_0_ddy_0);
    word(2079 downto 2048) := std_logic_vector(fields.value_0_ddy_1);
    word(2047 downto 2016) := std_logic_vector(fields.value_0_ddy_2);
    word(2015 downto 1984) := std_logic_vector(fields.value_1_value_0);
    word(1983 downto 1952) := std_logic_vector(fields.value_1_value_1);
    word(1951 downto 1920) := std_logic_vector(fields.value_1_value_2);
    word(1919 downto 1888) := std_logic_vector(fields.value_1_ddx_0);
    word(1887 downto 1856) := std_logic_vector(fields.value_1_ddx_1);
    word(1855 downto 1824) := std_logic_vector(fields.value_1_ddx_2);
    word(1823 downto 1792) := std_logic_vector(fields.value_1_ddy_0);
    word(1791 downto 1760) := std_logic_vector(fields.value_1_ddy_1);
    word(1759 downto 1728) := std_logic_vector(fields.value_1_ddy_2);
    word(1727 downto 1696) := std_logic_vector(fields.value_2_value_0);
    word(1695 downto 1664) := std_logic_vector(fields.value_2_value_1);
    word(1663 downto 1632) := std_logic_vector(fields.value_2_value_2);
    word(1631 downto 1600) := std_logic_vector(fields.value_2_ddx_0);
    word(1599 downto 1568) := std_logic_vector(fields.value_2_ddx_1);
    word(1567 downto 1536) := std_logic_vector(fields.value_2_ddx_2);
    word(1535 downto 1504) := std_logic_vector(fields.value_2_ddy_0);
    word(1503 downto 1472) := std_logic_vector(fields.value_2_ddy_1);
    word(1471 downto 1440) := std_logic_vector(fields.value_2_ddy_2);
    word(1439 downto 1408) := std_logic_vector(fields.value_3_value_0);
    word(1407 downto 1376) := std_logic_vector(fields.value_3_value_1);
    word(1375 downto 1344) := std_logic_vector(fields.value_3_value_2);
    word(1343 downto 1312) := std_logic_vector(fields.value_3_ddx_0);
    word(1311 downto 1280) := std_logic_vector(fields.value_3_ddx_1);
    word(1279 downto 1248) := std_logic_vector(fields.value_3_ddx_2);
    word(1247 downto 1216) := std_logic_vector(fields.value_3_ddy_0);
    word(1215 downto 1184) := std_logic_vector(fields.value_3_ddy_1);
    word(1183 downto 1152) := std_logic_vector(fields.value_3_ddy_2);
    word(1151 downto 1120) := std_logic_vector(fields.value_4_value_0);
    word(1119 downto 1088) := std_logic_vector(fields.value_4_value_1);
    word(1087 downto 1056) := std_logic_vector(fields.value_4_value_2);
    word(1055 downto 1024) := std_logic_vector(fields.value_4_ddx_0);
    word(1023 downto 992) := std_logic_vector(fields.value_4_ddx_1);
    word(991 downto 960) := std_logic_vector(fields.value_4_ddx_2);
    word(959 downto 928) := std_logic_vector(fields.value_4_ddy_0);
    word(927 downto 896) := std_logic_vector(fields.value_4_ddy_1);
    word(895 downto 864) := std_logic_vector(fields.value_4_ddy_2);
    word(863 downto 832) := std_logic_vector(fields.value_5_value_0);
    word(831 downto 800) := std_logic_vector(fields.value_5_value_1);
    word(799 downto 768) := std_logic_vector(fields.value_5_value_2);
    word(767 downto 736) := std_logic_vector(fields.value_5_ddx_0);
    word(735 downto 704) := std_logic_vector(fields.value_5_ddx_1);
    word(703 downto 672) := std_logic_vector(fields.value_5_ddx_2);
    word(671 downto 640) := std_logic_vector(fields.value_5_ddy_0);
    word(639 downto 608) := std_logic_vector(fields.value_5_ddy_1);
    word(607 downto 576) := std_logic_vector(fields.value_5_ddy_2);
    word(575 downto 544) := std_logic_vector(fields.value_6_value_0);
    word(543 downto 512) := std_logic_vector(fields.value_6_value_1);
    word(511 downto 480) := std_logic_vector(fields.value_6_value_2);
    word(479 downto 448) := std_logic_vector(fields.value_6_ddx_0);
    word(447 downto 416) := std_logic_vector(fields.value_6_ddx_1);
    word(415 downto 384) := std_logic_vector(fields.value_6_ddx_2);
    word(383 downto 352) := std_logic_vector(fields.value_6_ddy_0);
    word(351 downto 320) := std_logic_vector(fields.value_6_ddy_1);
    word(319 downto 288) := std_logic_vector(fields.value_6_ddy_2);
    word(287 downto 256) := std_logic_vector(fields.value_7_value_0);
    word(255 downto 224) := std_logic_vector(fields.value_7_value_1);
    word(223 downto 192) := std_logic_vector(fields.value_7_value_2);
    word(191 downto 160) := std_logic_vector(fields.value_7_ddx_0);
    word(159 downto 128) := std_logic_vector(fields.value_7_ddx_1);
    word(127 downto 96) := std_logic_vector(fields.value_7_ddx_2);
    word(95 downto 64) := std_logic_vector(fields.value_7_ddy_0);
    word(63 downto 32) := std_logic_vector(fields.value_7_ddy_1);
    word(31 downto 0) := std_logic_vector(fields.value_7_ddy_2);
    return word;
  end function;

  function to_su_colours(word : std_logic_vector(807 downto 0)) return su_colours_t is
    variable fields : su_colours_t;
  begin
    fields.origin_x := signed(word(807 downto 788));
    fields.origin_y := signed(word(787 downto 768));
    fields.value_0_value_0 := unsigned(word(767 downto 736));
    fields.value_0_value_1 := unsigned(word(735 downto 704));
    fields.value_0_value_2 := unsigned(word(703 downto 672));
    fields.value_0_value_3 := unsigned(word(671 downto 640));
    fields.value_0_ddx_0 := unsigned(word(639 downto 608));
    fields.value_0_ddx_1 := unsigned(word(607 downto 576));
    fields.value_0_ddx_2 := unsigned(word(575 downto 544));
    fields.value_0_ddx_3 := unsigned(word(543 downto 512));
    fields.value_0_ddy_0 := unsigned(word(511 downto 480));
    fields.value_0_ddy_1 := unsigned(word(479 downto 448));
    fields.value_0_ddy_2 := unsigned(word(447 downto 416));
    fields.value_0_ddy_3 := unsigned(word(415 downto 384));
    fields.value_1_value_0 := unsigned(word(383 downto 352));
    fields.value_1_value_1 := unsigned(word(351 downto 320));
    fields.value_1_value_2 := unsigned(word(319 downto 288));
    fields.value_1_value_3 := unsigned(word(287 downto 256));
    fields.value_1_ddx_0 := unsigned(word(255 downto 224));
    fields.value_1_ddx_1 := unsigned(word(223 downto 192));
    fields.value_1_ddx_2 := unsigned(word(191 downto 160));
    fields.value_1_ddx_3 := unsigned(word(159 downto 128));
    fields.value_1_ddy_0 := unsigned(word(127 downto 96));
    fields.value_1_ddy_1 := unsigned(word(95 downto 64));
    fields.value_1_ddy_2 := unsigned(word(63 downto 32));
    fields.value_1_ddy_3 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : su_colours_t) return std_logic_vector is
    variable word : std_logic_vector(807 downto 0) := (others => '0');
  begin
    word(807 downto 788) := std_logic_vector(fields.origin_x);
    word(787 downto 768) := std_logic_vector(fields.origin_y);
    word(767 downto 736) := std_logic_vector(fields.value_0_value_0);
    word(735 downto 704) := std_logic_vector(fields.value_0_value_1);
    word(703 downto 672) := std_logic_vector(fields.value_0_value_2);
    word(671 downto 640) := std_logic_vector(fields.value_0_value_3);
    word(639 downto 608) := std_logic_vector(fields.value_0_ddx_0);
    word(607 downto 576) := std_logic_vector(fields.value_0_ddx_1);
    word(575 downto 544) := std_logic_vector(fields.value_0_ddx_2);
    word(543 downto 512) := std_logic_vector(fields.value_0_ddx_3);
    word(511 downto 480) := std_logic_vector(fields.value_0_ddy_0);
    word(479 downto 448) := std_logic_vector(fields.value_0_ddy_1);
    word(447 downto 416) := std_logic_vector(fields.value_0_ddy_2);
    word(415 downto 384) := std_logic_vector(fields.value_0_ddy_3);
    word(383 downto 352) := std_logic_vector(fields.value_1_value_0);
    word(351 downto 320) := std_logic_vector(fields.value_1_value_1);
    word(319 downto 288) := std_logic_vector(fields.value_1_value_2);
    word(287 downto 256) := std_logic_vector(fields.value_1_value_3);
    word(255 downto 224) := std_logic_vector(fields.value_1_ddx_0);
    word(223 downto 192) := std_logic_vector(fields.value_1_ddx_1);
    word(191 downto 160) := std_logic_vector(fields.value_1_ddx_2);
    word(159 downto 128) := std_logic_vector(fields.value_1_ddx_3);
    word(127 downto 96) := std_logic_vector(fields.value_1_ddy_0);
    word(95 downto 64) := std_logic_vector(fields.value_1_ddy_1);
    word(63 downto 32) := std_logic_vector(fields.value_1_ddy_2);
    word(31 downto 0) := std_logic_vector(fields.value_1_ddy_3);
    return word;
  end function;

  function to_ras_edge_out(word : std_logic_vector(209 downto 0)) return ras_edge_out_t is
    variable fields : ras_edge_out_t;
  begin
    fields.kind := unsigned(word(209 downto 208));
    fields.write_address := unsigned(word(207 downto 200));
    fields.write_value := unsigned(word(199 downto 176));
    fields.x := unsigned(word(175 downto 166));
    fields.y := unsigned(word(165 downto 156));
    fields.mask := unsigned(word(155 downto 144));
    fields.depth_0 := unsigned(word(143 downto 120));
    fields.depth_1 := unsigned(word(119 downto 96));
    fields.depth_2 := unsigned(word(95 downto 72));
    fields.depth_3 := unsigned(word(71 downto 48));
    fields.slope_0 := signed(word(47 downto 24));
    fields.slope_1 := signed(word(23 downto 0));
    return fields;
  end function;

  function to_bits(fields : ras_edge_out_t) return std_logic_vector is
    variable word : std_logic_vector(209 downto 0) := (others => '0');
  begin
    word(209 downto 208) := std_logic_vector(fields.kind);
    word(207 downto 200) := std_logic_vector(fields.write_address);
    word(199 downto 176) := std_logic_vector(fields.write_value);
    word(175 downto 166) := std_logic_vector(fields.x);
    word(165 downto 156) := std_logic_vector(fields.y);
    word(155 downto 144) := std_logic_vector(fields.mask);
    word(143 downto 120) := std_logic_vector(fields.depth_0);
    word(119 downto 96) := std_logic_vector(fields.depth_1);
    word(95 downto 72) := std_logic_vector(fields.depth_2);
    word(71 downto 48) := std_logic_vector(fields.depth_3);
    word(47 downto 24) := std_logic_vector(fields.slope_0);
    word(23 downto 0) := std_logic_vector(fields.slope_1);
    return word;
  end function;

  function to_pe_z_early(word : std_logic_vector(209 downto 0)) return pe_z_early_t is
    variable fields : pe_z_early_t;
  begin
    fields.kind := unsigned(word(209 downto 208));
    fields.write_address := unsigned(word(207 downto 200));
    fields.write_value := unsigned(word(199 downto 176));
    fields.x := unsigned(word(175 downto 166));
    fields.y := unsigned(word(165 downto 156));
    fields.mask := unsigned(word(155 downto 144));
    fields.depth_0 := unsigned(word(143 downto 120));
    fields.depth_1 := unsigned(word(119 downto 96));
    fields.depth_2 := unsigned(word(95 downto 72));
    fields.depth_3 := unsigned(word(71 downto 48));
    fields.slope_0 := signed(word(47 downto 24));
    fields.slope_1 := signed(word(23 downto 0));
    return fields;
  end function;

  function to_bits(fields : pe_z_early_t) return std_logic_vector is
    variable word : std_logic_vector(209 downto 0) := (others => '0');
  begin
    word(209 downto 208) := std_logic_vector(fields.kind);
    word(207 downto 200) := std_logic_vector(fields.write_address);
    word(199 downto 176) := std_logic_vector(fields.write_value);
    word(175 downto 166) := std_logic_vector(fields.x);
    word(165 downto 156) := std_logic_vector(fields.y);
    word(155 downto 144) := std_logic_vector(fields.mask);
    word(143 downto 120) := std_logic_vector(fields.depth_0);
    word(119 downto 96) := std_logic_vector(fields.depth_1);
    word(95 downto 72) := std_logic_vector(fields.depth_2);
    word(71 downto 48) := std_logic_vector(fields.depth_3);
    word(47 downto 24) := std_logic_vector(fields.slope_0);
    word(23 downto 0) := std_logic_vector(fields.slope_1);
    return word;
  end function;

  function to_ras_coordinate_lookup(word : std_logic_vector(231 downto 0)) return ras_coordinate_lookup_t is
    variable fields : ras_coordinate_lookup_t;
  begin
    fields.kind := unsigned(word(231 downto 230));
    fields.write_address := unsigned(word(229 downto 222));
    fields.write_value := unsigned(word(221 downto 198));
    fields.indirect := word(197);
    fields.first := word(196);
    fields.stage := unsigned(word(195 downto 192));
    fields.s_0 := signed(word(191 downto 168));
    fields.s_1 := signed(word(167 downto 144));
    fields.s_2 := signed(word(143 downto 120));
    fields.s_3 := signed(word(119 downto 96));
    fields.t_0 := signed(word(95 downto 72));
    fields.t_1 := signed(word(71 downto 48));
    fields.t_2 := signed(word(47 downto 24));
    fields.t_3 := signed(word(23 downto 0));
    return fields;
  end function;

  function to_bits(fields : ras_coordinate_lookup_t) return std_logic_vector is
    variable word : std_logic_vector(231 downto 0) := (others => '0');
  begin
    word(231 downto 230) := std_logic_vector(fields.kind);
    word(229 downto 222) := std_logic_vector(fields.write_address);
    word(221 downto 198) := std_logic_vector(fields.write_value);
    word(197) := fields.indirect;
    word(196) := fields.first;
    word(195 downto 192) := std_logic_vector(fields.stage);
    word(191 downto 168) := std_logic_vector(fields.s_0);
    word(167 downto 144) := std_logic_vector(fields.s_1);
    word(143 downto 120) := std_logic_vector(fields.s_2);
    word(119 downto 96) := std_logic_vector(fields.s_3);
    word(95 downto 72) := std_logic_vector(fields.t_0);
    word(71 downto 48) := std_logic_vector(fields.t_1);
    word(47 downto 24) := std_logic_vector(fields.t_2);
    word(23 downto 0) := std_logic_vector(fields.t_3);
    return word;
  end function;

  function to_ras_coordinate_quad(word : std_logic_vector(209 downto 0)) return ras_coordinate_quad_t is
    variable fields : ras_coordinate_quad_t;
  begin
    fields.kind := unsigned(word(209 downto 208));
    fields.write_address := unsigned(word(207 downto 200));
    fields.write_value := unsigned(word(199 downto 176));
    fields.x := unsigned(word(175 downto 166));
    fields.y := unsigned(word(165 downto 156));
    fields.mask := unsigned(word(155 downto 144));
    fields.depth_0 := unsigned(word(143 downto 120));
    fields.depth_1 := unsigned(word(119 downto 96));
    fields.depth_2 := unsigned(word(95 downto 72));
    fields.depth_3 := unsigned(word(71 downto 48));
    fields.slope_0 := signed(word(47 downto 24));
    fields.slope_1 := signed(word(23 downto 0));
    return fields;
  end function;

  function to_bits(fields : ras_coordinate_quad_t) return std_logic_vector is
    variable word : std_logic_vector(209 downto 0) := (others => '0');
  begin
    word(209 downto 208) := std_logic_vector(fields.kind);
    word(207 downto 200) := std_logic_vector(fields.write_address);
    word(199 downto 176) := std_logic_vector(fields.write_value);
    word(175 downto 166) := std_logic_vector(fields.x);
    word(165 downto 156) := std_logic_vector(fields.y);
    word(155 downto 144) := std_logic_vector(fields.mask);
    word(143 downto 120) := std_logic_vector(fields.depth_0);
    word(119 downto 96) := std_logic_vector(fields.depth_1);
    word(95 downto 72) := std_logic_vector(fields.depth_2);
    word(71 downto 48) := std_logic_vector(fields.depth_3);
    word(47 downto 24) := std_logic_vector(fields.slope_0);
    word(23 downto 0) := std_logic_vector(fields.slope_1);
    return word;
  end function;

  function to_ras_colour_out(word : std_logic_vector(465 downto 0)) return ras_colour_out_t is
    variable fields : ras_colour_out_t;
  begin
    fields.kind := unsigned(word(465 downto 464));
    fields.write_address := unsigned(word(463 downto 456));
    fields.write_value := unsigned(word(455 downto 432));
    fields.x := unsigned(word(431 downto 422));
    fields.y := unsigned(word(421 downto 412));
    fields.mask := unsigned(word(411 downto 400));
    fields.depth_0 := unsigned(word(399 downto 376));
    fields.depth_1 := unsigned(word(375 downto 352));
    fields.depth_2 := unsigned(word(351 downto 328));
    fields.depth_3 := unsigned(word(327 downto 304));
    fields.slope_0 := signed(word(303 downto 280));
    fields.slope_1 := signed(word(279 downto 256));
    fields.colour_0_0 := unsigned(word(255 downto 224));
    fields.colour_0_1 := unsigned(word(223 downto 192));
    fields.colour_0_2 := unsigned(word(191 downto 160));
    fields.colour_0_3 := unsigned(word(159 downto 128));
    fields.colour_1_0 := unsigned(word(127 downto 96));
    fields.colour_1_1 := unsigned(word(95 downto 64));
    fields.colour_1_2 := unsigned(word(63 downto 32));
    fields.colour_1_3 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : ras_colour_out_t) return std_logic_vector is
    variable word : std_logic_vector(465 downto 0) := (others => '0');
  begin
    word(465 downto 464) := std_logic_vector(fields.kind);
    word(463 downto 456) := std_logic_vector(fields.write_address);
    word(455 downto 432) := std_logic_vector(fields.write_value);
    word(431 downto 422) := std_logic_vector(fields.x);
    word(421 downto 412) := std_logic_vector(fields.y);
    word(411 downto 400) := std_logic_vector(fields.mask);
    word(399 downto 376) := std_logic_vector(fields.depth_0);
    word(375 downto 352) := std_logic_vector(fields.depth_1);
    word(351 downto 328) := std_logic_vector(fields.depth_2);
    word(327 downto 304) := std_logic_vector(fields.depth_3);
    word(303 downto 280) := std_logic_vector(fields.slope_0);
    word(279 downto 256) := std_logic_vector(fields.slope_1);
    word(255 downto 224) := std_logic_vector(fields.colour_0_0);
    word(223 downto 192) := std_logic_vector(fields.colour_0_1);
    word(191 downto 160) := std_logic_vector(fields.colour_0_2);
    word(159 downto 128) := std_logic_vector(fields.colour_0_3);
    word(127 downto 96) := std_logic_vector(fields.colour_1_0);
    word(95 downto 64) := std_logic_vector(fields.colour_1_1);
    word(63 downto 32) := std_logic_vector(fields.colour_1_2);
    word(31 downto 0) := std_logic_vector(fields.colour_1_3);
    return word;
  end function;

  function to_tx_indirect_out(word : std_logic_vector(366 downto 0)) return tx_indirect_out_t is
    variable fields : tx_indirect_out_t;
  begin
    fields.kind := unsigned(word(366 downto 365));
    fields.write_address := unsigned(word(364 downto 357));
    fields.write_value := unsigned(word(356 downto 333));
    fields.indirect := word(332);
    fields.stage := unsigned(word(331 downto 328));
    fields.bump_alpha_0 := unsigned(word(327 downto 320));
    fields.bump_alpha_1 := unsigned(word(319 downto 312));
    fields.bump_alpha_2 := unsigned(word(311 downto 304));
    fields.bump_alpha_3 := unsigned(word(303 downto 296));
    fields.textured := word(295);
    fields.map_field := unsigned(word(294 downto 292));
    fields.s_0 := signed(word(291 downto 268));
    fields.s_1 := signed(word(267 downto 244));
    fields.s_2 := signed(word(243 downto 220));
    fields.s_3 := signed(word(219 downto 196));
    fields.t_0 := signed(word(195 downto 172));
    fields.t_1 := signed(word(171 downto 148));
    fields.t_2 := signed(word(147 downto 124));
    fields.t_3 := signed(word(123 downto 100));
    fields.ddx_0 := signed(word(99 downto 75));
    fields.ddx_1 := signed(word(74 downto 50));
    fields.ddy_0 := signed(word(49 downto 25));
    fields.ddy_1 := signed(word(24 downto 0));
    return fields;
  end function;

  function to_bits(fields : tx_indirect_out_t) return std_logic_vector is
    variable word : std_logic_vector(366 downto 0) := (others => '0');
  begin
    word(366 downto 365) := std_logic_vector(fields.kind);
    word(364 downto 357) := std_logic_vector(fields.write_address);
    word(356 downto 333) := std_logic_vector(fields.write_value);
    word(332) := fields.indirect;
    word(331 downto 328) := std_logic_vector(fields.stage);
    word(327 downto 320) := std_logic_vector(fields.bump_alpha_0);
    word(319 downto 312) := std_logic_vector(fields.bump_alpha_1);
    word(311 downto 304) := std_logic_vector(fields.bump_alpha_2);
    word(303 downto 296) := std_logic_vector(fields.bump_alpha_3);
    word(295) := fields.textured;
    word(294 downto 292) := std_logic_vector(fields.map_field);
    word(291 downto 268) := std_logic_vector(fields.s_0);
    word(267 downto 244) := std_logic_vector(fields.s_1);
    word(243 downto 220) := std_logic_vector(fields.s_2);
    word(219 downto 196) := std_logic_vector(fields.s_3);
    word(195 downto 172) := std_logic_vector(fields.t_0);
    word(171 downto 148) := std_logic_vector(fields.t_1);
    word(147 downto 124) := std_logic_vector(fields.t_2);
    word(123 downto 100) := std_logic_vector(fields.t_3);
    word(99 downto 75) := std_logic_vector(fields.ddx_0);
    word(74 downto 50) := std_logic_vector(fields.ddx_1);
    word(49 downto 25) := std_logic_vector(fields.ddy_0);
    word(24 downto 0) := std_logic_vector(fields.ddy_1);
    return word;
  end function;

  function to_cpu_texture_snoop(word : std_logic_vector(71 downto 0)) return cpu_texture_snoop_t is
    variable fields : cpu_texture_snoop_t;
  begin
    fields.first := unsigned(word(71 downto 48));
    fields.last := unsigned(word(47 downto 24));
    fields.decoded := unsigned(word(23 downto 0));
    return fields;
  end function;

  function to_bits(fields : cpu_texture_snoop_t) return std_logic_vector is
    variable word : std_logic_vector(71 downto 0) := (others => '0');
  begin
    word(71 downto 48) := std_logic_vector(fields.first);
    word(47 downto 24) := std_logic_vector(fields.last);
    word(23 downto 0) := std_logic_vector(fields.decoded);
    return word;
  end function;

  function to_tx_address_read(word : std_logic_vector(31 downto 0)) return tx_address_read_t is
    variable fields : tx_address_read_t;
  begin
    fields.address := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : tx_address_read_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.address);
    return word;
  end function;

  function to_tx_address_out(word : std_logic_vector(880 downto 0)) return tx_address_out_t is
    variable fields : tx_address_out_t;
  begin
    fields.kind := word(880);
    fields.fill_line := unsigned(word(879 downto 865));
    fields.indirect := word(864);
    fields.stage := unsigned(word(863 downto 860));
    fields.bump_alpha_0 := unsigned(word(859 downto 852));
    fields.bump_alpha_1 := unsigned(word(851 downto 844));
    fields.bump_alpha_2 := unsigned(word(843 downto 836));
    fields.bump_alpha_3 := unsigned(word(835 downto 828));
    fields.format := unsigned(word(827 downto 824));
    fields.palette := unsigned(word(823 downto 814));
    fields.palette_format := unsigned(word(813 downto 812));
    fields.sides := unsigned(word(811 downto 810));
    fields.from := unsigned(word(809 downto 804));
    fields.to_field := unsigned(word(803 downto 798));
    fields.ends_sample := word(797);
    fields.last := word(796);
    fields.stretch := unsigned(word(795 downto 794));
    fields.side_0_address_0_0 := unsigned(word(793 downto 773));
    fields.side_0_address_0_1 := unsigned(word(772 downto 752));
    fields.side_0_address_0_2 := unsigned(word(751 downto 731));
    fields.side_0_address_0_3 := unsigned(word(730 downto 710));
    fields.side_0_address_1_0 := unsigned(word(709 downto 689));
    fields.side_0_address_1_1 := unsigned(word(688 downto 668));
    fields.side_0_address_1_2 := unsigned(word(667 downto 647));
    fields.side_0_address_1_3 := unsigned(word(646 downto 626));
    fields.side_0_address_2_0 := unsigned(word(625 downto 605));
    fields.side_0_address_2_1 := unsigned(word(604 downto 584));
    fields.side_0_address_2_2 := unsigned(word(583 downto 563));
    fields.side_0_address_2_3 := unsigned(word(562 downto 542));
    fields.side_0_address_3_0 := unsigned(word(541 downto 521));
    fields.side_0_address_3_1 := unsigned(word(520 downto 500));
    fields.side_0_address_3_2 := unsigned(word(499 downto 479));
    fields.side_0_address_3_3 := unsigned(word(478 downto 458));
    fields.side_0_fraction_0_0 := unsigned(word(457 downto 451));
    fields.side_0_fraction_0_1 := unsigned(word(450 downto 444));
    fields.side_0_fraction_0_2 := unsigned(word(443 downto 437));
    fields.side_0_fraction_0_3 := unsigned(word(436 downto 430));
    fields.side_0_fraction_1_0 := unsigned(word(429 downto 423));
    fields.side_0_fraction_1_1 := unsigned(word(422 downto 416));
    fields.side_0_fraction_1_2 := unsigned(word(415 downto 409));
    fields.side_0_fraction_1_3 := unsigned(word(408 downto 402));
    fields.side_0_weight := unsigned(word(401 downto 397));
    fields.side_1_address_0_0 := unsigned(word(396 downto 376));
    fields.side_1_address_0_1 := unsigned(word(375 downto 355));
    fields.side_1_address_0_2 := unsigned(word(354 downto 334));
    fields.side_1_address_0_3 := unsigned(word(333 downto 313));
    fields.side_1_address_1_0 := unsigned(word(312 downto 292));
    fields.side_1_address_1_1 := unsigned(word(291 downto 271));
    fields.side_1_address_1_2 := unsigned(word(270 downto 250));
    fields.side_1_address_1_3 := unsigned(word(249 downto 229));
    fields.side_1_address_2_0 := unsigned(word(228 downto 208));
    fields.side_1_address_2_1 := unsigned(word(207 downto 187));
    fields.side_1_address_2_2 := unsigned(word(186 downto 166));
    fields.side_1_address_2_3 := unsigned(word(165 downto 145));
    fields.side_1_address_3_0 := unsigned(word(144 downto 124));
    fields.side_1_address_3_1 := unsigned(word(123 downto 103));
    fields.side_1_address_3_2 := unsigned(word(102 downto 82));
    fields.side_1_address_3_3 := unsigned(word(81 downto 61));
    fields.side_1_fraction_0_0 := unsigned(word(60 downto 54));
    fields.side_1_fraction_0_1 := unsigned(word(53 downto 47));
    fields.side_1_fraction_0_2 := unsigned(word(46 downto 40));
    fields.side_1_fraction_0_3 := unsigned(word(39 downto 33));
    fields.side_1_fraction_1_0 := unsigned(word(32 downto 26));
    fields.side_1_fraction_1_1 := unsigned(word(25 downto 19));
    fields.side_1_fraction_1_2 := unsigned(word(18 downto 12));
    fields.side_1_fraction_1_3 := unsigned(word(11 downto 5));
    fields.side_1_weight := unsigned(word(4 downto 0));
    return fields;
  end function;

  function to_bits(fields : tx_address_out_t) return std_logic_vector is
    variable word : std_logic_vector(880 downto 0) := (others => '0');
  begin
    word(880) := fields.kind;
    word(879 downto 865) := std_logic_vector(fields.fill_line);
    word(864) := fields.indirect;
    word(863 downto 860) := std_logic_vector(fields.stage);
    word(859 downto 852) := std_logic_vector(fields.bump_alpha_0);
    word(851 downto 844) := std_logic_vector(fields.bump_alpha_1);
    word(843 downto 836) := std_logic_vector(fields.bump_alpha_2);
    word(835 downto 828) := std_logic_vector(fields.bump_alpha_3);
    word(827 downto 824) := std_logic_vector(fields.format);
    word(823 downto 814) := std_logic_vector(fields.palette);
    word(813 downto 812) := std_logic_vector(fields.palette_format);
    word(811 downto 810) := std_logic_vector(fields.sides);
    word(809 downto 804) := std_logic_vector(fields.from);
    word(803 downto 798) := std_logic_vector(fields.to_field);
    word(797) := fields.ends_sample;
    word(796) := fields.last;
    word(795 downto 794) := std_logic_vector(fields.stretch);
    word(793 downto 773) := std_logic_vector(fields.side_0_address_0_0);
    word(772 downto 752) := std_logic_vector(fields.side_0_address_0_1);
    word(751 downto 731) := std_logic_vector(fields.side_0_address_0_2);
    word(730 downto 710) := std_logic_vector(fields.side_0_address_0_3);
    word(709 downto 689) := std_logic_vector(fields.side_0_address_1_0);
    word(688 downto 668) := std_logic_vector(fields.side_0_address_1_1);
    word(667 downto 647) := std_logic_vector(fields.side_0_address_1_2);
    word(646 downto 626) := std_logic_vector(fields.side_0_address_1_3);
    word(625 downto 605) := std_logic_vector(fields.side_0_address_2_0);
    word(604 downto 584) := std_logic_vector(fields.side_0_address_2_1);
    word(583 downto 563) := std_logic_vector(fields.side_0_address_2_2);
    word(562 downto 542) := std_logic_vector(fields.side_0_address_2_3);
    word(541 downto 521) := std_logic_vector(fields.side_0_address_3_0);
    word(520 downto 500) := std_logic_vector(fields.side_0_address_3_1);
    word(499 downto 479) := std_logic_vector(fields.side_0_address_3_2);
    word(478 downto 458) := std_logic_vector(fields.side_0_address_3_3);
    word(457 downto 451) := std_logic_vector(fields.side_0_fraction_0_0);
    word(450 downto 444) := std_logic_vector(fields.side_0_fraction_0_1);
    word(443 downto 437) := std_logic_vector(fields.side_0_fraction_0_2);
    word(436 downto 430) := std_logic_vector(fields.side_0_fraction_0_3);
    word(429 downto 423) := std_logic_vector(fields.side_0_fraction_1_0);
    word(422 downto 416) := std_logic_vector(fields.side_0_fraction_1_1);
    word(415 downto 409) := std_logic_vector(fields.side_0_fraction_1_2);
    word(408 downto 402) := std_logic_vector(fields.side_0_fraction_1_3);
    word(401 downto 397) := std_logic_vector(fields.side_0_weight);
    word(396 downto 376) := std_logic_vector(fields.side_1_address_0_0);
    word(375 downto 355) := std_logic_vector(fields.side_1_address_0_1);
    word(354 downto 334) := std_logic_vector(fields.side_1_address_0_2);
    word(333 downto 313) := std_logic_vector(fields.side_1_address_0_3);
    word(312 downto 292) := std_logic_vector(fields.side_1_address_1_0);
    word(291 downto 271) := std_logic_vector(fields.side_1_address_1_1);
    word(270 downto 250) := std_logic_vector(fields.side_1_address_1_2);
    word(249 downto 229) := std_logic_vector(fields.side_1_address_1_3);
    word(228 downto 208) := std_logic_vector(fields.side_1_address_2_0);
    word(207 downto 187) := std_logic_vector(fields.side_1_address_2_1);
    word(186 downto 166) := std_logic_vector(fields.side_1_address_2_2);
    word(165 downto 145) := std_logic_vector(fields.side_1_address_2_3);
    word(144 downto 124) := std_logic_vector(fields.side_1_address_3_0);
    word(123 downto 103) := std_logic_vector(fields.side_1_address_3_1);
    word(102 downto 82) := std_logic_vector(fields.side_1_address_3_2);
    word(81 downto 61) := std_logic_vector(fields.side_1_address_3_3);
    word(60 downto 54) := std_logic_vector(fields.side_1_fraction_0_0);
    word(53 downto 47) := std_logic_vector(fields.side_1_fraction_0_1);
    word(46 downto 40) := std_logic_vector(fields.side_1_fraction_0_2);
    word(39 downto 33) := std_logic_vector(fields.side_1_fraction_0_3);
    word(32 downto 26) := std_logic_vector(fields.side_1_fraction_1_0);
    word(25 downto 19) := std_logic_vector(fields.side_1_fraction_1_1);
    word(18 downto 12) := std_logic_vector(fields.side_1_fraction_1_2);
    word(11 downto 5) := std_logic_vector(fields.side_1_fraction_1_3);
    word(4 downto 0) := std_logic_vector(fields.side_1_weight);
    return word;
  end function;

  function to_tx_filter_offsets(word : std_logic_vector(127 downto 0)) return tx_filter_offsets_t is
    variable fields : tx_filter_offsets_t;
  begin
    fields.value_0 := unsigned(word(127 downto 96));
    fields.value_1 := unsigned(word(95 downto 64));
    fields.value_2 := unsigned(word(63 downto 32));
    fields.value_3 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : tx_filter_offsets_t) return std_logic_vector is
    variable word : std_logic_vector(127 downto 0) := (others => '0');
  begin
    word(127 downto 96) := std_logic_vector(fields.value_0);
    word(95 downto 64) := std_logic_vector(fields.value_1);
    word(63 downto 32) := std_logic_vector(fields.value_2);
    word(31 downto 0) := std_logic_vector(fields.value_3);
    return word;
  end function;

  function to_tx_filter_out(word : std_logic_vector(163 downto 0)) return tx_filter_out_t is
    variable fields : tx_filter_out_t;
  begin
    fields.stage := unsigned(word(163 downto 160));
    fields.texel_0 := unsigned(word(159 downto 128));
    fields.texel_1 := unsigned(word(127 downto 96));
    fields.texel_2 := unsigned(word(95 downto 64));
    fields.texel_3 := unsigned(word(63 downto 32));
    fields.bump_alpha_0 := unsigned(word(31 downto 24));
    fields.bump_alpha_1 := unsigned(word(23 downto 16));
    fields.bump_alpha_2 := unsigned(word(15 downto 8));
    fields.bump_alpha_3 := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : tx_filter_out_t) return std_logic_vector is
    variable word : std_logic_vector(163 downto 0) := (others => '0');
  begin
    word(163 downto 160) := std_logic_vector(fields.stage);
    word(159 downto 128) := std_logic_vector(fields.texel_0);
    word(127 downto 96) := std_logic_vector(fields.texel_1);
    word(95 downto 64) := std_logic_vector(fields.texel_2);
    word(63 downto 32) := std_logic_vector(fields.texel_3);
    word(31 downto 24) := std_logic_vector(fields.bump_alpha_0);
    word(23 downto 16) := std_logic_vector(fields.bump_alpha_1);
    word(15 downto 8) := std_logic_vector(fields.bump_alpha_2);
    word(7 downto 0) := std_logic_vector(fields.bump_alpha_3);
    return word;
  end function;

  function to_tev_combiner_out(word : std_logic_vector(465 downto 0)) return tev_combiner_out_t is
    variable fields : tev_combiner_out_t;
  begin
    fields.kind := unsigned(word(465 downto 464));
    fields.write_address := unsigned(word(463 downto 456));
    fields.write_value := unsigned(word(455 downto 432));
    fields.x := unsigned(word(431 downto 422));
    fields.y := unsigned(word(421 downto 412));
    fields.mask := unsigned(word(411 downto 400));
    fields.depth_0 := unsigned(word(399 downto 376));
    fields.depth_1 := unsigned(word(375 downto 352));
    fields.depth_2 := unsigned(word(351 downto 328));
    fields.depth_3 := unsigned(word(327 downto 304));
    fields.slope_0 := signed(word(303 downto 280));
    fields.slope_1 := signed(word(279 downto 256));
    fields.colour_0 := unsigned(word(255 downto 224));
    fields.colour_1 := unsigned(word(223 downto 192));
    fields.colour_2 := unsigned(word(191 downto 160));
    fields.colour_3 := unsigned(word(159 downto 128));
    fields.texel_0 := unsigned(word(127 downto 96));
    fields.texel_1 := unsigned(word(95 downto 64));
    fields.texel_2 := unsigned(word(63 downto 32));
    fields.texel_3 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : tev_combiner_out_t) return std_logic_vector is
    variable word : std_logic_vector(465 downto 0) := (others => '0');
  begin
    word(465 downto 464) := std_logic_vector(fields.kind);
    word(463 downto 456) := std_logic_vector(fields.write_address);
    word(455 downto 432) := std_logic_vector(fields.write_value);
    word(431 downto 422) := std_logic_vector(fields.x);
    word(421 downto 412) := std_logic_vector(fields.y);
    word(411 downto 400) := std_logic_vector(fields.mask);
    word(399 downto 376) := std_logic_vector(fields.depth_0);
    word(375 downto 352) := std_logic_vector(fields.depth_1);
    word(351 downto 328) := std_logic_vector(fields.depth_2);
    word(327 downto 304) := std_logic_vector(fields.depth_3);
    word(303 downto 280) := std_logic_vector(fields.slope_0);
    word(279 downto 256) := std_logic_vector(fields.slope_1);
    word(255 downto 224) := std_logic_vector(fields.colour_0);
    word(223 downto 192) := std_logic_vector(fields.colour_1);
    word(191 downto 160) := std_logic_vector(fields.colour_2);
    word(159 downto 128) := std_logic_vector(fields.colour_3);
    word(127 downto 96) := std_logic_vector(fields.texel_0);
    word(95 downto 64) := std_logic_vector(fields.texel_1);
    word(63 downto 32) := std_logic_vector(fields.texel_2);
    word(31 downto 0) := std_logic_vector(fields.texel_3);
    return word;
  end function;

  function to_tev_zblend_out(word : std_logic_vector(337 downto 0)) return tev_zblend_out_t is
    variable fields : tev_zblend_out_t;
  begin
    fields.kind := unsigned(word(337 downto 336));
    fields.write_address := unsigned(word(335 downto 328));
    fields.write_value := unsigned(word(327 downto 304));
    fields.x := unsigned(word(303 downto 294));
    fields.y := unsigned(word(293 downto 284));
    fields.mask := unsigned(word(283 downto 272));
    fields.depth_0 := unsigned(word(271 downto 248));
    fields.depth_1 := unsigned(word(247 downto 224));
    fields.depth_2 := unsigned(word(223 downto 200));
    fields.depth_3 := unsigned(word(199 downto 176));
    fields.slope_0 := signed(word(175 downto 152));
    fields.slope_1 := signed(word(151 downto 128));
    fields.colour_0 := unsigned(word(127 downto 96));
    fields.colour_1 := unsigned(word(95 downto 64));
    fields.colour_2 := unsigned(word(63 downto 32));
    fields.colour_3 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : tev_zblend_out_t) return std_logic_vector is
    variable word : std_logic_vector(337 downto 0) := (others => '0');
  begin
    word(337 downto 336) := std_logic_vector(fields.kind);
    word(335 downto 328) := std_logic_vector(fields.write_address);
    word(327 downto 304) := std_logic_vector(fields.write_value);
    word(303 downto 294) := std_logic_vector(fields.x);
    word(293 downto 284) := std_logic_vector(fields.y);
    word(283 downto 272) := std_logic_vector(fields.mask);
    word(271 downto 248) := std_logic_vector(fields.depth_0);
    word(247 downto 224) := std_logic_vector(fields.depth_1);
    word(223 downto 200) := std_logic_vector(fields.depth_2);
    word(199 downto 176) := std_logic_vector(fields.depth_3);
    word(175 downto 152) := std_logic_vector(fields.slope_0);
    word(151 downto 128) := std_logic_vector(fields.slope_1);
    word(127 downto 96) := std_logic_vector(fields.colour_0);
    word(95 downto 64) := std_logic_vector(fields.colour_1);
    word(63 downto 32) := std_logic_vector(fields.colour_2);
    word(31 downto 0) := std_logic_vector(fields.colour_3);
    return word;
  end function;

  function to_tev_alpha_out(word : std_logic_vector(337 downto 0)) return tev_alpha_out_t is
    variable fields : tev_alpha_out_t;
  begin
    fields.kind := unsigned(word(337 downto 336));
    fields.write_address := unsigned(word(335 downto 328));
    fields.write_value := unsigned(word(327 downto 304));
    fields.x := unsigned(word(303 downto 294));
    fields.y := unsigned(word(293 downto 284));
    fields.mask := unsigned(word(283 downto 272));
    fields.depth_0 := unsigned(word(271 downto 248));
    fields.depth_1 := unsigned(word(247 downto 224));
    fields.depth_2 := unsigned(word(223 downto 200));
    fields.depth_3 := unsigned(word(199 downto 176));
    fields.slope_0 := signed(word(175 downto 152));
    fields.slope_1 := signed(word(151 downto 128));
    fields.colour_0 := unsigned(word(127 downto 96));
    fields.colour_1 := unsigned(word(95 downto 64));
    fields.colour_2 := unsigned(word(63 downto 32));
    fields.colour_3 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : tev_alpha_out_t) return std_logic_vector is
    variable word : std_logic_vector(337 downto 0) := (others => '0');
  begin
    word(337 downto 336) := std_logic_vector(fields.kind);
    word(335 downto 328) := std_logic_vector(fields.write_address);
    word(327 downto 304) := std_logic_vector(fields.write_value);
    word(303 downto 294) := std_logic_vector(fields.x);
    word(293 downto 284) := std_logic_vector(fields.y);
    word(283 downto 272) := std_logic_vector(fields.mask);
    word(271 downto 248) := std_logic_vector(fields.depth_0);
    word(247 downto 224) := std_logic_vector(fields.depth_1);
    word(223 downto 200) := std_logic_vector(fields.depth_2);
    word(199 downto 176) := std_logic_vector(fields.depth_3);
    word(175 downto 152) := std_logic_vector(fields.slope_0);
    word(151 downto 128) := std_logic_vector(fields.slope_1);
    word(127 downto 96) := std_logic_vector(fields.colour_0);
    word(95 downto 64) := std_logic_vector(fields.colour_1);
    word(63 downto 32) := std_logic_vector(fields.colour_2);
    word(31 downto 0) := std_logic_vector(fields.colour_3);
    return word;
  end function;

  function to_tev_fog_out(word : std_logic_vector(337 downto 0)) return tev_fog_out_t is
    variable fields : tev_fog_out_t;
  begin
    fields.kind := unsigned(word(337 downto 336));
    fields.write_address := unsigned(word(335 downto 328));
    fields.write_value := unsigned(word(327 downto 304));
    fields.x := unsigned(word(303 downto 294));
    fields.y := unsigned(word(293 downto 284));
    fields.mask := unsigned(word(283 downto 272));
    fields.depth_0 := unsigned(word(271 downto 248));
    fields.depth_1 := unsigned(word(247 downto 224));
    fields.depth_2 := unsigned(word(223 downto 200));
    fields.depth_3 := unsigned(word(199 downto 176));
    fields.slope_0 := signed(word(175 downto 152));
    fields.slope_1 := signed(word(151 downto 128));
    fields.colour_0 := unsigned(word(127 downto 96));
    fields.colour_1 := unsigned(word(95 downto 64));
    fields.colour_2 := unsigned(word(63 downto 32));
    fields.colour_3 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : tev_fog_out_t) return std_logic_vector is
    variable word : std_logic_vector(337 downto 0) := (others => '0');
  begin
    word(337 downto 336) := std_logic_vector(fields.kind);
    word(335 downto 328) := std_logic_vector(fields.write_address);
    word(327 downto 304) := std_logic_vector(fields.write_value);
    word(303 downto 294) := std_logic_vector(fields.x);
    word(293 downto 284) := std_logic_vector(fields.y);
    word(283 downto 272) := std_logic_vector(fields.mask);
    word(271 downto 248) := std_logic_vector(fields.depth_0);
    word(247 downto 224) := std_logic_vector(fields.depth_1);
    word(223 downto 200) := std_logic_vector(fields.depth_2);
    word(199 downto 176) := std_logic_vector(fields.depth_3);
    word(175 downto 152) := std_logic_vector(fields.slope_0);
    word(151 downto 128) := std_logic_vector(fields.slope_1);
    word(127 downto 96) := std_logic_vector(fields.colour_0);
    word(95 downto 64) := std_logic_vector(fields.colour_1);
    word(63 downto 32) := std_logic_vector(fields.colour_2);
    word(31 downto 0) := std_logic_vector(fields.colour_3);
    return word;
  end function;

  function to_pe_z_late(word : std_logic_vector(396 downto 0)) return pe_z_late_t is
    variable fields : pe_z_late_t;
  begin
    fields.kind := unsigned(word(396 downto 394));
    fields.write_address := unsigned(word(393 downto 386));
    fields.write_value := unsigned(word(385 downto 362));
    fields.x := unsigned(word(361 downto 352));
    fields.y := unsigned(word(351 downto 342));
    fields.mask := unsigned(word(341 downto 330));
    fields.colour_0 := unsigned(word(329 downto 298));
    fields.colour_1 := unsigned(word(297 downto 266));
    fields.colour_2 := unsigned(word(265 downto 234));
    fields.colour_3 := unsigned(word(233 downto 202));
    fields.cpu_write := word(201);
    fields.cpu_address := unsigned(word(200 downto 169));
    fields.cpu_data := unsigned(word(168 downto 137));
    fields.copy_x := unsigned(word(136 downto 125));
    fields.copy_y := unsigned(word(124 downto 113));
    fields.copy_plane := unsigned(word(112 downto 111));
    fields.copy_clear := unsigned(word(110 downto 99));
    fields.copy_ends_row := word(98);
    fields.copy_ends_strip := word(97);
    fields.copy_last := word(96);
    fields.copy_word := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : pe_z_late_t) return std_logic_vector is
    variable word : std_logic_vector(396 downto 0) := (others => '0');
  begin
    word(396 downto 394) := std_logic_vector(fields.kind);
    word(393 downto 386) := std_logic_vector(fields.write_address);
    word(385 downto 362) := std_logic_vector(fields.write_value);
    word(361 downto 352) := std_logic_vector(fields.x);
    word(351 downto 342) := std_logic_vector(fields.y);
    word(341 downto 330) := std_logic_vector(fields.mask);
    word(329 downto 298) := std_logic_vector(fields.colour_0);
    word(297 downto 266) := std_logic_vector(fields.colour_1);
    word(265 downto 234) := std_logic_vector(fields.colour_2);
    word(233 downto 202) := std_logic_vector(fields.colour_3);
    word(201) := fields.cpu_write;
    word(200 downto 169) := std_logic_vector(fields.cpu_address);
    word(168 downto 137) := std_logic_vector(fields.cpu_data);
    word(136 downto 125) := std_logic_vector(fields.copy_x);
    word(124 downto 113) := std_logic_vector(fields.copy_y);
    word(112 downto 111) := std_logic_vector(fields.copy_plane);
    word(110 downto 99) := std_logic_vector(fields.copy_clear);
    word(98) := fields.copy_ends_row;
    word(97) := fields.copy_ends_strip;
    word(96) := fields.copy_last;
    word(95 downto 0) := std_logic_vector(fields.copy_word);
    return word;
  end function;

  function to_pe_blend_retired(word : std_logic_vector(31 downto 0)) return pe_blend_retired_t is
    variable fields : pe_blend_retired_t;
  begin
    fields.address := unsigned(word(31 downto 24));
    fields.value := unsigned(word(23 downto 0));
    return fields;
  end function;

  function to_bits(fields : pe_blend_retired_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 24) := std_logic_vector(fields.address);
    word(23 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_pe_blend_cpu(word : std_logic_vector(64 downto 0)) return pe_blend_cpu_t is
    variable fields : pe_blend_cpu_t;
  begin
    fields.write := word(64);
    fields.address := unsigned(word(63 downto 32));
    fields.data := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : pe_blend_cpu_t) return std_logic_vector is
    variable word : std_logic_vector(64 downto 0) := (others => '0');
  begin
    word(64) := fields.write;
    word(63 downto 32) := std_logic_vector(fields.address);
    word(31 downto 0) := std_logic_vector(fields.data);
    return word;
  end function;

  function to_pe_blend_copy(word : std_logic_vector(136 downto 0)) return pe_blend_copy_t is
    variable fields : pe_blend_copy_t;
  begin
    fields.x := unsigned(word(136 downto 125));
    fields.y := unsigned(word(124 downto 113));
    fields.plane := unsigned(word(112 downto 111));
    fields.clear := unsigned(word(110 downto 99));
    fields.ends_row := word(98);
    fields.ends_strip := word(97);
    fields.last := word(96);
    fields.word := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : pe_blend_copy_t) return std_logic_vector is
    variable word : std_logic_vector(136 downto 0) := (others => '0');
  begin
    word(136 downto 125) := std_logic_vector(fields.x);
    word(124 downto 113) := std_logic_vector(fields.y);
    word(112 downto 111) := std_logic_vector(fields.plane);
    word(110 downto 99) := std_logic_vector(fields.clear);
    word(98) := fields.ends_row;
    word(97) := fields.ends_strip;
    word(96) := fields.last;
    word(95 downto 0) := std_logic_vector(fields.word);
    return word;
  end function;

  function to_pe_blend_partner(word : std_logic_vector(95 downto 0)) return pe_blend_partner_t is
    variable fields : pe_blend_partner_t;
  begin
    fields.value := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : pe_blend_partner_t) return std_logic_vector is
    variable word : std_logic_vector(95 downto 0) := (others => '0');
  begin
    word(95 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_pe_control_reply(word : std_logic_vector(31 downto 0)) return pe_control_reply_t is
    variable fields : pe_control_reply_t;
  begin
    fields.value := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : pe_control_reply_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_pe_control_interrupt(word : std_logic_vector(1 downto 0)) return pe_control_interrupt_t is
    variable fields : pe_control_interrupt_t;
  begin
    fields.token := word(1);
    fields.finish := word(0);
    return fields;
  end function;

  function to_bits(fields : pe_control_interrupt_t) return std_logic_vector is
    variable word : std_logic_vector(1 downto 0) := (others => '0');
  begin
    word(1) := fields.token;
    word(0) := fields.finish;
    return word;
  end function;

  function to_pe_control_write(word : std_logic_vector(31 downto 0)) return pe_control_write_t is
    variable fields : pe_control_write_t;
  begin
    fields.address := unsigned(word(31 downto 24));
    fields.value := unsigned(word(23 downto 0));
    return fields;
  end function;

  function to_bits(fields : pe_control_write_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 24) := std_logic_vector(fields.address);
    word(23 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_efb_z(word : std_logic_vector(133 downto 0)) return efb_z_t is
    variable fields : efb_z_t;
  begin
    fields.a_addr := unsigned(word(133 downto 117));
    fields.a_reb := word(116);
    fields.a_web := word(115);
    fields.b_addr := unsigned(word(114 downto 98));
    fields.b_reb := word(97);
    fields.b_web := word(96);
    fields.dout := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : efb_z_t) return std_logic_vector is
    variable word : std_logic_vector(133 downto 0) := (others => '0');
  begin
    word(133 downto 117) := std_logic_vector(fields.a_addr);
    word(116) := fields.a_reb;
    word(115) := fields.a_web;
    word(114 downto 98) := std_logic_vector(fields.b_addr);
    word(97) := fields.b_reb;
    word(96) := fields.b_web;
    word(95 downto 0) := std_logic_vector(fields.dout);
    return word;
  end function;

  function to_efb_za_din(word : std_logic_vector(95 downto 0)) return efb_za_din_t is
    variable fields : efb_za_din_t;
  begin
    fields.value := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : efb_za_din_t) return std_logic_vector is
    variable word : std_logic_vector(95 downto 0) := (others => '0');
  begin
    word(95 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_efb_zb_din(word : std_logic_vector(95 downto 0)) return efb_zb_din_t is
    variable fields : efb_zb_din_t;
  begin
    fields.value := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : efb_zb_din_t) return std_logic_vector is
    variable word : std_logic_vector(95 downto 0) := (others => '0');
  begin
    word(95 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_efb_c(word : std_logic_vector(133 downto 0)) return efb_c_t is
    variable fields : efb_c_t;
  begin
    fields.a_addr := unsigned(word(133 downto 117));
    fields.a_reb := word(116);
    fields.a_web := word(115);
    fields.b_addr := unsigned(word(114 downto 98));
    fields.b_reb := word(97);
    fields.b_web := word(96);
    fields.dout := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : efb_c_t) return std_logic_vector is
    variable word : std_logic_vector(133 downto 0) := (others => '0');
  begin
    word(133 downto 117) := std_logic_vector(fields.a_addr);
    word(116) := fields.a_reb;
    word(115) := fields.a_web;
    word(114 downto 98) := std_logic_vector(fields.b_addr);
    word(97) := fields.b_reb;
    word(96) := fields.b_web;
    word(95 downto 0) := std_logic_vector(fields.dout);
    return word;
  end function;

  function to_efb_ca_din(word : std_logic_vector(95 downto 0)) return efb_ca_din_t is
    variable fields : efb_ca_din_t;
  begin
    fields.value := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : efb_ca_din_t) return std_logic_vector is
    variable word : std_logic_vector(95 downto 0) := (others => '0');
  begin
    word(95 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_efb_cb_din(word : std_logic_vector(95 downto 0)) return efb_cb_din_t is
    variable fields : efb_cb_din_t;
  begin
    fields.value := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : efb_cb_din_t) return std_logic_vector is
    variable word : std_logic_vector(95 downto 0) := (others => '0');
  begin
    word(95 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_copy_read_filter_job(word : std_logic_vector(127 downto 0)) return copy_read_filter_job_t is
    variable fields : copy_read_filter_job_t;
  begin
    fields.left := unsigned(word(127 downto 118));
    fields.right := unsigned(word(117 downto 107));
    fields.top := unsigned(word(106 downto 97));
    fields.bottom := unsigned(word(96 downto 86));
    fields.first_row := unsigned(word(85 downto 75));
    fields.interlaced := word(74);
    fields.columns := unsigned(word(73 downto 63));
    fields.rows := unsigned(word(62 downto 52));
    fields.pixel_type := unsigned(word(51 downto 49));
    fields.taps_0 := unsigned(word(48 downto 43));
    fields.taps_1 := unsigned(word(42 downto 37));
    fields.taps_2 := unsigned(word(36 downto 31));
    fields.taps_3 := unsigned(word(30 downto 25));
    fields.taps_4 := unsigned(word(24 downto 19));
    fields.taps_5 := unsigned(word(18 downto 13));
    fields.taps_6 := unsigned(word(12 downto 7));
    fields.clamp_top := word(6);
    fields.clamp_bottom := word(5);
    fields.gamma := unsigned(word(4 downto 3));
    fields.convert := unsigned(word(2 downto 1));
    fields.halve_chroma := word(0);
    return fields;
  end function;

  function to_bits(fields : copy_read_filter_job_t) return std_logic_vector is
    variable word : std_logic_vector(127 downto 0) := (others => '0');
  begin
    word(127 downto 118) := std_logic_vector(fields.left);
    word(117 downto 107) := std_logic_vector(fields.right);
    word(106 downto 97) := std_logic_vector(fields.top);
    word(96 downto 86) := std_logic_vector(fields.bottom);
    word(85 downto 75) := std_logic_vector(fields.first_row);
    word(74) := fields.interlaced;
    word(73 downto 63) := std_logic_vector(fields.columns);
    word(62 downto 52) := std_logic_vector(fields.rows);
    word(51 downto 49) := std_logic_vector(fields.pixel_type);
    word(48 downto 43) := std_logic_vector(fields.taps_0);
    word(42 downto 37) := std_logic_vector(fields.taps_1);
    word(36 downto 31) := std_logic_vector(fields.taps_2);
    word(30 downto 25) := std_logic_vector(fields.taps_3);
    word(24 downto 19) := std_logic_vector(fields.taps_4);
    word(18 downto 13) := std_logic_vector(fields.taps_5);
    word(12 downto 7) := std_logic_vector(fields.taps_6);
    word(6) := fields.clamp_top;
    word(5) := fields.clamp_bottom;
    word(4 downto 3) := std_logic_vector(fields.gamma);
    word(2 downto 1) := std_logic_vector(fields.convert);
    word(0) := fields.halve_chroma;
    return word;
  end function;

  function to_copy_read_tile_job(word : std_logic_vector(82 downto 0)) return copy_read_tile_job_t is
    variable fields : copy_read_tile_job_t;
  begin
    fields.columns := unsigned(word(82 downto 72));
    fields.rows := unsigned(word(71 downto 61));
    fields.display := word(60);
    fields.format := unsigned(word(59 downto 56));
    fields.box_filter := word(55);
    fields.grey_565 := word(54);
    fields.step := unsigned(word(53 downto 45));
    fields.bands := unsigned(word(44 downto 34));
    fields.destination := unsigned(word(33 downto 10));
    fields.stride := unsigned(word(9 downto 0));
    return fields;
  end function;

  function to_bits(fields : copy_read_tile_job_t) return std_logic_vector is
    variable word : std_logic_vector(82 downto 0) := (others => '0');
  begin
    word(82 downto 72) := std_logic_vector(fields.columns);
    word(71 downto 61) := std_logic_vector(fields.rows);
    word(60) := fields.display;
    word(59 downto 56) := std_logic_vector(fields.format);
    word(55) := fields.box_filter;
    word(54) := fields.grey_565;
    word(53 downto 45) := std_logic_vector(fields.step);
    word(44 downto 34) := std_logic_vector(fields.bands);
    word(33 downto 10) := std_logic_vector(fields.destination);
    word(9 downto 0) := std_logic_vector(fields.stride);
    return word;
  end function;

  function to_copy_read_out(word : std_logic_vector(40 downto 0)) return copy_read_out_t is
    variable fields : copy_read_out_t;
  begin
    fields.x := unsigned(word(40 downto 29));
    fields.y := unsigned(word(28 downto 17));
    fields.plane := unsigned(word(16 downto 15));
    fields.clear := unsigned(word(14 downto 3));
    fields.ends_row := word(2);
    fields.ends_strip := word(1);
    fields.last := word(0);
    return fields;
  end function;

  function to_bits(fields : copy_read_out_t) return std_logic_vector is
    variable word : std_logic_vector(40 downto 0) := (others => '0');
  begin
    word(40 downto 29) := std_logic_vector(fields.x);
    word(28 downto 17) := std_logic_vector(fields.y);
    word(16 downto 15) := std_logic_vector(fields.plane);
    word(14 downto 3) := std_logic_vector(fields.clear);
    word(2) := fields.ends_row;
    word(1) := fields.ends_strip;
    word(0) := fields.last;
    return word;
  end function;

  function to_copy_filter_out(word : std_logic_vector(127 downto 0)) return copy_filter_out_t is
    variable fields : copy_filter_out_t;
  begin
    fields.value_0 := unsigned(word(127 downto 96));
    fields.value_1 := unsigned(word(95 downto 64));
    fields.value_2 := unsigned(word(63 downto 32));
    fields.value_3 := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : copy_filter_out_t) return std_logic_vector is
    variable word : std_logic_vector(127 downto 0) := (others => '0');
  begin
    word(127 downto 96) := std_logic_vector(fields.value_0);
    word(95 downto 64) := std_logic_vector(fields.value_1);
    word(63 downto 32) := std_logic_vector(fields.value_2);
    word(31 downto 0) := std_logic_vector(fields.value_3);
    return word;
  end function;

  function to_copy_tile_out(word : std_logic_vector(288 downto 0)) return copy_tile_out_t is
    variable fields : copy_tile_out_t;
  begin
    fields.kind := word(288);
    fields.address := unsigned(word(287 downto 256));
    fields.data_0 := unsigned(word(255 downto 128));
    fields.data_1 := unsigned(word(127 downto 0));
    return fields;
  end function;

  function to_bits(fields : copy_tile_out_t) return std_logic_vector is
    variable word : std_logic_vector(288 downto 0) := (others => '0');
  begin
    word(288) := fields.kind;
    word(287 downto 256) := std_logic_vector(fields.address);
    word(255 downto 128) := std_logic_vector(fields.data_0);
    word(127 downto 0) := std_logic_vector(fields.data_1);
    return word;
  end function;

  function to_vi_read(word : std_logic_vector(31 downto 0)) return vi_read_t is
    variable fields : vi_read_t;
  begin
    fields.address := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : vi_read_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.address);
    return word;
  end function;

  function to_vi_reply(word : std_logic_vector(31 downto 0)) return vi_reply_t is
    variable fields : vi_reply_t;
  begin
    fields.value := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : vi_reply_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

  function to_cpu_wii(word : std_logic_vector(0 downto 0)) return cpu_wii_t is
    variable fields : cpu_wii_t;
  begin
    fields.value := word(0);
    return fields;
  end function;

  function to_bits(fields : cpu_wii_t) return std_logic_vector is
    variable word : std_logic_vector(0 downto 0) := (others => '0');
  begin
    word(0) := fields.value;
    return word;
  end function;

  function to_pi_abort(word : std_logic_vector(0 downto 0)) return pi_abort_t is
    variable fields : pi_abort_t;
  begin
    fields.value := word(0);
    return fields;
  end function;

  function to_bits(fields : pi_abort_t) return std_logic_vector is
    variable word : std_logic_vector(0 downto 0) := (others => '0');
  begin
    word(0) := fields.value;
    return word;
  end function;

  function to_cp_fifo_perf(word : std_logic_vector(3 downto 0)) return cp_fifo_perf_t is
    variable fields : cp_fifo_perf_t;
  begin
    fields.clear := word(3);
    fields.reads := unsigned(word(2 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_fifo_perf_t) return std_logic_vector is
    variable word : std_logic_vector(3 downto 0) := (others => '0');
  begin
    word(3) := fields.clear;
    word(2 downto 0) := std_logic_vector(fields.reads);
    return word;
  end function;

  function to_mem_arbiter_meter(word : std_logic_vector(39 downto 0)) return mem_arbiter_meter_t is
    variable fields : mem_arbiter_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : mem_arbiter_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_cp_parser_meter(word : std_logic_vector(39 downto 0)) return cp_parser_meter_t is
    variable fields : cp_parser_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : cp_parser_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_vcache_meter(word : std_logic_vector(39 downto 0)) return vcache_meter_t is
    variable fields : vcache_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : vcache_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_xf_transform_meter(word : std_logic_vector(39 downto 0)) return xf_transform_meter_t is
    variable fields : xf_transform_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : xf_transform_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_xf_light_meter(word : std_logic_vector(39 downto 0)) return xf_light_meter_t is
    variable fields : xf_light_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : xf_light_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_xf_clip_meter(word : std_logic_vector(39 downto 0)) return xf_clip_meter_t is
    variable fields : xf_clip_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : xf_clip_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_su_meter(word : std_logic_vector(39 downto 0)) return su_meter_t is
    variable fields : su_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : su_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_ras_edge_meter(word : std_logic_vector(39 downto 0)) return ras_edge_meter_t is
    variable fields : ras_edge_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : ras_edge_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_tx_address_meter(word : std_logic_vector(39 downto 0)) return tx_address_meter_t is
    variable fields : tx_address_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : tx_address_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_tx_filter_meter(word : std_logic_vector(39 downto 0)) return tx_filter_meter_t is
    variable fields : tx_filter_meter_t;
  begin
    fields.selector := unsigned(word(39 downto 16));
    fields.counts := unsigned(word(15 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : tx_filter_meter_t) return std_logic_vector is
    variable word : std_logic_vector(39 downto 0) := (others => '0');
  begin
    word(39 downto 16) := std_logic_vector(fields.selector);
    word(15 downto 8) := std_logic_vector(fields.counts);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_perf_out(word : std_logic_vector(231 downto 0)) return perf_out_t is
    variable fields : perf_out_t;
  begin
    fields.count_0 := unsigned(word(231 downto 200));
    fields.count_1 := unsigned(word(199 downto 168));
    fields.count_2 := unsigned(word(167 downto 136));
    fields.count_3 := unsigned(word(135 downto 104));
    fields.count_4 := unsigned(word(103 downto 72));
    fields.count_5 := unsigned(word(71 downto 40));
    fields.count_6 := unsigned(word(39 downto 8));
    fields.pace := unsigned(word(7 downto 0));
    return fields;
  end function;

  function to_bits(fields : perf_out_t) return std_logic_vector is
    variable word : std_logic_vector(231 downto 0) := (others => '0');
  begin
    word(231 downto 200) := std_logic_vector(fields.count_0);
    word(199 downto 168) := std_logic_vector(fields.count_1);
    word(167 downto 136) := std_logic_vector(fields.count_2);
    word(135 downto 104) := std_logic_vector(fields.count_3);
    word(103 downto 72) := std_logic_vector(fields.count_4);
    word(71 downto 40) := std_logic_vector(fields.count_5);
    word(39 downto 8) := std_logic_vector(fields.count_6);
    word(7 downto 0) := std_logic_vector(fields.pace);
    return word;
  end function;

  function to_efb_access(word : std_logic_vector(114 downto 0)) return efb_access_t is
    variable fields : efb_access_t;
  begin
    fields.write := word(114);
    fields.channel_b := word(113);
    fields.address := unsigned(word(112 downto 96));
    fields.word := unsigned(word(95 downto 0));
    return fields;
  end function;

  function to_bits(fields : efb_access_t) return std_logic_vector is
    variable word : std_logic_vector(114 downto 0) := (others => '0');
  begin
    word(114) := fields.write;
    word(113) := fields.channel_b;
    word(112 downto 96) := std_logic_vector(fields.address);
    word(95 downto 0) := std_logic_vector(fields.word);
    return word;
  end function;

  function to_unit_operands(word : std_logic_vector(63 downto 0)) return unit_operands_t is
    variable fields : unit_operands_t;
  begin
    fields.a := unsigned(word(63 downto 32));
    fields.b := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : unit_operands_t) return std_logic_vector is
    variable word : std_logic_vector(63 downto 0) := (others => '0');
  begin
    word(63 downto 32) := std_logic_vector(fields.a);
    word(31 downto 0) := std_logic_vector(fields.b);
    return word;
  end function;

  function to_unit_result(word : std_logic_vector(31 downto 0)) return unit_result_t is
    variable fields : unit_result_t;
  begin
    fields.value := unsigned(word(31 downto 0));
    return fields;
  end function;

  function to_bits(fields : unit_result_t) return std_logic_vector is
    variable word : std_logic_vector(31 downto 0) := (others => '0');
  begin
    word(31 downto 0) := std_logic_vector(fields.value);
    return word;
  end function;

end package body;
