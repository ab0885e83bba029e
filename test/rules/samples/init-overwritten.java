//// sample: a default initializer
//// prints: 0
//// patched prints: 1
abstract class Base {
    Base() { count(); }
    abstract void count();
}
class Main extends Base {
    int calls = 0; //! error patch
    void count() { calls++; }
    public static void main(String[] args) { System.out.println(new Main().calls); }
}
//// patched
    int calls;

//// sample: a lazily made list
//// prints: []
import java.util.*;
abstract class Base {
    Base() { add("first"); }
    abstract void add(String item);
}
class Main extends Base {
    List<String> items = new ArrayList<>(); //! error
    void add(String item) {
        if (items == null) items = new ArrayList<>();
        items.add(item);
    }
    public static void main(String[] args) { System.out.println(new Main().items); }
}

//// sample: a static that an instance above has counted up
//// prints: 10
//// patched prints: 11
class Main {
    static final Main FIRST = new Main();
    static int next = 10; //! error patch
    Main() { next++; }
    public static void main(String[] args) { System.out.println(next); }
}

//// sample: Random's constructor sets the seed
//// prints: 0
//// patched prints: 5
class Main extends java.util.Random {
    long state = 0L; //! error patch
    Main(long seed) { super(seed); }
    @Override public void setSeed(long seed) { state = seed; }
    public static void main(String[] args) { System.out.println(new Main(5).state); }
}

//// sample: clean: the same value, and no initializer
abstract class Base {
    Base() { reset(); }
    abstract void reset();
}
class Sub extends Base {
    int size = 2 + 3;
    String name = null;
    java.time.Duration pause = java.time.Duration.ZERO;
    int kept;
    void reset() { size = 5; name = null; pause = java.time.Duration.ZERO; kept = 1; }
}

//// sample: clean: a constructor replaces a default
class Options {
    int size = 5;
    Options(int size) { this.size = size; }
}

//// sample: clean: the initializer builds on the earlier value
abstract class Base {
    Base() { load(); }
    abstract void load();
}
class Sub extends Base {
    String name = this.name == null ? "none" : this.name;
    void load() { name = "loaded"; }
}

//// sample: clean: a singleton that stores itself
class Single {
    static Single instance = new Single();
    private Single() { instance = this; }
}

//// sample: clean: the code throws on the unset field before it can set it
abstract class Scope { Scope() { push(); } abstract void push(); }
final class Nested extends Scope {
    private int[] levels = new int[8];
    void push() { int size = levels.length; levels = new int[size * 2]; }
}

//// sample: a note of pending work that the next change makes again
//// prints: laid out
abstract class Box {
    Box() { invalidate(); }

    abstract void invalidate();
}

class Bar extends Box {
    private boolean stale = false; //! note

    @Override void invalidate() { stale = true; }

    void add() { invalidate(); }

    void paint() {
        if (stale) {
            System.out.println("laid out");
            stale = false;
        }
    }
}

class Main {
    public static void main(String[] args) {
        Bar bar = new Bar();
        bar.add();
        bar.paint();
    }
}

//// sample: the state of a library's superclass decides whether the value is set at all
abstract class Pane extends javax.swing.JPanel {
    Pane() { if (isShowing()) scrolled(); }

    abstract void scrolled();
}

class Month extends Pane {
    int offset = 0; //! warning patch

    @Override void scrolled() { offset = 7; }
}
