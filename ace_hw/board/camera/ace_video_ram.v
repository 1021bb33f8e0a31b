// A memory between two clocks. One port writes or reads, and the other only reads.
// Each word that is read follows its address by two cycles.
module ace_video_ram #(
  parameter WIDTH = 9,
  parameter DEPTH = 2048,
  parameter ADDRESS_BITS = 11
) (
  input  wire                    clk,
  input  wire [ADDRESS_BITS-1:0] address,
  input  wire                    write_enable,
  input  wire [WIDTH-1:0]        write_data,
  output reg  [WIDTH-1:0]        read_data,
  input  wire                    shown_clk,
  input  wire [ADDRESS_BITS-1:0] shown_address,
  output reg  [WIDTH-1:0]        shown_data
);
  (* no_rw_check, ram_style = "block" *)
  reg [WIDTH-1:0] words [0:DEPTH-1];
  reg [WIDTH-1:0] fetched, shown_fetched;

  always @(posedge clk) begin
    if (write_enable) words[address] <= write_data;
    else fetched <= words[address];
    read_data <= fetched;
  end

  always @(posedge shown_clk) begin
    shown_fetched <= words[shown_address];
    shown_data <= shown_fetched;
  end
endmodule
