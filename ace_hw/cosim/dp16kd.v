// The ECP5's 18-kbit block RAM, for simulating netlists: Yosys has no model of it.
//
// It covers true dual-port use at 1, 2, 4, 9 and 18 bits, on one rising clock. It has no
// timing. docs/verification.md says what it is checked against.
module DP16KD (
  input CLKA, CEA, OCEA, WEA, RSTA, CSA0, CSA1, CSA2,
  input ADA0, ADA1, ADA2, ADA3, ADA4, ADA5, ADA6, ADA7, ADA8,
        ADA9, ADA10, ADA11, ADA12, ADA13,
  input DIA0, DIA1, DIA2, DIA3, DIA4, DIA5, DIA6, DIA7, DIA8,
        DIA9, DIA10, DIA11, DIA12, DIA13, DIA14, DIA15, DIA16, DIA17,
  output DOA0, DOA1, DOA2, DOA3, DOA4, DOA5, DOA6, DOA7, DOA8,
         DOA9, DOA10, DOA11, DOA12, DOA13, DOA14, DOA15, DOA16, DOA17,
  input CLKB, CEB, OCEB, WEB, RSTB, CSB0, CSB1, CSB2,
  input ADB0, ADB1, ADB2, ADB3, ADB4, ADB5, ADB6, ADB7, ADB8,
        ADB9, ADB10, ADB11, ADB12, ADB13,
  input DIB0, DIB1, DIB2, DIB3, DIB4, DIB5, DIB6, DIB7, DIB8,
        DIB9, DIB10, DIB11, DIB12, DIB13, DIB14, DIB15, DIB16, DIB17,
  output DOB0, DOB1, DOB2, DOB3, DOB4, DOB5, DOB6, DOB7, DOB8,
         DOB9, DOB10, DOB11, DOB12, DOB13, DOB14, DOB15, DOB16, DOB17
);
  parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18;
  parameter [127:0] REGMODE_A = "NOREG", REGMODE_B = "NOREG";
  parameter [127:0] WRITEMODE_A = "NORMAL", WRITEMODE_B = "NORMAL";
  parameter [39:0] CSDECODE_A = "0b000", CSDECODE_B = "0b000";
  parameter [127:0] RESETMODE = "SYNC", ASYNC_RESET_RELEASE = "SYNC", GSR = "ENABLED";
  parameter [127:0] CLKAMUX = "CLKA", CLKBMUX = "CLKB";
  // Each is a number, as Yosys gives it, or "0x" and 80 digits, as Lattice's tools want it.
  parameter [82*8-1:0]
    INITVAL_00 = 0, INITVAL_01 = 0, INITVAL_02 = 0, INITVAL_03 = 0, INITVAL_04 = 0, INITVAL_05 = 0,
    INITVAL_06 = 0, INITVAL_07 = 0, INITVAL_08 = 0, INITVAL_09 = 0, INITVAL_0A = 0, INITVAL_0B = 0,
    INITVAL_0C = 0, INITVAL_0D = 0, INITVAL_0E = 0, INITVAL_0F = 0, INITVAL_10 = 0, INITVAL_11 = 0,
    INITVAL_12 = 0, INITVAL_13 = 0, INITVAL_14 = 0, INITVAL_15 = 0, INITVAL_16 = 0, INITVAL_17 = 0,
    INITVAL_18 = 0, INITVAL_19 = 0, INITVAL_1A = 0, INITVAL_1B = 0, INITVAL_1C = 0, INITVAL_1D = 0,
    INITVAL_1E = 0, INITVAL_1F = 0, INITVAL_20 = 0, INITVAL_21 = 0, INITVAL_22 = 0, INITVAL_23 = 0,
    INITVAL_24 = 0, INITVAL_25 = 0, INITVAL_26 = 0, INITVAL_27 = 0, INITVAL_28 = 0, INITVAL_29 = 0,
    INITVAL_2A = 0, INITVAL_2B = 0, INITVAL_2C = 0, INITVAL_2D = 0, INITVAL_2E = 0, INITVAL_2F = 0,
    INITVAL_30 = 0, INITVAL_31 = 0, INITVAL_32 = 0, INITVAL_33 = 0, INITVAL_34 = 0, INITVAL_35 = 0,
    INITVAL_36 = 0, INITVAL_37 = 0, INITVAL_38 = 0, INITVAL_39 = 0, INITVAL_3A = 0, INITVAL_3B = 0,
    INITVAL_3C = 0, INITVAL_3D = 0, INITVAL_3E = 0, INITVAL_3F = 0;
  localparam [64*82*8-1:0] INITIAL = {
    INITVAL_3F, INITVAL_3E, INITVAL_3D, INITVAL_3C, INITVAL_3B, INITVAL_3A, INITVAL_39, INITVAL_38,
    INITVAL_37, INITVAL_36, INITVAL_35, INITVAL_34, INITVAL_33, INITVAL_32, INITVAL_31, INITVAL_30,
    INITVAL_2F, INITVAL_2E, INITVAL_2D, INITVAL_2C, INITVAL_2B, INITVAL_2A, INITVAL_29, INITVAL_28,
    INITVAL_27, INITVAL_26, INITVAL_25, INITVAL_24, INITVAL_23, INITVAL_22, INITVAL_21, INITVAL_20,
    INITVAL_1F, INITVAL_1E, INITVAL_1D, INITVAL_1C, INITVAL_1B, INITVAL_1A, INITVAL_19, INITVAL_18,
    INITVAL_17, INITVAL_16, INITVAL_15, INITVAL_14, INITVAL_13, INITVAL_12, INITVAL_11, INITVAL_10,
    INITVAL_0F, INITVAL_0E, INITVAL_0D, INITVAL_0C, INITVAL_0B, INITVAL_0A, INITVAL_09, INITVAL_08,
    INITVAL_07, INITVAL_06, INITVAL_05, INITVAL_04, INITVAL_03, INITVAL_02, INITVAL_01, INITVAL_00
  };

  reg [17:0] rows [0:1023];
  reg [64*82*8-1:0] values;
  reg [82*8-1:0] value;
  reg [319:0] line;
  integer index, at;
  initial begin
    if (DATA_WIDTH_A > 18 || DATA_WIDTH_B > 18 || CLKAMUX != "CLKA" || CLKBMUX != "CLKB")
      $fatal(1, "%m: this DP16KD mode is not modelled");
    values = INITIAL;
    for (index = 0; index < 64; index = index + 1) begin
      value = values[82*8*index +: 82*8];
      line = value[319:0];
      // In ASCII, a letter has bit 6 set and is 9 short of its value.
      if (value[80*8 +: 16] == "0x")
        for (at = 0; at < 80; at = at + 1)
          line[4*at +: 4] = value[8*at +: 4] + (value[8*at + 6] ? 4'd9 : 4'd0);
      for (at = 0; at < 16; at = at + 1) rows[16*index + at] = line[20*at +: 18];
    end
  end

  wire [9:0] row_a, row_b;
  wire [17:0] written_a, written_b, word_a, word_b;
  wire [17:0] after_a = rows[row_a] & ~written_a | word_a & written_a;
  wire [17:0] before_b = row_a == row_b ? after_a : rows[row_b];
  always @(posedge CLKA) if (|written_a && !(|written_b && row_a == row_b)) rows[row_a] <= after_a;
  always @(posedge CLKB) if (|written_b) rows[row_b] <= before_b & ~written_b | word_b & written_b;

  dp16kd_port #(DATA_WIDTH_A, REGMODE_A, WRITEMODE_A, CSDECODE_A, RESETMODE) a (
    .clk(CLKA), .ce(CEA), .oce(OCEA), .we(WEA), .rst(RSTA), .cs({CSA2, CSA1, CSA0}),
    .address({ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5,
      ADA4, ADA3, ADA2, ADA1, ADA0}),
    .data_in({DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11, DIA10, DIA9,
      DIA8, DIA7, DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0}),
    .data_out({DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9,
      DOA8, DOA7, DOA6, DOA5, DOA4, DOA3, DOA2, DOA1, DOA0}),
    .row(row_a), .stored(rows[row_a]), .written(written_a), .word(word_a),
    .disturbed(row_a == row_b ? written_b : 18'd0)
  );
  dp16kd_port #(DATA_WIDTH_B, REGMODE_B, WRITEMODE_B, CSDECODE_B, RESETMODE) b (
    .clk(CLKB), .ce(CEB), .oce(OCEB), .we(WEB), .rst(RSTB), .cs({CSB2, CSB1, CSB0}),
    .address({ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5,
      ADB4, ADB3, ADB2, ADB1, ADB0}),
    .data_in({DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9,
      DIB8, DIB7, DIB6, DIB5, DIB4, DIB3, DIB2, DIB1, DIB0}),
    .data_out({DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9,
      DOB8, DOB7, DOB6, DOB5, DOB4, DOB3, DOB2, DOB1, DOB0}),
    .row(row_b), .stored(rows[row_b]), .written(written_b), .word(word_b),
    .disturbed(row_a == row_b ? written_a : 18'd0)
  );
endmodule

module dp16kd_port #(
  parameter WIDTH = 18,
  parameter [127:0] REGMODE = "NOREG",
  parameter [127:0] WRITEMODE = "NORMAL",
  parameter [39:0] CSDECODE = "0b000",
  parameter [127:0] RESETMODE = "SYNC"
) (
  input clk, ce, oce, we, rst,
  input [2:0] cs,
  input [13:0] address,
  input [17:0] data_in,
  output [17:0] data_out,
  output [9:0] row,
  // Of that row: its bits, those that this port and the other are writing, and this port's data.
  input [17:0] stored, disturbed,
  output [17:0] written, word
);
  // A row is two bytes of nine bits. Narrower words do not reach the ninth bits.
  localparam [17:0] ONES = (19'd1 << WIDTH) - 1;
  wire [4:0] offset = WIDTH == 18 ? 0 :
      9 * address[3] + (WIDTH == 9 ? 0 : address[2:0] / WIDTH * WIDTH);
  wire [17:0] addressed = ONES << offset;
  wire [17:0] enabled = WIDTH == 18 ? {{9{address[1]}}, {9{address[0]}}} : addressed;
  wire is_selected = ce && cs == {CSDECODE[16], CSDECODE[8], CSDECODE[0]};
  assign row = address[13:4];
  assign word = data_in << offset;
  assign written = is_selected && we ? enabled : 18'd0;

  // Reading what the other port is writing is undefined. Here it is neither the old nor, as a
  // rule, the new value, so that a two-state simulator notices too.
  wire [17:0] old_value = ((stored ^ disturbed) & addressed) >> offset;
  wire [17:0] new_value = ((stored & ~written | word & written) & addressed) >> offset;
  reg [17:0] latched = 0, registered = 0;
  always @(posedge clk) begin
    if (is_selected && (!we || WRITEMODE == "READBEFOREWRITE")) latched <= old_value;
    if (is_selected && we && WRITEMODE == "WRITETHROUGH") latched <= new_value;
    if (oce) registered <= latched;
    if (rst) {latched, registered} <= 0;
  end
  assign data_out = rst && RESETMODE == "ASYNC" ? 0 : REGMODE == "OUTREG" ? registered : latched;
endmodule
