-- The alpha test, written from docs/arithmetic/tev.md. It has one register for its output. It needs gxsim_pkg, and
-- the package that `gxsim regs --export vhdl` writes.
--
-- BUG makes "less or equal" fail an alpha that equals its reference.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.gxsim_pkg.all;
use work.gxsim_regs_pkg.all;

entity gx_tev_alpha is
  generic (BUG : boolean := false);
  port (
    clk, rst      : in  std_logic;
    blended_valid : in  std_logic;
    blended_ready : out std_logic;
    blended_data  : in  tev_zblend_out_t;
    kept_valid    : out std_logic;
    kept_ready    : in  std_logic;
    kept_data     : out tev_alpha_out_t);
end entity;

architecture rtl of gx_tev_alpha is
  signal test : bp_alpha_test_t;

  -- A comparison's code has a bit for each of less, equal and greater.
  function holds(alpha, reference, code : unsigned) return std_logic is
  begin
    if BUG and code = COMPARE_LESS_EQUAL then
      return alpha ?< reference;
    end if;
    return (code(0) and alpha ?< reference) or (code(1) and alpha ?= reference) or (code(2) and alpha ?> reference);
  end function;

  function passes(colour : unsigned(31 downto 0); mode : bp_alpha_test_t) return std_logic is
    constant FIRST  : std_logic := holds(colour(7 downto 0), mode.reference_0, mode.function_0);
    constant SECOND : std_logic := holds(colour(7 downto 0), mode.reference_1, mode.function_1);
  begin
    if mode.logic = ALPHA_LOGIC_AND then
      return FIRST and SECOND;
    elsif mode.logic = ALPHA_LOGIC_OR then
      return FIRST or SECOND;
    elsif mode.logic = ALPHA_LOGIC_XOR then
      return FIRST xor SECOND;
    end if;
    return FIRST xnor SECOND;
  end function;
begin
  blended_ready <= kept_ready or not kept_valid;

  process (clk)
    variable quad : tev_alpha_out_t;
  begin
    if rising_edge(clk) then
      quad := to_tev_alpha_out(to_bits(blended_data));
      quad.mask(2 downto 0)  := quad.mask(2 downto 0)  and passes(quad.colour_0, test);
      quad.mask(5 downto 3)  := quad.mask(5 downto 3)  and passes(quad.colour_1, test);
      quad.mask(8 downto 6)  := quad.mask(8 downto 6)  and passes(quad.colour_2, test);
      quad.mask(11 downto 9) := quad.mask(11 downto 9) and passes(quad.colour_3, test);

      if rst then
        kept_valid <= '0';
        test <= to_bp_alpha_test(std_logic_vector(BP_ALPHA_TEST_RESET));
      elsif blended_ready then
        kept_data <= quad;
        -- A quad with no sample left goes no further.
        kept_valid <= blended_valid and (quad.kind ?/= GX_TOKEN_DATA or quad.mask ?/= 0);
        if blended_valid = '1' and quad.kind = GX_TOKEN_WRITE and quad.write_address = BP_ALPHA_TEST_ADDR then
          test <= to_bp_alpha_test(std_logic_vector(quad.write_value));
        end if;
      end if;
    end if;
  end process;
end architecture;
