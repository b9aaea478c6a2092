// Reads "n m" and m edges that count from 0. Prints a tour, or IMPOSSIBLE.
import java.io.*;
import java.util.*;

public class Tour {
    static final List<Deque<int[]>> exits = new ArrayList<>();
    static final StreamTokenizer input = new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));

    static int next() throws IOException {
        input.nextToken();
        return (int) input.nval;
    }

    static void refuse() {
        System.out.println("IMPOSSIBLE");
        System.exit(0);
    }

    public static void main(String[] arguments) throws IOException {
        int n = next(), m = next(), length = 0;
        for (int v = 0; v < n; v++) exits.add(new ArrayDeque<>(2));
        Deque<Integer> stack = new ArrayDeque<>();
        for (int edge = 0; edge < m; edge++) {
            int u = next(), v = next();
            exits.get(u).push(new int[] {v, edge});
            exits.get(v).push(new int[] {u, edge});
            if (edge == 0) stack.push(u);
        }
        for (Deque<int[]> row : exits) if (row.size() % 2 != 0) refuse();
        boolean[] used = new boolean[m];
        StringBuilder walk = new StringBuilder();
        while (!stack.isEmpty()) {
            int[] step = exits.get(stack.peek()).poll();
            if (step == null) {
                walk.append(stack.pop()).append(' ');
                length++;
            } else if (!used[step[1]]) {
                used[step[1]] = true;
                stack.push(step[0]);
            }
        }
        if (m > 0 && length != m + 1) refuse();
        System.out.println(walk);
    }
}
