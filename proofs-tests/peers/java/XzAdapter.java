import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.tukaani.xz.rangecoder.RangeDecoderFromStream;
import org.tukaani.xz.rangecoder.RangeEncoderToStream;

/** The LZMA range coder of XZ for Java. */
final class XzAdapter implements Peer.Coder {
  private static final String HELLO =
      """
      {"name": "XZ for Java", "engine": "lzma", "steps": ["frequencies", "adaptive", "bits"],
       "max_alphabet": 2, "min_total": 2048, "max_total": 2048, "min_frequency": 31,
       "certain_symbols": false, "max_bits": 26, "past_end": "any", "reuse": true,
       "states": true}
      """;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final RangeEncoderToStream encoder = new RangeEncoderToStream(out);

  /** Sets the probability for this step. That of a table starts afresh each time. */
  private static short[] prepared(short[] contexts, int index, Peer.Entry entry) {
    if (entry.frequencies() != null) {
      contexts[index] = (short) entry.frequencies()[0];
    } else if (contexts[index] == 0) {
      contexts[index] = (short) (entry.state() == null ? 1024 : entry.state()[0]);
    }
    return contexts;
  }

  @Override
  public byte[] encode(Peer.Entry[] entries, int[] indexes, int[] symbols) throws IOException {
    short[] contexts = new short[entries.length];
    out.reset();
    encoder.reset();
    for (int step = 0; step < indexes.length; step++) {
      int index = indexes[step];
      if (entries[index].bits() > 0) {
        encoder.encodeDirectBits(symbols[step], entries[index].bits());
      } else {
        encoder.encodeBit(prepared(contexts, index, entries[index]), index, symbols[step]);
      }
    }
    encoder.finish();
    return out.toByteArray();
  }

  @Override
  public int[] decode(Peer.Entry[] entries, int[] indexes, byte[] stream) throws IOException {
    short[] contexts = new short[entries.length];
    var decoder = new RangeDecoderFromStream(new ByteArrayInputStream(stream));
    int[] symbols = new int[indexes.length];
    for (int step = 0; step < indexes.length; step++) {
      int index = indexes[step];
      symbols[step] =
          entries[index].bits() > 0
              ? decoder.decodeDirectBits(entries[index].bits())
              : decoder.decodeBit(prepared(contexts, index, entries[index]), index);
    }
    return symbols;
  }

  public static void main(String[] arguments) throws IOException {
    Peer.serve(arguments, HELLO, XzAdapter::new);
  }
}
