// For any input and any settings, the framer sends whole frames, and no score reaches the output
// buffer later after `has_room` than the buffer allows for.
module pipeline #(parameter MAX_WIDTH = 1, IN_FLIGHT = 1, LANES = 1) (
  input wire clk, reset, run, hold, abort, o_ready, i_valid, i_frame_start, i_line_end, framing,
  input wire [$clog2(LANES)+1:0] width,
  input wire [1:0] height, mode
);
  // The pixels and the other settings are left unconnected, which makes them free.
  video_pipeline dut (
    .clk, .reset, .run, .hold, .abort, .o_ready, .i_valid, .i_frame_start, .i_line_end,
    .settings_framing(framing),
    .settings_width(16'(width)), .settings_height({18'b0, height}), .settings_mode(mode));

  (* probe = "dut.framer.o_valid" *) wire valid;
  (* probe = "dut.framer.o_line_end" *) wire line_end;
  (* probe = "dut.framer.o_pad" *) wire pad;
  (* probe = "dut.framer.clear" *) wire clear;
  (* probe = "dut.buffer.i_valid" *) wire is_scored;
  (* probe = "dut.buffer.has_room" *) wire has_room;
  frame_rules #(MAX_WIDTH / LANES, 0) sent (clk, reset || clear, valid, line_end, pad);
  room_rule #(IN_FLIGHT, 0) room (clk, reset, has_room, is_scored);

`ifdef COVER
  reg has_scored = 0;
  always @(posedge clk) has_scored <= has_scored || is_scored;
  always @* begin
    assume (!reset && run && !hold && !abort && width == MAX_WIDTH && {height, mode} == 4'b01_00);
    assume (i_valid && i_frame_start && i_line_end && o_ready);
    a_frame_is_scored_and_cleared: cover (has_scored && clear);
  end
`endif
endmodule
