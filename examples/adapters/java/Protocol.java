import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The loop of acref's adapter protocol, version 1. Copy this file unchanged. */
final class Protocol {
  enum Form {
    FREQUENCIES,
    ADAPTIVE,
    BITS,
    TERMINATE,
    PROBABILITIES
  }

  /** How to code one symbol. What does not belong to its form is empty or 0. */
  static final class Step {
    Form form;
    int entry; // Its place in the entries. Adaptive steps with the same one share a context.
    long alphabet; // The symbol lies below this. With 32 plain bits, read its int as unsigned.
    long[] frequencies = {};
    long[] starts = {}; // Their running sums, from 0 to the total.
    int[] state = {}; // Where a context starts, if hello has `states`.
    int bits;
    double[] probabilities = {};
  }

  /**
   * All that the coder is told besides the symbols or the bytes.
   *
   * @param steps one for each symbol
   * @param entries the distinct steps; every context is fresh in each message
   * @param again only if hello has {@code reuse}: go on with the coder of the last call
   */
  record Message(Step[] steps, Step[] entries, boolean again) {}

  /** In both, an Exception is a refusal. An Error, such as a failed assertion, is a crash. */
  interface Encode {
    byte[] apply(Message message, int[] symbols) throws Exception;
  }

  interface Decode {
    int[] apply(Message message, byte[] stream) throws Exception;
  }

  /** Answers requests until the input ends. {@code hello} is a JSON object. */
  static void serve(String hello, Encode encode, Decode decode) throws IOException {
    PrintStream replies = System.out;
    System.setOut(System.err); // So that the coder may print.
    var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = requests.readLine()) != null; replies.flush()) {
      Map<?, ?> request = parse(line);
      try {
        boolean greeting = request.get("op").equals("hello");
        replies.println(greeting ? hello.replace('\n', ' ') : answer(request, encode, decode));
      } catch (Exception error) {
        error.printStackTrace();
        String plain = error.toString().replaceAll("[\\p{Cntrl}\"\\\\]", " ");
        replies.println("{\"error\":\"" + plain + "\"}");
      }
    }
  }

  private static String answer(Map<?, ?> request, Encode encode, Decode decode) throws Exception {
    List<?> tables = list(request.get("tables"));
    Step[] entries = new Step[tables.size()];
    Arrays.setAll(entries, entry -> step(entry, tables.get(entry)));
    int[] symbols = ints(request.get("symbols"));
    int count = request.get("count") instanceof Double given ? given.intValue() : symbols.length;
    int[] indexes = Arrays.copyOf(ints(request.get("indexes")), count);
    boolean several = request.get("lengths") != null;
    boolean encoding = request.get("op").equals("encode");
    int[] lengths = several ? ints(request.get("lengths")) : new int[] {count};
    var results = new StringJoiner(",");
    for (int i = 0, start = 0; i < lengths.length; start += lengths[i++]) {
      int end = start + lengths[i];
      var steps = Arrays.stream(indexes, start, end).mapToObj(index -> entries[index]);
      var message = new Message(steps.toArray(Step[]::new), entries, i > 0);
      if (encoding) {
        byte[] stream = encode.apply(message, Arrays.copyOfRange(symbols, start, end));
        results.add('"' + HexFormat.of().formatHex(stream) + '"');
      } else {
        Object hex = several ? list(request.get("streams")).get(i) : request.get("bytes");
        for (int symbol : decode.apply(message, bytes(hex))) {
          results.add(Integer.toUnsignedString(symbol));
        }
      }
    }
    if (!encoding) {
      return "{\"symbols\":[" + results + "]}";
    }
    return several ? "{\"streams\":[" + results + "]}" : "{\"bytes\":" + results + "}";
  }

  private static Step step(int entry, Object table) {
    Step step = new Step();
    step.entry = entry;
    if (!(table instanceof Map<?, ?> keys)) {
      step.form = Form.FREQUENCIES;
      step.frequencies = list(table).stream().mapToLong(each -> (long) (double) each).toArray();
      step.alphabet = step.frequencies.length;
      step.starts = new long[step.frequencies.length + 1];
      for (int i = 0; i < step.frequencies.length; i++) {
        step.starts[i + 1] = step.starts[i] + step.frequencies[i];
      }
    } else if (keys.get("adaptive") instanceof Double alphabet) {
      step.form = Form.ADAPTIVE;
      step.alphabet = alphabet.longValue();
      step.state = ints(keys.get("state"));
    } else if (keys.get("bits") instanceof Double bits) {
      step.form = Form.BITS;
      step.bits = bits.intValue();
      step.alphabet = 1L << step.bits;
    } else if (keys.get("probabilities") instanceof List<?> floats) {
      step.form = Form.PROBABILITIES;
      step.probabilities = floats.stream().mapToDouble(each -> (double) each).toArray();
      step.alphabet = floats.size();
    } else {
      step.form = Form.TERMINATE;
      step.alphabet = 2;
    }
    return step;
  }

  private static List<?> list(Object json) {
    return json == null ? List.of() : (List<?>) json;
  }

  static int[] ints(Object json) {
    return list(json).stream().mapToInt(each -> (int) (long) (double) each).toArray();
  }

  static byte[] bytes(Object json) {
    return HexFormat.of().parseHex(json == null ? "" : (String) json);
  }

  static Map<?, ?> parse(String line) {
    return (Map<?, ?>) new JsonReader(line).value();
  }

  /** The JDK has none. This reads the well-formed JSON that acref writes, and leaves escapes be. */
  private static final class JsonReader {
    private final String text;
    private int at;

    JsonReader(String text) {
      this.text = text;
    }

    private boolean take(char wanted) {
      while (" \t,:".indexOf(text.charAt(at)) >= 0) {
        at++;
      }
      boolean found = text.charAt(at) == wanted;
      at += found ? 1 : 0;
      return found;
    }

    Object value() {
      if (take('[')) {
        List<Object> items = new ArrayList<>();
        while (!take(']')) {
          items.add(value());
        }
        return items;
      }
      if (take('{')) {
        Map<Object, Object> members = new HashMap<>();
        while (!take('}')) {
          members.put(value(), value());
        }
        return members;
      }
      boolean quoted = take('"');
      int start = at;
      while ((quoted ? "\"" : " \t,]}").indexOf(text.charAt(at)) < 0) {
        at += text.charAt(at) == '\\' ? 2 : 1;
      }
      String word = text.substring(start, quoted ? at++ : at);
      if (quoted) {
        return word;
      }
      return switch (word) {
        case "null" -> null;
        case "true", "false" -> Boolean.valueOf(word);
        default -> Double.valueOf(word); // No whole number of the protocol is above 2^53.
      };
    }
  }

  private Protocol() {}
}
