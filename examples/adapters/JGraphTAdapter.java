// JGraphT, on the jsonl protocol, so that the JVM starts once. Debian: libjgrapht-java.
//
//   javac -cp /usr/share/java/jgrapht-core.jar -d build examples/adapters/JGraphTAdapter.java
//   euler-oracle check --protocol jsonl -- java -cp build:/usr/share/java/jgrapht-core.jar JGraphTAdapter
//
// Add --directed before the -- for directed graphs. JGraphT finds closed tours only.

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.regex.Pattern;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.HierholzerEulerianCycle;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.graph.Pseudograph;

public class JGraphTAdapter {
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    public static void main(String[] arguments) throws IOException {
        var input = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = input.readLine()) != null; ) {
            System.out.println("{\"tour\":" + tour(parse(line)) + "}");
        }
    }

    /** The numbers of a request are n, and then the two ends of each edge. */
    private static Graph<Integer, DefaultEdge> parse(String line) {
        int[] numbers = NUMBER.matcher(line).results().mapToInt(match -> Integer.parseInt(match.group())).toArray();
        Graph<Integer, DefaultEdge> graph = line.contains("\"directed\":true")
                ? new DirectedPseudograph<>(DefaultEdge.class)
                : new Pseudograph<>(DefaultEdge.class);
        for (int v = 0; v < numbers[0]; v++) graph.addVertex(v);
        for (int i = 1; i < numbers.length; i += 2) graph.addEdge(numbers[i], numbers[i + 1]);
        return graph;
    }

    /** A list prints as a JSON array, and null as null. */
    private static List<Integer> tour(Graph<Integer, DefaultEdge> graph) {
        var algorithm = new HierholzerEulerianCycle<Integer, DefaultEdge>();
        return algorithm.isEulerian(graph) ? algorithm.getEulerianCycle(graph).getVertexList() : null;
    }
}
