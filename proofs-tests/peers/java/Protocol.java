import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The loop of spec/adapter.md, for the Java adapters. A failed assertion is a crash. */
final class Protocol {
  /** An entry of {@code tables}. What does not belong to its form is null or 0. */
  record Entry(int[] frequencies, int adaptive, int[] state, int bits) {}

  /** One coder serves all the messages of a request. */
  interface Coder {
    byte[] encode(Entry[] entries, int[] indexes, int[] symbols) throws IOException;

    int[] decode(Entry[] entries, int[] indexes, byte[] stream) throws IOException;
  }

  private static final class Request {
    String op;
    JsonElement[] tables;
    int[] indexes;
    int[] symbols = {};
    int count;
    int[] lengths;
    String bytes;
    String[] streams;
  }

  private static final Gson GSON = new Gson();
  private static final HexFormat HEX = HexFormat.of();

  private static Entry entry(JsonElement json) {
    return json.isJsonArray()
        ? new Entry(GSON.fromJson(json, int[].class), 0, null, 0)
        : GSON.fromJson(json, Entry.class);
  }

  private static Map<String, Object> answer(Request request, Coder coder) throws IOException {
    Entry[] entries = Arrays.stream(request.tables).map(Protocol::entry).toArray(Entry[]::new);
    int count = Math.max(request.count, request.symbols.length);
    int[] indexes = request.indexes == null ? new int[count] : request.indexes;
    boolean several = request.lengths != null;
    boolean encoding = request.op.equals("encode");
    int[] lengths = several ? request.lengths : new int[] {count};
    List<String> streams = new ArrayList<>();
    int[] symbols = new int[count];
    for (int message = 0, start = 0; message < lengths.length; start += lengths[message++]) {
      int end = start + lengths[message];
      int[] steps = Arrays.copyOfRange(indexes, start, end);
      if (encoding) {
        int[] part = Arrays.copyOfRange(request.symbols, start, end);
        streams.add(HEX.formatHex(coder.encode(entries, steps, part)));
      } else {
        byte[] stream = HEX.parseHex(several ? request.streams[message] : request.bytes);
        System.arraycopy(coder.decode(entries, steps, stream), 0, symbols, start, steps.length);
      }
    }
    if (!encoding) {
      return Map.of("symbols", symbols);
    }
    return several ? Map.of("streams", streams) : Map.of("bytes", streams.get(0));
  }

  static void serve(String[] arguments, String helloText, Supplier<Coder> create)
      throws IOException {
    JsonObject hello = GSON.fromJson(helloText, JsonObject.class);
    if (List.of(arguments).contains("--no-claim")) {
      hello.remove("engine");
    }
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Request request = GSON.fromJson(line, Request.class);
      Object reply;
      try {
        reply = request.op.equals("hello") ? hello : answer(request, create.get());
      } catch (IOException | RuntimeException error) {
        reply = Map.of("error", error.toString());
      }
      System.out.println(GSON.toJson(reply));
    }
  }

  private Protocol() {}
}
