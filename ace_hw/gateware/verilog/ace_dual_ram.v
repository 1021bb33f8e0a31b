// A table that two lanes read. Replace this module to use a device's own memory.
//
// Each port's data follows its address by two cycles. Only the first port writes, and the core
// never uses the result of reading a word in the cycle in which it is written.
module ace_dual_ram #(
  parameter WIDTH = 8,
  parameter DEPTH = 256,
  parameter ADDRESS_BITS = 8,
  parameter FILE = "",
  parameter STYLE = "auto"
) (
  input  wire                    clk,
  input  wire [ADDRESS_BITS-1:0] address,
  input  wire                    write_enable,
  input  wire [WIDTH-1:0]        write_data,
  output reg  [WIDTH-1:0]        read_data,
  input  wire [ADDRESS_BITS-1:0] second_address,
  output reg  [WIDTH-1:0]        second_data
);
  (* no_rw_check, ram_style = STYLE *)
  reg [WIDTH-1:0] words [0:DEPTH-1];
  reg [WIDTH-1:0] fetched, second_fetched;

  generate
    if (FILE != "") begin : preloaded
`ifdef ACE_TABLE_DIR
      initial $readmemh({`ACE_TABLE_DIR, FILE}, words);
`else
      initial $readmemh(FILE, words);
`endif
    end
  endgenerate

  always @(posedge clk) begin
    if (write_enable) words[address] <= write_data;
    fetched <= words[address];
    read_data <= fetched;
    second_fetched <= words[second_address];
    second_data <= second_fetched;
  end
endmodule
