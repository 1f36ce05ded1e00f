import java.util.Arrays;

/** A 32-bit range coder for every form of step. It stands in until the adapter calls yours. */
final class Placeholder {
  private static final long MAX_TOTAL = 1L << 16;
  private static final long MIN_WIDTH = 1L << 24;
  private static final long FULL = 1L << 32;

  /** Every form becomes a table, as running sums. */
  private static long[] startsOf(Protocol.Step step) {
    if (step.form == Protocol.Form.FREQUENCIES) {
      return step.starts;
    }
    if (step.form == Protocol.Form.TERMINATE) {
      return new long[] {0, 254, 256};
    }
    long[] starts = new long[(int) step.alphabet + 1];
    for (int i = 0; i < step.alphabet; i++) {
      starts[i + 1] = starts[i] + 1; // Plain bits and a fresh context have counts of 1.
      if (step.form == Protocol.Form.PROBABILITIES) {
        starts[i + 1] += (long) (step.probabilities[i] * 32768);
      }
    }
    return starts;
  }

  private static long[][] tablesOf(Protocol.Message message) {
    return Arrays.stream(message.entries()).map(Placeholder::startsOf).toArray(long[][]::new);
  }

  private static void learn(long[] starts, Protocol.Step step, int symbol) {
    if (step.form == Protocol.Form.ADAPTIVE && starts[starts.length - 1] < MAX_TOTAL) {
      for (int i = symbol + 1; i < starts.length; i++) {
        starts[i]++;
      }
    }
  }

  private static void carry(byte[] out, int size) {
    int i = size - 1;
    while (out[i] == (byte) 0xff) {
      out[i--] = 0;
    }
    out[i]++;
  }

  static byte[] encode(Protocol.Message message, int[] symbols) {
    long[][] tables = tablesOf(message);
    byte[] out = new byte[2 * symbols.length + 4]; // A step shifts out two bytes at most.
    int size = 0;
    long low = 0;
    long width = FULL - 1;
    for (int i = 0; i < symbols.length; i++) {
      Protocol.Step step = message.steps()[i];
      long[] starts = tables[step.entry];
      long unit = width / starts[starts.length - 1];
      low += unit * starts[symbols[i]];
      width = unit * (starts[symbols[i] + 1] - starts[symbols[i]]);
      if (low >= FULL) {
        low -= FULL;
        carry(out, size);
      }
      for (; width < MIN_WIDTH; width <<= 8, low = (low << 8) % FULL) {
        out[size++] = (byte) (low >> 24);
      }
      learn(starts, step, symbols[i]);
    }
    for (int shift = 24; shift >= 0; shift -= 8) {
      out[size++] = (byte) (low >> shift);
    }
    return Arrays.copyOf(out, size);
  }

  static int[] decode(Protocol.Message message, byte[] stream) {
    long[][] tables = tablesOf(message);
    int[] symbols = new int[message.steps().length];
    byte[] padded = Arrays.copyOf(stream, 2 * symbols.length + 4);
    int position = 0;
    long code = 0;
    long width = FULL - 1;
    while (position < 4) {
      code = code << 8 | padded[position++] & 0xff;
    }
    for (int i = 0; i < symbols.length; i++) {
      Protocol.Step step = message.steps()[i];
      long[] starts = tables[step.entry];
      long unit = width / starts[starts.length - 1];
      if (code / unit >= starts[starts.length - 1]) {
        throw new IllegalArgumentException("the code lies in no slice");
      }
      while (unit * starts[symbols[i] + 1] <= code) {
        symbols[i]++;
      }
      code -= unit * starts[symbols[i]];
      width = unit * (starts[symbols[i] + 1] - starts[symbols[i]]);
      for (; width < MIN_WIDTH; width <<= 8) {
        code = code << 8 | padded[position++] & 0xff;
      }
      learn(starts, step, symbols[i]);
    }
    return symbols;
  }

  private Placeholder() {}
}
