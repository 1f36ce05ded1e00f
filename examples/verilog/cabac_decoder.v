// A CABAC decoder (spec/engines/cabac.md) that decodes one bin in each clock cycle. Its user keeps the
// contexts, and shows it the next nine bits of the stream.
module cabac_decoder (
    input clock,
    input start,  // Load the first nine bits, in place of decoding.
    input bypass,
    input terminate,
    input [5:0] state,
    input mps,
    input [8:0] bits,
    output reg [3:0] bits_taken,
    output reg bin,
    output reg [5:0] next_state,
    output reg next_mps
);
  reg [8:0] range, offset, next_range;
  reg [9:0] next_offset;
  reg [37:0] row;  // The four widths of rangeTabLPS, and transIdxLPS.
  reg [7:0] width;

  always @*
    case (state)
       0: row = {8'd128, 8'd176, 8'd208, 8'd240, 6'd0};
       1: row = {8'd128, 8'd167, 8'd197, 8'd227, 6'd0};
       2: row = {8'd128, 8'd158, 8'd187, 8'd216, 6'd1};
       3: row = {8'd123, 8'd150, 8'd178, 8'd205, 6'd2};
       4: row = {8'd116, 8'd142, 8'd169, 8'd195, 6'd2};
       5: row = {8'd111, 8'd135, 8'd160, 8'd185, 6'd4};
       6: row = {8'd105, 8'd128, 8'd152, 8'd175, 6'd4};
       7: row = {8'd100, 8'd122, 8'd144, 8'd166, 6'd5};
       8: row = {8'd95, 8'd116, 8'd137, 8'd158, 6'd6};
       9: row = {8'd90, 8'd110, 8'd130, 8'd150, 6'd7};
      10: row = {8'd85, 8'd104, 8'd123, 8'd142, 6'd8};
      11: row = {8'd81, 8'd99, 8'd117, 8'd135, 6'd9};
      12: row = {8'd77, 8'd94, 8'd111, 8'd128, 6'd9};
      13: row = {8'd73, 8'd89, 8'd105, 8'd122, 6'd11};
      14: row = {8'd69, 8'd85, 8'd100, 8'd116, 6'd11};
      15: row = {8'd66, 8'd80, 8'd95, 8'd110, 6'd12};
      16: row = {8'd62, 8'd76, 8'd90, 8'd104, 6'd13};
      17: row = {8'd59, 8'd72, 8'd86, 8'd99, 6'd13};
      18: row = {8'd56, 8'd69, 8'd81, 8'd94, 6'd15};
      19: row = {8'd53, 8'd65, 8'd77, 8'd89, 6'd15};
      20: row = {8'd51, 8'd62, 8'd73, 8'd85, 6'd16};
      21: row = {8'd48, 8'd59, 8'd69, 8'd80, 6'd16};
      22: row = {8'd46, 8'd56, 8'd66, 8'd76, 6'd18};
      23: row = {8'd43, 8'd53, 8'd63, 8'd72, 6'd18};
      24: row = {8'd41, 8'd50, 8'd59, 8'd69, 6'd19};
      25: row = {8'd39, 8'd48, 8'd56, 8'd65, 6'd19};
      26: row = {8'd37, 8'd45, 8'd54, 8'd62, 6'd21};
      27: row = {8'd35, 8'd43, 8'd51, 8'd59, 6'd21};
      28: row = {8'd33, 8'd41, 8'd48, 8'd56, 6'd22};
      29: row = {8'd32, 8'd39, 8'd46, 8'd53, 6'd22};
      30: row = {8'd30, 8'd37, 8'd43, 8'd50, 6'd23};
      31: row = {8'd29, 8'd35, 8'd41, 8'd48, 6'd24};
      32: row = {8'd27, 8'd33, 8'd39, 8'd45, 6'd24};
      33: row = {8'd26, 8'd31, 8'd37, 8'd43, 6'd25};
      34: row = {8'd24, 8'd30, 8'd35, 8'd41, 6'd26};
      35: row = {8'd23, 8'd28, 8'd33, 8'd39, 6'd26};
      36: row = {8'd22, 8'd27, 8'd32, 8'd37, 6'd27};
      37: row = {8'd21, 8'd26, 8'd30, 8'd35, 6'd27};
      38: row = {8'd20, 8'd24, 8'd29, 8'd33, 6'd28};
      39: row = {8'd19, 8'd23, 8'd27, 8'd31, 6'd29};
      40: row = {8'd18, 8'd22, 8'd26, 8'd30, 6'd29};
      41: row = {8'd17, 8'd21, 8'd25, 8'd28, 6'd30};
      42: row = {8'd16, 8'd20, 8'd23, 8'd27, 6'd30};
      43: row = {8'd15, 8'd19, 8'd22, 8'd25, 6'd30};
      44: row = {8'd14, 8'd18, 8'd21, 8'd24, 6'd31};
      45: row = {8'd14, 8'd17, 8'd20, 8'd23, 6'd32};
      46: row = {8'd13, 8'd16, 8'd19, 8'd22, 6'd32};
      47: row = {8'd12, 8'd15, 8'd18, 8'd21, 6'd33};
      48: row = {8'd12, 8'd14, 8'd17, 8'd20, 6'd33};
      49: row = {8'd11, 8'd14, 8'd16, 8'd19, 6'd33};
      50: row = {8'd11, 8'd13, 8'd15, 8'd18, 6'd34};
      51: row = {8'd10, 8'd12, 8'd15, 8'd17, 6'd34};
      52: row = {8'd10, 8'd12, 8'd14, 8'd16, 6'd35};
      53: row = {8'd9, 8'd11, 8'd13, 8'd15, 6'd35};
      54: row = {8'd9, 8'd11, 8'd12, 8'd14, 6'd35};
      55: row = {8'd8, 8'd10, 8'd12, 8'd14, 6'd36};
      56: row = {8'd8, 8'd9, 8'd11, 8'd13, 6'd36};
      57: row = {8'd7, 8'd9, 8'd11, 8'd12, 6'd36};
      58: row = {8'd7, 8'd9, 8'd10, 8'd12, 6'd37};
      59: row = {8'd7, 8'd8, 8'd10, 8'd11, 6'd37};
      60: row = {8'd6, 8'd8, 8'd9, 8'd11, 6'd37};
      61: row = {8'd6, 8'd7, 8'd9, 8'd10, 6'd38};
      62: row = {8'd6, 8'd7, 8'd8, 8'd9, 6'd38};
      default: row = {8'd2, 8'd2, 8'd2, 8'd2, 6'd63};
    endcase

  always @* begin
    width = terminate ? 8'd2 : row[37-8*range[7:6]-:8];
    next_range = range - width;
    next_offset = offset;
    next_state = state < 62 ? state + 6'd1 : state;
    next_mps = mps;
    bin = terminate ? 1'b0 : mps;
    bits_taken = 0;
    if (start) begin
      next_range  = 510;
      next_offset = bits;
      bits_taken  = 9;
    end else if (bypass) begin
      next_range = range;
      next_offset = {offset, bits[8]};
      bits_taken = 1;
      bin = next_offset >= range;
      if (bin) next_offset = next_offset - range;
    end else begin
      if (offset >= next_range) begin
        bin = !bin;
        next_offset = offset - next_range;
        next_range = width;
        next_state = row[5:0];
        if (state == 0) next_mps = !mps;
      end
      repeat (7)
        if (!next_range[8]) begin
          next_range  = next_range << 1;
          next_offset = {next_offset[8:0], bits[8-bits_taken]};
          bits_taken  = bits_taken + 4'd1;
        end
    end
  end

  always @(posedge clock) begin
    range  <= next_range;
    offset <= next_offset[8:0];
  end
endmodule
