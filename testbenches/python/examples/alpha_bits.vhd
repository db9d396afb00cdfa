-- The alpha test with its payloads as plain bits, since cocotb cannot reach a record's fields under GHDL.
library ieee;
use ieee.std_logic_1164.all;
use work.gxsim_pkg.all;

entity alpha_bits is
  generic (BUG : boolean := false);
  port (
    clk, rst      : in  std_logic;
    blended_valid : in  std_logic;
    blended_ready : out std_logic;
    blended_data  : in  std_logic_vector(337 downto 0);
    kept_valid    : out std_logic;
    kept_ready    : in  std_logic;
    kept_data     : out std_logic_vector(337 downto 0));
end entity;

architecture wrapper of alpha_bits is
  signal blended : tev_zblend_out_t;
  signal kept    : tev_alpha_out_t;
begin
  blended   <= to_tev_zblend_out(blended_data);
  kept_data <= to_bits(kept);

  alpha : entity work.gx_tev_alpha
    generic map (BUG => BUG)
    port map (clk, rst, blended_valid, blended_ready, blended, kept_valid, kept_ready, kept);
end architecture;
