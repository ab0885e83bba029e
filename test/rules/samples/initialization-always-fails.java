//// sample: a table is overrun in the last round
//// prints: throws ArrayIndexOutOfBoundsException
class Main {
    static final int[] SQUARES = new int[100];
    static { for (int n = 0; n <= SQUARES.length; n++) SQUARES[n] = n * n; } //! error patch
    public static void main(String[] args) { }
}

//// sample: a table of any length is overrun
//// prints: throws ArrayIndexOutOfBoundsException
class Main {
    final String[] names;
    Main(int count) {
        names = new String[count];
        for (int n = 0; n <= count; n++) names[n] = "row" + n; //! error patch
    }
    public static void main(String[] args) { new Main(3); }
}

//// sample: a capacity of any size is taken for a size
//// prints: throws IndexOutOfBoundsException
import java.util.*;
class Main {
    final List<Integer> seats;
    Main(int count) {
        seats = new ArrayList<>(count);
        for (int n = 0; n < count; n++) seats.set(n, 0); //! warning patch
    }
    public static void main(String[] args) { new Main(3); }
}

//// sample: a key stands twice
//// prints: throws IllegalArgumentException
import java.util.*;
class Main {
    enum Size { S, M }
    static final Map<String, Integer> PORTS = Map.of("ftp", 21, "ssh", 22, "ftp", 20); //! error
    static class Sizes { static final Set<Size> ALL = Set.of(Size.S, Size.M, Size.S); } //! error
    static class Codes { static final Map<Integer, String> ALL = Map.ofEntries(Map.entry(1, "a"), Map.entry(1, "b")); } //! error
    public static void main(String[] args) { }
}

//// sample: an unmodifiable collection is added to
//// prints: throws UnsupportedOperationException
import java.util.*;
class Main {
    final List<String> columns = Arrays.asList("id", "name");
    Main(String extra) { add(extra); }
    private void add(String column) { columns.add(column); } //! error
    static class Limits {
        static final Map<String, Integer> ALL = Map.of("a", 1);
        static { ALL.put("b", 2); } //! error
    }
    public static void main(String[] args) { new Main("x"); }
}

//// sample: the elements of a new array are used
//// prints: throws NullPointerException
class Main {
    final StringBuilder[] rows = new StringBuilder[20];
    Main() { for (int n = 0; n < rows.length; n++) rows[n].append(n); } //! error
    public static void main(String[] args) { new Main(); }
}

//// sample: the rows of a grid are never made
//// prints: throws NullPointerException
class Main {
    private final int[][] cells = new int[3][]; //! error
    int at(int x, int y) { return cells[x][y]; }
    public static void main(String[] args) { new Main().at(0, 0); }
}

//// sample: a number that is none, and a null in a fixed list
//// prints: throws NumberFormatException
class Main {
    static final int MASK = Integer.parseInt("0xff"); //! error
    static class Names { static final Object ALL = java.util.List.of("a", null); } //! error
    public static void main(String[] args) { }
}

//// sample: clean: a guard, a catch, and a path that an input avoids
import java.util.*;
final class Tools {
    static final List<String> NONE = List.of();
    static { try { NONE.add("a"); } catch (UnsupportedOperationException expected) { } }
    private Tools() { throw new AssertionError(); }
    Tools(boolean isFull) {
        int[] slots = new int[isFull ? 2 : 1];
        if (isFull) slots[1] = 1;
    }
}

//// sample: clean: elements that are made, checked, or filled elsewhere
//// prints: 3
import java.util.*;
class Main {
    private final StringBuilder[] made = new StringBuilder[3];
    private final StringBuilder[] checked = new StringBuilder[3];
    private final String[] copied = new String[3];
    private final int[][] full = new int[2][2];
    Main() {
        for (int n = 0; n < made.length; n++) made[n] = new StringBuilder();
        Arrays.fill(copied, "x");
        for (StringBuilder each : made) each.append(copied[0].length());
    }
    int size() { return (checked[0] == null ? 0 : checked[0].length()) + full[1][1] + made.length; }
    public static void main(String[] args) { System.out.println(new Main().size()); }
}

//// sample: clean: loops that stop in time, and keys that only look alike
//// prints: 2
import java.util.*;
class Main {
    static final long[] SUMS = new long[101];
    static final Set<Object> KEYS = Set.of(1, 1L);
    static final List<String> PAIR = Arrays.asList("b", "a");
    static {
        for (int n = 1; n <= 100; n++) SUMS[n] = SUMS[n - 1] + n;
        for (int n = 0; n <= SUMS.length; n++) if (n < SUMS.length) SUMS[n]++;
        for (int n = 0; n < 500; n++) { if (n == SUMS.length) break; SUMS[n]++; }
        PAIR.set(0, "c");
        Collections.sort(PAIR);
    }
    public static void main(String[] args) { System.out.println(KEYS.size()); }
}

//// sample: clean: a superclass out of sight may fill the array
//// java: none
class Groups extends com.sun.jna.Structure {
    public final String[] names = new String[2];
    int width() { return names[0].length(); }
}

//// sample: a row that is counted beside the loop's own counter
//// prints: 4
class Grid {
    final int[][] cells = new int[4][4];

    Grid() {
        int row = 0;
        for (int i = 0; i < 4; i++) {
            cells[row][i] = 1;
            row++;
        }
    }
}

class Main {
    public static void main(String[] args) { System.out.println(new Grid().cells.length); }
}
