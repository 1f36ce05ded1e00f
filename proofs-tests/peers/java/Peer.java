import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Fits the Java adapters to the loop of examples/adapters. A failed assertion is a crash. */
final class Peer {
  /** An entry of {@code tables}. What does not belong to its form is null or 0. */
  record Entry(int[] frequencies, int adaptive, int[] state, int bits) {}

  /** One coder serves all the messages of a request. */
  interface Coder {
    byte[] encode(Entry[] entries, int[] indexes, int[] symbols) throws IOException;

    int[] decode(Entry[] entries, int[] indexes, byte[] stream) throws IOException;
  }

  private static Coder kept;

  private static Coder coder(Protocol.Message message, Supplier<Coder> create) {
    kept = message.again() ? kept : create.get();
    return kept;
  }

  private static Entry entry(Protocol.Step step) {
    int[] frequencies = Arrays.stream(step.frequencies).mapToInt(Math::toIntExact).toArray();
    return new Entry(
        step.form == Protocol.Form.FREQUENCIES ? frequencies : null,
        step.form == Protocol.Form.ADAPTIVE ? (int) step.alphabet : 0,
        step.state.length > 0 ? step.state : null,
        step.bits);
  }

  private static Entry[] entries(Protocol.Message message) {
    return Arrays.stream(message.entries()).map(Peer::entry).toArray(Entry[]::new);
  }

  private static int[] indexes(Protocol.Message message) {
    return Arrays.stream(message.steps()).mapToInt(step -> step.entry).toArray();
  }

  static void serve(String[] arguments, String hello, Supplier<Coder> create) throws IOException {
    boolean claims = !List.of(arguments).contains("--no-claim");
    Protocol.serve(
        claims ? hello : hello.replaceFirst("\"engine\": *\"[^\"]*\"", "\"engine\": null"),
        (one, symbols) -> coder(one, create).encode(entries(one), indexes(one), symbols),
        (one, stream) -> coder(one, create).decode(entries(one), indexes(one), stream));
  }

  private Peer() {}
}
