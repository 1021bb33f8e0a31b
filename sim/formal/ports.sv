// The whole core obeys AXI4-Stream and AXI4-Lite, and keeps the bus from its tables in a frame.
module ports #(parameter PATIENCE = 1, LANES = 1, PIXEL_BITS = 8, TABLES = 1) (
  input wire aclk, aresetn,
  input wire [LANES*PIXEL_BITS-1:0] s_axis_tdata,
  input wire s_axis_tvalid, s_axis_tuser, s_axis_tlast, m_axis_tready,
  input wire s_axil_awvalid, s_axil_wvalid, s_axil_bready, s_axil_arvalid, s_axil_rready,
  input wire [23:0] s_axil_awaddr, s_axil_araddr,
  input wire [31:0] s_axil_wdata,
  input wire [3:0] s_axil_wstrb
);
  wire [LANES*16-1:0] m_axis_tdata;
  wire s_axis_tready, m_axis_tvalid, m_axis_tuser, m_axis_tlast, irq;
  wire s_axil_awready, s_axil_wready, s_axil_bvalid, s_axil_arready, s_axil_rvalid;
  wire [1:0] s_axil_bresp, s_axil_rresp;
  wire [31:0] s_axil_rdata;
  ace_core dut (.*);

  wire reset = !aresetn;
  channel_rules #(LANES * PIXEL_BITS + 2, 1) pixels (
    aclk, reset, s_axis_tvalid, s_axis_tready, {s_axis_tdata, s_axis_tuser, s_axis_tlast});
  channel_rules #(LANES * 16 + 2, 0) scores (
    aclk, reset, m_axis_tvalid, m_axis_tready, {m_axis_tdata, m_axis_tuser, m_axis_tlast});
  channel_rules #(24, 1) aw (aclk, reset, s_axil_awvalid, s_axil_awready, s_axil_awaddr);
  channel_rules #(36, 1) w (
    aclk, reset, s_axil_wvalid, s_axil_wready, {s_axil_wdata, s_axil_wstrb});
  channel_rules #(2, 0) b (aclk, reset, s_axil_bvalid, s_axil_bready, s_axil_bresp);
  channel_rules #(24, 1) ar (aclk, reset, s_axil_arvalid, s_axil_arready, s_axil_araddr);
  channel_rules #(34, 0) r (
    aclk, reset, s_axil_rvalid, s_axil_rready, {s_axil_rdata, s_axil_rresp});
  wire is_writing, is_reading;
  response_rules #(2, PATIENCE) writes (
    aclk, reset, {s_axil_awvalid, s_axil_wvalid}, {s_axil_awready, s_axil_wready},
    s_axil_bvalid, s_axil_bready, s_axil_bresp, is_reading, is_writing);
  response_rules #(1, PATIENCE) reads (
    aclk, reset, s_axil_arvalid, s_axil_arready,
    s_axil_rvalid, s_axil_rready, s_axil_rresp, is_writing, is_reading);

  (* probe = "dut.core.pipeline.framer.is_idle" *) wire is_idle;
  (* probe = "dut.core.pipeline.framer.clear" *) wire is_clearing;
  // For every copy of every table: whether it is written, and whether the bus addresses it.
  wire [2*TABLES-1:0] watched;
  always @* no_table_access_in_a_frame: assert (!watched || is_idle || is_clearing);

`ifdef COVER
  // Spelling the set-up out spares the solver a long search: a frame of one beat is set up,
  // with a table word before them and a read after.
  wire [4*24-1:0] addresses = {24'h0c, 24'h44, 24'h40, 24'h40000};
  reg [2:0] written = 0;
  reg has_begun = 0;
  always @(posedge aclk) begin
    written <= written + (s_axil_awvalid && s_axil_awready);
    has_begun <= 1;
  end
  always @* begin
    assume (aresetn && s_axil_bready && !s_axil_rready && !m_axis_tready);
    assume ({s_axil_awvalid, s_axil_wvalid} == {2{has_begun && written < 4}});
    assume (s_axil_awaddr == 24'(addresses >> 24 * written));
    assume (s_axil_wdata == (written == 1 ? LANES : 1) && s_axil_wstrb == 15);
    assume (s_axil_arvalid == (written == 4) && s_axil_araddr == 0);
    assume (s_axis_tvalid == has_begun && {s_axis_tdata, s_axis_tuser, s_axis_tlast} == 3);
    a_table_is_written: cover (watched[0]);
    a_score_and_a_read_wait: cover (m_axis_tvalid && m_axis_tuser && m_axis_tlast && s_axil_rvalid);
  end
`endif
endmodule
