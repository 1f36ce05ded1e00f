import htsjdk.samtools.cram.compression.range.ByteModel;
import htsjdk.samtools.cram.compression.range.RangeCoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The adaptive range coder of CRAM 3.1, as HTSJDK has it. */
final class HtsjdkAdapter implements Peer.Coder {
  private static final String HELLO =
      """
      {"name": "htsjdk", "steps": ["adaptive"], "max_alphabet": 256, "past_end": "any"}
      """;

  private static ByteModel[] models(Peer.Entry[] entries) {
    return Arrays.stream(entries).map(e -> new ByteModel(e.adaptive())).toArray(ByteModel[]::new);
  }

  @Override
  public byte[] encode(Peer.Entry[] entries, int[] indexes, int[] symbols) {
    ByteModel[] models = models(entries);
    byte[] room = new byte[3 * symbols.length + 8]; // A symbol takes about 16 bits at most.
    var coder = new RangeCoder();
    coder.setOutput(room, 0);
    for (int step = 0; step < indexes.length; step++) {
      models[indexes[step]].modelEncode(coder, symbols[step]);
    }
    coder.rangeEncodeEnd();
    return Arrays.copyOf(room, coder.getOutputPosition());
  }

  @Override
  public int[] decode(Peer.Entry[] entries, int[] indexes, byte[] stream) {
    ByteModel[] models = models(entries);
    ByteBuffer in = ByteBuffer.wrap(stream);
    var coder = new RangeCoder();
    coder.rangeDecodeStart(in);
    return Arrays.stream(indexes).map(index -> models[index].modelDecode(in, coder)).toArray();
  }

  public static void main(String[] arguments) throws IOException {
    Peer.serve(arguments, HELLO, HtsjdkAdapter::new);
  }
}
