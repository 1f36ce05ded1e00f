import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;

/**
 * Hands each message to acref's own coder of the claimed engine. While the adapter calls this,
 * a pass says nothing of your coder. Delete this file once yours is in.
 */
final class Placeholder {
  private static Process acref;

  private static String tableOf(Protocol.Step step) {
    return switch (step.form) {
      case FREQUENCIES -> Arrays.toString(step.frequencies);
      case ADAPTIVE ->
          "{'adaptive':" + step.alphabet + ",'state':" + Arrays.toString(step.state) + "}";
      case BITS -> "{'bits':" + step.bits + "}";
      default -> "{'terminate':true}";
    };
  }

  private static Map<?, ?> ask(Protocol.Message message, String members) throws IOException {
    if (acref == null) {
      acref = new ProcessBuilder("acref", "serve", "range").start();
    }
    var tables = Arrays.stream(message.entries()).map(Placeholder::tableOf).toList();
    var indexes = Arrays.stream(message.steps()).map(step -> step.entry).toList();
    String request = "{" + members + ",'tables':" + tables + ",'indexes':" + indexes + "}\n";
    acref.outputWriter().append(request.replace('\'', '"')).flush();
    Map<?, ?> reply = Protocol.parse(acref.inputReader().readLine());
    if (reply.get("error") instanceof String why) {
      throw new IOException(why);
    }
    return reply;
  }

  static byte[] encode(Protocol.Message message, int[] symbols) throws IOException {
    var unsigned = Arrays.stream(symbols).mapToObj(Integer::toUnsignedString).toList();
    return Protocol.bytes(ask(message, "'op':'encode','symbols':" + unsigned).get("bytes"));
  }

  static int[] decode(Protocol.Message message, byte[] stream) throws IOException {
    String hex = HexFormat.of().formatHex(stream);
    String members = "'op':'decode','count':" + message.steps().length + ",'bytes':'" + hex + "'";
    return Protocol.ints(ask(message, members).get("symbols"));
  }

  private Placeholder() {}
}
