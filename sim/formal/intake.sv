// Well-formed video passes the input buffer and the framer whole, in order, and with no fault,
// whenever the source pauses, room runs out, a flush ends or `run` changes. WIDTH is in beats.
// With PLAIN_DMA, so does input whose flags are anything at all.
module intake #(parameter WIDTH = 1, HEIGHT = 1, LANES = 1, PLAIN_DMA = 0) (
  input wire clk, reset, run, has_room, flushed, i_valid, stray_start, stray_end,
  input wire [8*LANES-1:0] i_data
);
  reg [$clog2(WIDTH + 1)-1:0] x = 0;
  reg [$clog2(HEIGHT + 1)-1:0] y = 0;
  wire i_ready, plain_dma = PLAIN_DMA, is_last = x == WIDTH - 1;
  wire i_frame_start = PLAIN_DMA ? stray_start : x == 0 && y == 0;
  wire i_line_end = PLAIN_DMA ? stray_end : is_last;
  always @(posedge clk)
    if (reset) {x, y} <= 0;
    else if (i_valid && i_ready) begin
      x <= is_last ? 0 : x + 1;
      if (is_last) y <= y == HEIGHT - 1 ? 0 : y + 1;
    end

  wire [15:0] width = WIDTH * LANES;
  wire [19:0] height = HEIGHT;
  wire [8*LANES-1:0] o_data;
  wire o_valid, o_line_end, o_pad, has_fault;
  front dut (.*);

  wire [2:0] held;
  order_rules #(2, 3) order (
    clk, reset, i_valid && i_ready, o_valid && !o_pad,
    {i_data[8*LANES-1], is_last}, {o_data[8*LANES-1], o_line_end}, held);
  always @* begin
    good_video_has_no_fault: assert (!has_fault);
    a_frame_ends_as_the_next_waits: cover (o_valid && o_pad && held == 2);
  end
endmodule
