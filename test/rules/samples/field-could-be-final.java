//// sample: set by an initializer, every constructor or a static block
import java.util.*;
class Order {
    private static Map<String, String> names; //! note patch
    private List<String> lines = new ArrayList<>(); //! note patch
    private int id; //! note patch
    static { names = new HashMap<>(); }
    Order() { this(1); }
    Order(int id) { this.id = id; lines.add("#" + this.id); }
    Order(String text) {
        if (text == null) throw new IllegalArgumentException();
        else if (text.isEmpty()) id = 0;
        else try { id = Integer.parseInt(text); } catch (NumberFormatException e) { throw new IllegalArgumentException(e); }
    }
}
//// patched
    private static final Map<String, String> names;
//// sample: a constant becomes static too
class Limit {
    private int most = 5; //! note patch
    int most() { return most; }
}
//// patched
    private static final int most = 5;
//// sample: no patch for a shared declaration or a bean's default
public class Bean {
    private Object a = new Object(), //! note
        b;
    private int port = 80; //! note
    public int getPort() { return port; }
}
//// sample: written later
class Cell {
    private int a = 1, b = 1, c, d;
    Cell() { c = 1; d = 1; Runnable later = () -> d = 2; }
    void change(Cell other) { a++; other.b = 2; }
    class Inner { Inner() { c = 2; } }
}
//// sample: not on every path, or twice
class Cell {
    private int a, b, c, d, e;
    Cell(boolean flag) {
        if (flag) a = 1;
        b = 1;
        b = 2;
        for (int i = 0; i < 2; i++) c = i;
        try { d = Integer.parseInt("1"); } catch (RuntimeException x) { d = 0; }
        if (flag) return;
        e = 1;
    }
}
//// sample: one constructor leaves it out, or sets it again
class Cell {
    private int a, b;
    Cell() { b = 1; }
    Cell(int a) { this.a = a; b = 1; }
    Cell(String text) { this(); b = 2; }
}
//// sample: read before it is assigned
class Cell {
    private int a, b;
    private final Runnable show = () -> System.out.println(a);
    Cell() { Runnable early = () -> System.out.println(b); a = 1; b = 1; }
}
//// sample: a lambda that names its own field
class Loop {
    private Runnable again = () -> this.again.run();
}
//// sample: assigned through a qualified name
class Cell {
    private static int a;
    static { Cell.a = 1; }
}
//// sample: volatile, transient, visible or annotated
@interface Column {}
class Cell {
    private volatile Object a = new Object();
    private transient Object b = new Object();
    Object c = new Object();
    @Column private Object d = new Object();
}
//// sample: a default initializer goes
class Cell {
    private String name = null; //! note patch
    Cell(String name) { this.name = name; }
}
//// patched
    private final String name;
//// sample: Lombok writes it
class Cell {
    @lombok.Setter private Object value = new Object();
}
@lombok.AllArgsConstructor
class Row { private Object value = new Object(); }

//// sample: changed through a collection's element or a lambda's parameter
import java.util.List;

class Cell {
    private int value = 1;
    private int visits = 1;

    static void visit(List<Cell> cells) {
        cells.get(0).value = 2;
        cells.forEach(cell -> ++cell.visits);
    }
}

//// sample: a declaration whose fields can all be final
class Point {
    private int x, y; //! note patch //! note patch

    Point(int x, int y) {
        this.x = x;
        this.y = y;
    }
}
//// patched
    private final int x, y;

//// sample: no patch that makes a loop's condition constant
class Server {
    private static boolean running = true; //! note

    int serve() {
        while (running) Thread.onSpinWait();
        return 0;
    }
}

//// sample: no patch that makes a constant of what a mapper fills
//// java: none
class Limits {
    private int retries = 3; //! note

    static int read(Gson gson, String json) { return gson.fromJson(json, Limits.class).retries; }
}
