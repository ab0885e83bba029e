//// sample: the shorter one passes a default
//// prints: a 80 []
//// patched prints: a 80 []
import java.util.*;
class Main {
    final String host;
    final int port;
    final List<String> log;
    Main(String host) { //! note patch
        this.host = host;
        this.port = 80;
        this.log = new ArrayList<>();
    }
    Main(String host, int port) {
        this.host = host;
        this.port = port;
        this.log = new ArrayList<>();
    }
    public static void main(String[] args) {
        Main main = new Main("a");
        System.out.println(main.host + " " + main.port + " " + main.log);
    }
}
//// patched
    Main(String host) {
        this(host, 80);
    }
//// sample: the longer one adds to the shorter
class Point {
    int x, y, z;
    Point(int x, int y) { //! note patch
        this.x = x;
        this.y = y;
    }
    Point(int x, int y, int z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }
}
//// patched
        this(x, y);
        this.z = z;
//// sample: no patch where a call would add a check or drop a comment
class Checked {
    int x, y;
    Checked(int x, int y) { //! note
        this.x = x; // across
        this.y = y;
        System.out.println(x);
    }
    Checked(int x, int y, int limit) {
        if (x > limit) throw new IllegalArgumentException();
        this.x = x;
        this.y = y;
    }
}
//// sample: they delegate already
class Point {
    int x, y;
    Point() { this(0, 0); }
    Point(int x, int y) { this.x = x; this.y = y; }
}
//// sample: a copy constructor
class Point {
    int x, y;
    Point(Point other) { this.x = other.x; this.y = other.y; }
    Point(int x, int y) { this.x = x; this.y = y; }
}
//// sample: one assignment in common
class Point {
    int x, y;
    Point(int x) { this.x = x; }
    Point(int x, int y) { this.x = x; this.y = y; }
}
//// sample: different superclass constructors
class Failure extends Exception {
    final int line, column;
    Failure(int line, int column) { super("a"); this.line = line; this.column = column; }
    Failure(int line, int column, Throwable cause) { super(cause); this.line = line; this.column = column; }
}
//// sample: locals of the same names
class Point {
    int x, y;
    Point(int x, int y) { this.x = x; this.y = y; }
    Point(long packed) {
        int x = (int) packed, y = (int) (packed >> 32);
        this.x = x;
        this.y = y;
    }
}
