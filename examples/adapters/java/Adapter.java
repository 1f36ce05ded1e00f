/** An acref adapter: javac Adapter.java, and then acref check -- java -ea -Xmx1g Adapter */
final class Adapter {
  // What your coder takes. acref goes right up to these limits, and never past them.
  static final String HELLO =
      """
      {
        "name": "example range coder",
        "steps": ["frequencies", "adaptive", "bits", "terminate", "probabilities"],
        "max_alphabet": 256,
        "max_total": 65536,
        "zero_frequencies": true,
        "reuse": true,
        "past_end": "any"
      }""";

  static byte[] encode(Protocol.Message message, int[] symbols) throws Exception {
    // Call your encoder here. message.steps()[i] says how to code symbols[i]; see Protocol.Step.
    return Placeholder.encode(message, symbols);
  }

  static int[] decode(Protocol.Message message, byte[] stream) throws Exception {
    // Call your decoder here, for one symbol a step. The bytes may be any; to refuse them, throw.
    return Placeholder.decode(message, stream);
  }

  public static void main(String[] arguments) throws Exception {
    Protocol.serve(HELLO, Adapter::encode, Adapter::decode);
  }
}
