// Every table, line buffer and queue. Replace this module to use a device's own memory.
//
// read_data follows read_address by two enabled cycles. The core never uses the result of
// reading a word in the cycle in which it is written.
module ace_ram #(
  parameter WIDTH = 8,
  parameter DEPTH = 256,
  parameter ADDRESS_BITS = 8,
  parameter FILE = "",
  parameter STYLE = "auto"
) (
  input  wire                    clk,
  input  wire [ADDRESS_BITS-1:0] read_address,
  input  wire                    read_enable,
  output reg  [WIDTH-1:0]        read_data,
  input  wire [ADDRESS_BITS-1:0] write_address,
  input  wire                    write_enable,
  input  wire [WIDTH-1:0]        write_data
);
  (* no_rw_check, ram_style = STYLE *)
  reg [WIDTH-1:0] words [0:DEPTH-1];
  reg [WIDTH-1:0] fetched;

  generate
    if (FILE != "") begin : preloaded
      // Define ACE_TABLE_DIR, with a closing slash, if the files are not in the working folder.
`ifdef ACE_TABLE_DIR
      initial $readmemh({`ACE_TABLE_DIR, FILE}, words);
`else
      initial $readmemh(FILE, words);
`endif
    end
  endgenerate

  always @(posedge clk) begin
    if (write_enable) words[write_address] <= write_data;
    if (read_enable) begin
      fetched <= words[read_address];
      read_data <= fetched;
    end
  end
endmodule
