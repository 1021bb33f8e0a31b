// The core's memory, promising less than the real one. It starts with any contents, a word that is
// read as it is written is anything at all, and so is every word read from a table. A proof
// that has no need of the other memories' contents sets FORGETS, and they become anything too.
module ace_ram #(
  parameter WIDTH = 8,
  parameter DEPTH = 256,
  parameter ADDRESS_BITS = 8,
  parameter FILE = ""
) (
  input  wire                    clk,
  input  wire [ADDRESS_BITS-1:0] read_address,
  input  wire                    read_enable,
  output reg  [WIDTH-1:0]        read_data,
  input  wire [ADDRESS_BITS-1:0] write_address,
  input  wire                    write_enable,
  input  wire [WIDTH-1:0]        write_data
);
  reg [DEPTH*WIDTH-1:0] words;
  reg [WIDTH-1:0] fetched;
  (* anyseq *) wire [WIDTH-1:0] anything;
  wire collides = write_enable && write_address == read_address;
  wire is_unknown = FILE != "" || `FORGETS || collides || read_address >= DEPTH;

  always @(posedge clk) begin
    for (integer address = 0; address < DEPTH; address++)
      if (!`FORGETS && FILE == "" && write_enable && write_address == address)
        words[address*WIDTH +: WIDTH] <= write_data;
    if (read_enable) begin
      fetched <= is_unknown ? anything : words >> read_address * WIDTH;
      read_data <= fetched;
    end
  end
endmodule

// Only tables have a second port.
module ace_dual_ram #(
  parameter WIDTH = 8,
  parameter DEPTH = 256,
  parameter ADDRESS_BITS = 8,
  parameter FILE = ""
) (
  input  wire                    clk, write_enable,
  input  wire [ADDRESS_BITS-1:0] address, second_address,
  input  wire [WIDTH-1:0]        write_data,
  output reg  [WIDTH-1:0]        read_data, second_data
);
  (* anyseq *) wire [2*WIDTH-1:0] anything;
  always @(posedge clk) {read_data, second_data} <= anything;
endmodule
