// Runs the golden vectors through cabac_decoder.v. docs/vectors.md has the commands, and the
// README.md of the vectors has the layout of the words.
module cabac_bench;
  localparam ADAPTIVE = 1, BITS = 2, TERMINATE = 3;
  localparam MOST_WORDS = 1 << 17, MOST_ENTRIES = 4096;

  reg clock = 0, start, bypass, terminate, mps;
  reg [5:0] state;
  reg [8:0] bits;
  wire [3:0] bits_taken;
  wire [5:0] next_state;
  wire bin, next_mps;
  cabac_decoder decoder (.*);

  reg [31:0] words[0:MOST_WORDS-1];
  integer entry_at[0:MOST_ENTRIES-1];  // Where each entry of the case starts in `words`.
  reg [6:0] contexts[0:MOST_ENTRIES-1];
  integer entries, steps_at, stream_at, position;
  integer cases = 0, streams = 0, failures = 0;
  reg [31:0] symbol;
  reg [6:0] adapted;

  // One clock cycle. Past its end, the stream is zeros.
  task cycle;
    integer i;
    begin
      for (i = position; i < position + 9; i = i + 1)
        bits = {bits[7:0], i / 8 < words[stream_at] ? words[stream_at+1+i/8][7-i%8] : 1'b0};
      #1 position = position + bits_taken;
      symbol = {symbol[30:0], bin};
      adapted = {next_state, next_mps};
      clock = 1;
      #1 clock = 0;
    end
  endtask

  task decode_stream;
    integer step, entry, form;
    reg wrong;
    begin
      for (entry = 0; entry < entries; entry = entry + 1)
        contexts[entry] = {words[entry_at[entry]+2][5:0], words[entry_at[entry]+3][0]};
      {position, start, wrong} = {32'd0, 1'b1, 1'b0};
      cycle;
      start = 0;
      for (step = 0; step < words[steps_at] && !wrong; step = step + 1) begin
        entry = words[steps_at+1+2*step];
        form = words[entry_at[entry]];
        {bypass, terminate, state, mps} = {form == BITS, form == TERMINATE, contexts[entry]};
        symbol = 0;
        repeat (bypass ? words[entry_at[entry]+2] : 1) cycle;
        if (form == ADAPTIVE) contexts[entry] = adapted;
        wrong = symbol !== words[steps_at+2+2*step];
        if (wrong) $display("case %0d, step %0d: the symbol is not %0d", cases, step, symbol);
      end
      failures = failures + wrong;
      streams  = streams + 1;
    end
  endtask

  string path;
  integer at = 0, i;
  initial begin
    if (!$value$plusargs("vectors=%s", path)) $fatal(1, "pass +vectors=FOLDER/cabac.hex");
    $readmemh(path, words);
    while (words[at] != 0) begin
      cases = cases + 1;
      entries = words[at];
      at = at + 1;
      for (i = 0; i < entries; i = i + 1) begin
        entry_at[i] = at;
        at = at + 2 + words[at+1];
      end
      steps_at = at;
      at = at + 1 + 2 * words[at];
      i = words[at];
      at = at + 1;
      repeat (i) begin
        stream_at = at + 1;  // This decoder reads every kind of stream, so the role is skipped.
        decode_stream;
        at = stream_at + 1 + words[stream_at];
      end
    end
    if (words[at] !== 0 || cases == 0) $fatal(1, "%s is not a whole file of vectors", path);
    if (failures > 0) $fatal(1, "FAIL: %0d of %0d streams", failures, streams);
    $display("PASS: %0d streams of %0d cases", streams, cases);
    $finish;
  end
endmodule
